<script setup lang="ts">
import { computed, ref } from 'vue';
import { withEdits } from '../../../../shared/constraints/trial.ts';
import { keyOfVacancy, type Choices, type Way, type Ways } from '../../../../shared/editing/ways.ts';
import { message, type Message } from '../../../../shared/messages/message.ts';
import { formatDate, say, t } from '../../../../shared/messages/translate.ts';
import { PlanContext } from '../../../../shared/plan/context.ts';
import { stintsAt } from '../../../../shared/plan/duties/calls.ts';
import type { Rule } from '../../../../shared/plan/format/rule-schema.ts';
import { withRetiming } from '../../../../shared/plan/hours/real-times.ts';
import { rowNames } from '../../../../shared/plan/names.ts';
import { burdenOf } from '../../../../shared/planning/stand-ins/burden.ts';
import type { Offer } from '../../../../shared/planning/stand-ins/offers.ts';
import type { Rostered, Vacancy } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { describeRule, withArticle } from '../../../../shared/report/sentences.ts';
import { waivableRule } from '../../../../shared/report/verdict/exceptions.ts';
import { totalOverlap } from '../../../../shared/time/clock.ts';
import SelectField from '../../../components/fields/SelectField.vue';
import CallOrder from './CallOrder.vue';
import { describeVacancy } from './vacancy-text.ts';

/** Everyone who could take one vacancy, in the order in which to call them. */
const props = defineProps<{ ways: Ways; way?: Way; choices: Choices; exceptions: boolean; isWhole: boolean }>();
defineEmits<{ choose: [vacancy: Vacancy, offer: Offer] }>();
const BRIEF = 4;
const key = ref('');
const showsAll = ref(props.isWhole);
const names = computed(() => rowNames(props.ways.before.context.plan.employees));
const vacancy = computed(
  () => props.ways.vacancies.find((one) => keyOfVacancy(one) === key.value) ?? props.ways.vacancies[0],
);
const options = computed(() =>
  props.ways.vacancies.map((one) => ({
    value: keyOfVacancy(one),
    label: describeVacancy(props.ways.before.context, one),
  })),
);
const found = computed(() => {
  const { offers, ...before } = props.ways.offersFor(vacancy.value, props.exceptions, props.choices);
  return { before, ...offers.all() };
});
const rows = computed(() => {
  const { offers, before } = found.value;
  return offers
    .filter((offer, i) => showsAll.value || i < BRIEF || offer.refusal || offer.role === 'reserve' || isProposed(offer))
    .map((offer) => ({ offer, ...wordsFor(before, offer) }));
});

function isProposed({ employee }: Offer): boolean {
  const { day, single, parts } = vacancy.value;
  return !!props.way && totalOverlap(stintsAt(props.way.context, props.way.grid, employee, day, single), parts) > 0;
}

function wordsFor(before: Rostered, offer: Offer): { line: string; needs?: string } {
  const { plan, calendar } = before.context;
  const { employee, edits, handsOn, breaches, problem, come } = offer;
  // A larger repair has made room for them.
  if (breaches.length > 0 && props.way?.breaches.length === 0 && isProposed(offer)) return { line: t('way.withRoom') };
  const context =
    problem.context.plan === plan && come.length > 0 ? new PlanContext(withRetiming(plan, offer)) : problem.context;
  const days = edits.filter((edit) => edit.employee === employee).map(({ day }) => day);
  const burden = burdenOf(before, { context, grid: withEdits(problem, before.grid, edits) }, employee, days).map(say);
  const given = days.length - 1 - Number(!!handsOn && handsOn.day !== days[0]);
  const chain = handsOn && {
    name: names.value[handsOn.employee],
    shift: calendar.alphabet.codeOf(handsOn.duty),
    date: formatDate(calendar.dates[handsOn.day], 'day'),
  };
  const rules = breaches.flatMap(({ constraint }) => waivableRule(problem.context, constraint) ?? []);
  const [first, ...more] = new Set(rules);
  return {
    line: [
      ...burden,
      ...(given > 0 ? [t('burden.givesUp', { count: given })] : []),
      ...(chain ? [t('burden.handsOn', chain)] : []),
    ].join(', '),
    needs:
      first &&
      t(more.length > 0 ? 'way.needsMore' : 'way.needs', {
        rule: withArticle(first, nameOfRule(first)),
        count: more.length,
      }),
  };
}

function nameOfRule(rule: Rule): Message {
  if (rule.kind === 'own') return describeRule(props.ways.before.context.plan, rule);
  return message(rule.kind === 'onlyWith' && rule.desks ? 'trainee.ruleName' : `ruleName.${rule.kind}`);
}
</script>

<template>
  <section class="stack tight" :aria-label="t('standIn.title')">
    <div class="row">
      <h3>{{ t('way.others') }}</h3>
      <SelectField
        v-if="options.length > 1"
        :value="keyOfVacancy(vacancy)"
        :label="t('way.others')"
        :options="options"
        @update="key = $event"
      />
      <strong v-else>{{ options[0].label }}</strong>
      <CallOrder />
    </div>
    <p v-if="rows.length === 0" class="muted">{{ t('way.nobody') }}</p>
    <table v-else>
      <tbody>
        <tr v-for="{ offer, line, needs } in rows" :key="offer.employee">
          <th scope="row" class="nowrap">{{ names[offer.employee] }}</th>
          <td class="nowrap small muted">{{ ways.before.context.plan.employees[offer.employee].phone }}</td>
          <td class="small line">
            <span v-if="offer.refusal" class="badge"
              >{{ t(`calls.${offer.refusal.answer}`) }} {{ offer.refusal.calledAt }}</span
            >
            {{ line }} <span v-if="needs" class="warn needs">{{ needs }}</span>
          </td>
          <td class="figure">
            <span v-if="isProposed(offer)" class="badge">{{ t('way.proposed') }}</span>
            <button
              v-else
              :aria-label="`${t('way.choose')}: ${names[offer.employee]}`"
              @click="$emit('choose', vacancy, offer)"
            >
              {{ t('way.choose') }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="rows.length < found.offers.length">
      <button class="link accent small" @click="showsAll = true">
        {{ t('way.showAll', { count: found.offers.length }) }}
      </button>
    </p>
    <details v-if="found.unable.length > 0">
      <summary class="small">{{ t('standIn.unable') }}</summary>
      <section class="stack tight" :aria-label="t('standIn.unable')">
        <p v-for="{ employee, reason } in found.unable" :key="employee" class="small">
          <strong>{{ names[employee] }}:</strong> {{ say(reason) }}
        </p>
      </section>
    </details>
  </section>
</template>

<style scoped>
.line {
  width: 100%;
}
.needs {
  display: block;
}
tr {
  height: 37px;
}
th:first-child {
  padding-left: 0;
}
td button {
  min-height: 26px;
}
</style>
