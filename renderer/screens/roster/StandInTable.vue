<script setup lang="ts">
import { computed } from 'vue';
import type { CellEdit } from '../../../shared/constraints/trial.ts';
import { formatDate, formatNumber, say, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { findStandIns, type StandIn, type Vacancy } from '../../../shared/planning/stand-ins.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import { useClock } from '../../stores/clock.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { formatBalance } from '../hours/columns.ts';

const props = defineProps<{ vacancy: Vacancy; brief?: boolean }>();
defineEmits<{ take: [edits: CellEdit[], employee: number] }>();
const MOST_IN_BRIEF = 4;

const plans = usePlan();
const roster = useRoster();
const { plan, calendar } = plans.problem.context;
const names = rowNames(plan.employees);
const { firstOpen } = usePast();
const { today, now } = useClock();
const found = computed(() =>
  findStandIns(
    plans.problem,
    roster.grid,
    props.vacancy,
    calendar.dayOf(firstOpen),
    firstOpen === today ? now : undefined,
  ),
);
const heldBy = (employee: number): number => roster.grid[employee * calendar.days + props.vacancy.day];
const rows = computed(() => {
  const { direct, chains, onCall } = found.value;
  const able = [...direct, ...chains];
  const isCalled = ({ employee }: { employee: number }): boolean =>
    calendar.alphabet.shiftsOf(heldBy(employee)).some(isOnCall);
  const listed = able.filter((one, i) => !props.brief || i < MOST_IN_BRIEF || (isCalled(one) && direct.includes(one)));
  return [...listed, ...onCall].map((one): Partial<StandIn> & (typeof onCall)[number] & { isCalled: boolean } => ({
    ...one,
    isCalled: isCalled(one),
  }));
});
</script>

<template>
  <p v-if="found.direct.length === 0" class="banner warn">{{ t('standIn.nobody') }}</p>
  <table v-if="rows.length > 0">
    <thead>
      <tr>
        <th>{{ t('team.name') }}</th>
        <th>{{ t('team.phone') }}</th>
        <th class="figure" :title="keepsAccounts(plan) ? t('account.balanceHint') : undefined">
          {{ t(keepsAccounts(plan) ? 'account.balance' : 'standIn.load') }}
        </th>
        <th>{{ t('standIn.notes') }}</th>
        <ActionsHeading />
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ employee, edits, load, isSpare, isCalled, handsOn, misses, reason }, i) in rows" :key="i">
        <th scope="row" class="nowrap">{{ names[employee] }}</th>
        <td class="nowrap">{{ plan.employees[employee].phone ?? '–' }}</td>
        <td class="figure nowrap">
          <template v-if="keepsAccounts(plan)">{{
            t('unit.hours', { count: formatBalance(roster.accounts.balanceAt(employee), 1) })
          }}</template>
          <template v-else-if="load"
            >{{ load.value }} <span class="muted">/ {{ formatNumber(load.target, 1) }}</span></template
          >
        </td>
        <td class="small">
          <p v-if="isCalled">
            <strong>{{ t(edits && !load ? 'standIn.calledOut' : 'standIn.onCall') }}</strong>
          </p>
          <p v-if="isSpare" class="good">
            {{ t('standIn.spare', { shift: calendar.alphabet.codeOf(heldBy(employee)) }) }}
          </p>
          <p v-if="handsOn">
            <strong>{{
              t('standIn.chain', {
                name: names[handsOn.employee],
                shift: calendar.alphabet.codeOf(handsOn.duty),
                date: formatDate(calendar.dates[handsOn.day], 'day'),
              })
            }}</strong>
          </p>
          <p v-for="(miss, j) in reason ? [reason] : misses" :key="j" class="warn">
            {{ t('sentence', { text: { capitalized: miss } }) }}
          </p>
        </td>
        <td class="figure">
          <button
            v-if="edits"
            :aria-label="`${t('standIn.take')}: ${names[employee]}`"
            @click="$emit('take', edits, employee)"
          >
            {{ t('standIn.take') }}
          </button>
        </td>
      </tr>
    </tbody>
  </table>
  <details v-if="found.unable.length > 0" :open="!brief">
    <summary>{{ t('standIn.unable') }}</summary>
    <section class="stack tight" :aria-label="t('standIn.unable')">
      <p v-for="{ employee, reason } in found.unable" :key="employee" class="small">
        <strong>{{ names[employee] }}:</strong> {{ say(reason) }}
      </p>
    </section>
  </details>
</template>
