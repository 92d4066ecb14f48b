<script setup lang="ts">
import { ArrowRight, Play, Square, StepForward, TriangleAlert } from '@lucide/vue';
import { computed, reactive, watch } from 'vue';
import { say, t } from '../../../shared/messages/translate.ts';
import { fingerprint } from '../../../shared/plan/format/fingerprint.ts';
import { endsByItself, hasDuties } from '../../../shared/report/run.ts';
import type { Fix } from '../../../shared/report/verdict/conflict.ts';
import { isGreen } from '../../../shared/report/verdict/verdict.ts';
import { addDays, latest, type IsoDate } from '../../../shared/time/dates.ts';
import { ignoreDamage } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import ConflictList from '../../components/findings/ConflictList.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import SharesOffer from '../priorities/SharesOffer.vue';
import HelpfulOptions from '../rules/HelpfulOptions.vue';
import LawBanners from '../rules/LawBanners.vue';
import RuleSetOffer from '../rules/RuleSetOffer.vue';
import ConvergenceChart from './ConvergenceChart.vue';
import RosterSummary from './RosterSummary.vue';
import RunFigures from './RunFigures.vue';
import RunHistory from './RunHistory.vue';
import RunLog from './RunLog.vue';

const plans = usePlan();
const runs = useRuns();
const roster = useRoster();
const run = computed(() => runs.shown?.run);
const lack = computed(() =>
  plans.plan.employees.length === 0 ? 'team' : plans.plan.shifts.length === 0 ? 'shifts' : undefined,
);
const canContinue = computed(
  () => run.value?.outcome.status === 'feasible' || run.value?.outcome.status === 'incomplete',
);

/** The summary is of the draft, which an older run did not make. */
const hasRoster = computed(
  () => (run.value?.id === runs.history[0]?.id || roster.isOfRun) && roster.grid.some(Boolean),
);
const isStale = computed(() => !!runs.shown && fingerprint(runs.shown.plan) !== roster.inputs);
watch(
  [() => roster.inputs, () => plans.draft],
  ([inputs]) => (isStale.value || !roster.isOfRun) && runs.showFor(inputs, roster.isMadeBy).catch(ignoreDamage),
  { immediate: true },
);
/** Once the plan is under way, a new run should not rewrite what has been worked. */
const past = usePast();
const chosen = reactive<{ on?: boolean; before?: IsoDate }>({});
const isBinding = computed(() => past.isBinding && past.firstUntouched > plans.plan.start);
/** Nor should it touch what people have been told, while there is a draft after that. */
const firstFree = computed(() => {
  const { releasedUntil } = plans.plan;
  return releasedUntil ? latest(past.firstUntouched, addDays(releasedUntil, 1)) : past.firstUntouched;
});
const keep = computed(() => ({
  on: isBinding.value || (chosen.on ?? firstFree.value > plans.plan.start),
  before: chosen.before ?? firstFree.value,
}));

function start(fromDraft = false): Promise<void> {
  const unkept = plans.plan.releasedUntil && plans.plan.start;
  return runs.start({ fromDraft, keepBefore: roster.exists && keep.value.on ? keep.value.before : unkept });
}

async function tryAgainWith(fix: Fix): Promise<void> {
  await runs.stop();
  if (await plans.run({ kind: 'fix.apply', fix })) await start(true);
}
</script>

