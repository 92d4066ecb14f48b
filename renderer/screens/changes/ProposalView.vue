<script setup lang="ts">
import { Check, CircleAlert } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { isSteered } from '../../../shared/editing/contract.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { withTimesOf } from '../../../shared/report/change-lists.ts';
import { countChanges } from '../../../shared/report/duty-text.ts';
import { Accounts, NEAR_HOURS } from '../../../shared/report/hours/accounts.ts';
import type { Conflict, Fix } from '../../../shared/report/verdict/conflict.ts';
import { departuresIn, exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import { headlineOf } from '../../../shared/report/verdict/headline.ts';
import { describeOpenShift } from '../../../shared/report/verdict/open-time.ts';
import { isKnown as wasBroken, knownIn } from '../../../shared/report/verdict/standing.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import CommandPreview from '../../components/commands/CommandPreview.vue';
import ExceptionForm from '../../components/commands/ExceptionForm.vue';
import { usePreview } from '../../components/commands/use-preview.ts';
import BeforeAfter from '../../components/findings/BeforeAfter.vue';
import ConflictList from '../../components/findings/ConflictList.vue';
import VerdictBadges from '../../components/findings/VerdictBadges.vue';
import { linkTo } from '../../grid/use-linked-selection.ts';
import { useChanges } from '../../stores/changes.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { formatBalance } from '../hours/columns.ts';
import FairnessEffect from './FairnessEffect.vue';

const LISTED_OPEN = 20;
const changes = useChanges();
const plans = usePlan();
const roster = useRoster();
const router = useRouter();
const chosen = ref('0');
const reason = ref('');
const way = computed(() => changes.ways.find(({ id }) => id === chosen.value) ?? changes.ways[0]);
const proposal = computed(() => way.value.proposal);
const outcomes = computed(() => changes.ways.map((one) => changes.outcomeOf(one.proposal)));
const outcome = computed(() => outcomes.value[changes.ways.indexOf(way.value)]);
const problem = computed(() => compile(outcome.value.context.plan));
const after = computed(() => outcome.value.grid);
const verdict = computed(() => verdictOf(problem.value, after.value));
const open = computed(() => sum(proposal.value.openShifts.map(({ missing }) => missing)));
const openList = computed(() =>
  proposal.value.openShifts.slice(0, LISTED_OPEN).map((one) => describeOpenShift(changes.aftermath.plan, one)),
);
const departures = computed(() => {
  if (way.value.id !== 'exception') return [];
  const { context } = problem.value;
  const known = knownIn(changes.spanned.problem.context, changes.verdict.score.breaches);
  const { breaches } = verdict.value.score;
  return departuresIn(
    context,
    breaches.filter((one) => !exceptionFor(context, one) && !wasBroken(context, known, one)),
  );
});
const taken = computed(() =>
  departures.value.length > 0 ? { departures: departures.value, reason: reason.value } : undefined,
);
/** Keeping every must can cost someone office days, and new terms or a new person leave hours that no repair moves. */
const drifting = computed(() => {
  const { context } = problem.value;
  if (!keepsAccounts(context.plan)) return [];
  const [old, now] = [
    new Accounts(changes.spanned.problem.context, changes.spanned.grid),
    new Accounts(context, after.value),
  ];
  // Accepting ends the warning that the plan has changed, so what that change did is said here.
  const namesAll = isSteered(plans.plan) && (roster.stale || changes.events.length === 0);
  const isKnown = (row: number): boolean => !namesAll && row < changes.spanned.work.plan.employees.length;
  return rowNames(context.plan.employees).flatMap((name, row) => {
    const balance = now.balanceAt(row);
    const isDrifting =
      hasContract(context.plan, context.plan.employees[row]) &&
      Math.abs(balance) > Math.max(NEAR_HOURS * HOUR, isKnown(row) ? Math.abs(old.balanceAt(row)) : 0);
    return isDrifting ? `${name} ${t('unit.hours', { count: formatBalance(balance, 1) })}` : [];
  });
});
const tabs = computed(() =>
  changes.ways.map(({ id }, i) => {
    const before = {
      context: withTimesOf(changes.aftermath.plan, changes.spanned.work.plan),
      grid: changes.aftermath.before,
    };
    const size = t('way.changes', { count: countChanges(before, outcomes.value[i]) });
    const label =
      id === 'exception'
        ? t('way.withException', { changes: size })
        : t('way.proposal', { number: i + 1, changes: size });
    return { value: id, label: id === 'open' ? t('way.open') : label };
  }),
);
/** Links would lead to the stored plan, which does not have the events yet. */
const conflicts = computed(() => proposal.value.conflicts.map(({ text, fixes }): Conflict => ({ text, fixes })));

watch(reason, () => (chosen.value = way.value.id));

async function tryFix(fix: Fix): Promise<void> {
  const text = conflicts.value.flatMap(({ fixes = [] }) => fixes).find((offer) => offer.fix === fix)?.text;
  if (text) changes.add({ kind: 'fix', fix, text });
  await changes.propose();
}

const order = computed(() => way.value && changes.orderOf(proposal.value));
const foreseen = usePreview(() => order.value);

async function accept(): Promise<void> {
  const first = proposal.value.changes.toSorted((a, b) => a.date.localeCompare(b.date)).at(0);
  if (!(await changes.accept(proposal.value, foreseen.value?.preview?.confirmation, taken.value))) return;
  if (!first) return void (await router.push({ name: 'roster' }));
  const day = plans.problem.calendar.dayOf(first.date);
  const row = plans.plan.employees.findIndex(({ id }) => id === first.employee);
  await router.push(linkTo('roster', { from: day, to: day }, row));
}
</script>

<template>
  <div class="row">
    <SegmentedControl
      :model-value="way.id"
      :label="t('changes.proposals')"
      :options="tabs"
      @update:model-value="chosen = $event"
    />
    <span v-if="open > 0" class="badge bad"><CircleAlert />{{ t('roster.open', { count: open }) }}</span>
    <span v-if="taken" class="badge warn">{{ t('exception.count', { count: departures.length }) }}</span>
    <span v-else-if="proposal.broken > 0" class="badge bad"
      ><CircleAlert />{{ t('roster.broken', { count: proposal.broken }) }}</span
    >
    <span v-else-if="open === 0 && proposal.violations.length > 0 && verdict.draft.length === 0" class="badge">{{
      t('changes.restValid')
    }}</span>
    <VerdictBadges
      v-else-if="open === 0"
      :statements="headlineOf(verdict, useClock().now).filter(({ kind }) => kind !== 'doubts')"
    />
    <span v-if="verdict.shoulds.length > changes.verdict.shoulds.length" class="badge">{{
      t('changes.moreShoulds', { count: verdict.shoulds.length - changes.verdict.shoulds.length })
    }}</span>
    <span v-if="proposal.proven && proposal.changes.length > 0" class="badge">{{ t('changes.proven') }}</span>
    <div class="row push nowrap">
      <button @click="changes.discard">{{ t('changes.discard') }}</button>
      <button class="primary" :disabled="!!foreseen?.faults || (taken && !reason.trim())" @click="accept">
        <Check />{{ t('changes.accept') }}
      </button>
    </div>
  </div>
  <CommandPreview :foreseen="foreseen" brief quiet />
  <ExceptionForm v-if="taken" v-model="reason" :problem="problem" :grid="after" :departures="departures" />
  <p v-if="drifting.length > 0" class="banner warn">
    {{ t('account.drifting', { list: drifting }) }} {{ isSteered(plans.plan) ? t('account.evenOut') : '' }}
    <RouterLink
      v-if="isSteered(plans.plan) && changes.events.length === 0"
      class="push nowrap"
      :to="{ name: 'optimize' }"
      >{{ t('roster.goOptimize') }}</RouterLink
    >
  </p>
  <section v-if="open > 0 || conflicts.length > 0" class="card stack">
    <h2 v-if="way.id !== 'open'">{{ t('conflicts.title') }}</h2>
    <p v-if="open > 0">{{ t('changes.openShifts', { list: openList }) }}</p>
    <ConflictList :conflicts="conflicts" @fix="tryFix" />
  </section>
  <details v-if="proposal.violations.length > 0" class="card" :open="proposal.violations.length <= 3">
    <summary class="warn">{{ t('changes.violations') }}</summary>
    <p v-for="(violation, i) in proposal.violations" :key="i" class="small">{{ say(violation) }}</p>
  </details>
  <BeforeAfter
    :problem="problem"
    :before="changes.aftermath.before"
    :after="after"
    :earlier="changes.spanned.work.plan"
  >
    <FairnessEffect :problem="problem" :before="changes.aftermath.before" :after="after" />
  </BeforeAfter>
</template>
