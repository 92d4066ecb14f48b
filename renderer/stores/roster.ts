import { defineStore } from 'pinia';
import { computed } from 'vue';
import { score } from '../../shared/constraints/score.ts';
import { t } from '../../shared/messages/translate.ts';
import { sameInputs } from '../../shared/plan/edit.ts';
import { alignRoster, type Grid } from '../../shared/plan/roster.ts';
import { breachesByCell, problemsIn } from '../../shared/report/cell-notes.ts';
import { statisticsOf } from '../../shared/report/statistics.ts';
import { call, saveFile } from '../api.ts';
import { useNotices } from './notices.ts';
import { usePlan } from './plan.ts';
import { useRuns } from './runs.ts';

/** The shown roster, always judged against the plan as it is now. */
export const useRoster = defineStore('roster', () => {
  const plans = usePlan();
  const runs = useRuns();
  const planThen = computed(() => runs.shown?.plan);

  const grid = computed<Grid>((before) => {
    const next = alignRoster(
      plans.plan,
      runs.shown?.run.outcome.roster ?? {},
      planThen.value?.start ?? plans.plan.start,
    );
    // A running search reports often without a new roster; the same grid spares scoring it again.
    return before?.length === next.length && before.every((duty, cell) => duty === next[cell]) ? before : next;
  });
  const scored = computed(() => score(plans.problem, grid.value));

  async function exportWorkbook(): Promise<void> {
    await plans.saved();
    const file = await call('export.roster', { planId: plans.id, runId: runs.shown?.run.id ?? 0 });
    if (await saveFile(file)) useNotices().tell(t('export.done', { file: file.name }));
  }

  return {
    exists: computed(() => !!runs.shown),
    stale: computed(() => !!planThen.value && !sameInputs(planThen.value, plans.plan)),
    grid,
    score: scored,
    problems: computed(() => problemsIn(scored.value)),
    breachesAt: computed(() => breachesByCell(plans.problem, scored.value)),
    statistics: computed(() => statisticsOf(plans.problem, grid.value)),
    exportWorkbook,
  };
});