<template>
  <ScreenFrame
    :title="t('screen.optimize')"
    :lead="
      t(endsByItself(plans.plan.solver) ? 'optimize.leadAuto' : 'optimize.lead', {
        gap: { percent: plans.plan.solver.gap },
        seconds: plans.plan.solver.timeLimit,
      })
    "
    wide
  >
    <template v-if="run && !lack" #actions>
      <button v-if="runs.running" class="primary" @click="runs.stop"><Square />{{ t('optimize.stop') }}</button>
      <template v-else>
        <button v-if="canContinue" @click="start(true)"><StepForward />{{ t('optimize.continue') }}</button>
        <button :class="{ primary: isStale }" @click="start()"><Play />{{ t('optimize.again') }}</button>
        <RouterLink class="button" :class="{ primary: !isStale }" :to="{ name: 'roster' }"
          >{{ t('optimize.seeRoster') }}<ArrowRight
        /></RouterLink>
      </template>
    </template>

    <RuleSetOffer v-if="!lack" /><SharesOffer />
    <div v-if="roster.exists && !runs.running" class="check">
      <input
        :checked="keep.on"
        :disabled="isBinding"
        type="checkbox"
        :aria-label="t('optimize.keepLabel')"
        @change="chosen.on = !keep.on"
      />
      <SentenceWithBlanks text="optimize.keep" :blanks="['date']">
        <DateField
          :value="keep.before"
          :label="t('changes.fromLabel')"
          :min="isBinding ? past.firstUntouched : plans.plan.start"
          :max="plans.plan.end"
          @update="Object.assign(chosen, { on: true, before: $event })"
        />
      </SentenceWithBlanks>
      <span v-if="isBinding" class="small muted">{{ t('optimize.keepWorked') }}</span>
      <span
        v-if="plans.plan.releasedUntil"
        class="small"
        :class="keep.on && keep.before > plans.plan.releasedUntil ? 'muted' : 'warn'"
        >{{ t(keep.on && keep.before > plans.plan.releasedUntil ? 'release.kept' : 'release.notKept') }}</span
      >
    </div>
    <RosterSummary v-if="hasRoster && !lack" />
    <template v-if="!lack && !runs.running">
      <HelpfulOptions v-if="roster.isOfRun && roster.verdict.law.length > 0" />
      <LawBanners :notes="[]" />
    </template>
    <EmptyState v-if="lack" :title="t(`${lack}.none`)" :text="t(lack === 'team' ? 'fault.noPeople' : 'fault.noShifts')">
      <RouterLink class="button primary" :to="{ name: lack }">{{ t(`screen.${lack}`) }}</RouterLink>
    </EmptyState>
    <EmptyState
      v-else-if="!run"
      :title="t('optimize.ready')"
      :text="t('optimize.readyText', { people: plans.plan.employees.length, days: plans.problem.calendar.days })"
    >
      <button class="primary" @click="start()"><Play />{{ t('screen.optimize') }}</button>
    </EmptyState>
    <template v-else>
      <p v-if="isStale" class="banner warn"><TriangleAlert />{{ t('optimize.stale') }}</p>

      <RunFigures
        :run="run"
        :stale="isStale"
        :is-other="!roster.isOfRun && hasDuties(run.outcome)"
        :is-objectionable="hasRoster && !isGreen(roster.verdict)"
        :can-undo="roster.isOfRun && plans.steps.undo?.key === 'did.run'"
        @continue="start(true)"
        @undo="plans.undo"
      />
      <section
        v-if="run.outcome.conflicts.length > 0 && (run.finished || run.outcome.status === 'impossible')"
        class="card stack"
      >
        <h2>{{ t(run.outcome.status === 'impossible' ? 'conflicts.title' : 'status.incomplete') }}</h2>
        <ConflictList :conflicts="run.outcome.conflicts" :outdated="isStale" @fix="tryAgainWith" />
        <p v-if="!isStale && run.outcome.conflicts.some(({ fixes }) => fixes?.length)" class="muted small">
          {{ t('optimize.fixReplans') }}
        </p>
      </section>
      <section v-if="run.finished && run.outcome.excused?.length" class="card stack tight">
        <h2>{{ t('changes.violations') }}</h2>
        <p v-for="(violation, i) in run.outcome.excused" :key="i">{{ say(violation) }}</p>
      </section>
      <div class="panels">
        <ConvergenceChart :run="run" />
        <RunLog :log="run.trace.log" />
      </div>
      <RunHistory v-if="runs.history.length > 1 && !runs.running" />
    </template>
  </ScreenFrame>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 14px;
}
@media (width < 1000px) {
  .panels {
    grid-template-columns: minmax(0, 1fr);
  }
}
</style>
