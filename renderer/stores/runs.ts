import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Input, Run, RunSummary } from '../../shared/api.ts';
import { fingerprint } from '../../shared/plan/format/fingerprint.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { hasDuties } from '../../shared/report/run.ts';
import { call, ignoreDamage, listen } from '../api.ts';
import { usePlan } from './plan.ts';

/** How many runs for other states of the plan are passed when looking back. */
const MOST_FOR_OTHER_PLANS = 4;

/** A run, and the plan as it was then. */
export interface PlannedRun {
  run: Run;
  plan: Plan;
}

/** The open plan's runs. They live in the main process, so they go on whichever screen is shown. */
export const useRuns = defineStore('runs', () => {
  const plans = usePlan();
  const history = shallowRef<RunSummary[]>([]);
  /** The run whose log and plot are shown. */
  const shown = shallowRef<PlannedRun>();
  const running = computed(() => shown.value?.run.finished === false);
  let latest: Run | undefined;

  async function show(id: number): Promise<void> {
    const { run, plan } = await call('runs.get', { id });
    if (run.finished && run.planId === plans.id && running.value) await plans.refresh();
    if (run.planId === plans.id) shown.value = { run: latest?.id === id ? latest : run, plan };
  }

  async function open(planId: number): Promise<void> {
    history.value = await call('runs.list', { planId });
    if (shown.value?.run.planId !== planId) shown.value = undefined;
    // A run whose record is damaged must not keep its plan from opening.
    if (history.value.length > 0) await show(history.value[0].id).catch(ignoreDamage);
  }

  /** After an undo the plan or the roster is an earlier run's again, whose figures and ways out then hold. */
  async function showFor(inputs: string, isOfRoster: (made: PlannedRun) => boolean): Promise<void> {
    const listed = history.value;
    let found: number | undefined;
    let others = 0;
    for (const { id } of running.value ? [] : listed) {
      const made = await call('runs.get', { id });
      const isForPlan = fingerprint(made.plan) === inputs;
      // A run that found nothing left the roster as it was.
      const isMatch = isForPlan && (!hasDuties(made.run.outcome) || isOfRoster(made));
      if (isMatch || (isForPlan && !found)) found = id;
      if (isMatch || (!isForPlan && ++others === MOST_FOR_OTHER_PLANS)) break;
    }
    if (found && !running.value && listed[0].id === history.value.at(0)?.id) await show(found);
  }

  async function start(options: Omit<Input<'runs.start'>, 'planId'> = {}): Promise<void> {
    await plans.assertSaved();
    await call('runs.start', { planId: plans.id, ...options });
    await open(plans.id);
  }

  async function hear(run: Run): Promise<void> {
    // Before the run counts as over, so that the screens never show the draft from before it.
    if (run.finished && run.planId === plans.id) await plans.refresh();
    latest = run;
    if (run.planId !== plans.id) return;
    if (shown.value?.run.id === run.id) shown.value = { ...shown.value, run };
    if (run.finished || !history.value.some(({ id }) => id === run.id)) await open(run.planId);
  }

  listen((event) => event.type === 'run' && void hear(event.run));

  return { history, shown, running, open, show, showFor, start, stop: (): Promise<null> => call('runs.stop', {}) };
});
