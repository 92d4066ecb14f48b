import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { Problem } from '../../shared/constraints/forms.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { isOpenShift, score } from '../../shared/constraints/score.ts';
import type { Edits } from '../../shared/editing/cell-edits.ts';
import type { Order } from '../../shared/editing/commands/index.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { linesIn } from '../../shared/plan/duties/roster.ts';
import { pinsOf, UNSET } from '../../shared/plan/duties/stretches.ts';
import { fingerprint } from '../../shared/plan/format/fingerprint.ts';
import { adherenceOf } from '../../shared/report/figures/patterns.ts';
import { statisticsOf } from '../../shared/report/figures/statistics.ts';
import { Accounts } from '../../shared/report/hours/accounts.ts';
import { breachesByCell, problemsIn } from '../../shared/report/verdict/cell-notes.ts';
import { headlineOf } from '../../shared/report/verdict/headline.ts';
import { problemsOf, verdictOf, type Verdict } from '../../shared/report/verdict/verdict.ts';
import { withLaw } from '../../shared/rules/compile.ts';
import { gridOfDraft, type Draft } from '../../shared/storage/versions.ts';
import { latest, type IsoDate } from '../../shared/time/dates.ts';
import { useClock } from './clock.ts';
import { usePlan } from './plan.ts';
import { useRuns, type PlannedRun } from './runs.ts';

/** The draft roster or, during a run, its best so far. Either is judged against the plan as it is now. */
export const useRoster = defineStore('roster', () => {
  const plans = usePlan();
  const runs = useRuns();
  const draftOf = ({ run, plan }: PlannedRun): Draft => ({ start: plan.start, ...linesIn(run.outcome) });
  const source = computed(() => (runs.running && runs.shown ? draftOf(runs.shown) : plans.draft));
  const grid = computed<Grid>((before) => {
    const next = gridOfDraft(plans.plan, source.value);
    // A running search reports often without a new roster; the same grid spares scoring it again.
    return before?.length === next.length && before.every((duty, cell) => duty === next[cell]) ? before : next;
  });
  // A rename leaves the constraints, and so the score, as they are.
  const forms = computed<Problem>((before) => {
    const judged = withLaw(plans.problem);
    return before?.constraints === judged.constraints ? before : judged;
  });
  const scored = computed(() => score(forms.value, grid.value));
  /** A day that has come is no draft, even if nobody has published it. */
  const judgedUntil = computed(() => plans.plan.releasedUntil && latest(plans.plan.releasedUntil, useClock().today));
  const verdictUntil = (until?: IsoDate): Verdict => verdictOf(plans.problem, grid.value, scored.value, until);
  const verdict = computed(() => verdictUntil(judgedUntil.value));
  /** Once the roster is published, open time that has passed is on record. */
  const passedAt = computed(() => (verdict.value.open.length > 0 && plans.isPublished ? useClock().now : undefined));
  const headline = computed(() => headlineOf(verdict.value, passedAt.value));
  const pins = computed(() => pinsOf(plans.plan));
  const inputs = computed(() => fingerprint(plans.plan));

  /** During a run the screens show its roster, which is not the one that a command would change. */
  function run(order: Order, confirmed?: string): Promise<boolean> {
    if (runs.running) throw new InputError(message('fault.editWhileRunning'));
    return plans.run(order, confirmed);
  }

  function placeOf(cell: number): { employee: string; date: IsoDate } {
    const { days, dates } = plans.problem.calendar;
    return { employee: plans.plan.employees[Math.floor(cell / days)].id, date: dates[cell % days] };
  }

  function edit(edits: Edits): Promise<boolean> {
    const { alphabet } = plans.problem.calendar;
    const cells = [...edits]
      .filter(([cell, duty]) => grid.value[cell] !== duty)
      .map(([cell, duty]) => ({ ...placeOf(cell), shifts: alphabet.shiftsOf(duty).map(({ id }) => id) }));
    return run({ kind: 'duties.set', cells });
  }

  /** Pins the cells as they are or, if all are pinned, frees them. */
  function togglePins(cells: number[]): Promise<boolean> {
    return run({
      kind: 'pins.switch',
      cells: cells.map(placeOf),
      on: cells.some((cell) => pins.value[cell] === UNSET),
    });
  }

  function isMadeBy(made: PlannedRun): boolean {
    return gridOfDraft(plans.plan, draftOf(made)).every((duty, cell) => duty === grid.value[cell]);
  }

  return {
    exists: computed(() => !!source.value),
    inputs,
    stale: computed(() => !runs.running && !!plans.draft?.madeFor && plans.draft.madeFor !== inputs.value),
    /** Whether the run that is shown ended with this very roster. */
    isOfRun: computed(() => !!runs.shown && isMadeBy(runs.shown)),
    isMadeBy,
    grid,
    pins,
    verdict,
    verdictUntil,
    passedAt,
    headline,
    score: computed(() => verdict.value.score),
    /** Whether a shift ahead is open, and whether that or a broken must is left to mend. */
    hasOpen: computed(
      () => headline.value.some(({ kind }) => kind === 'open') || verdict.value.draft.some(isOpenShift),
    ),
    needsMending: computed(() => headline.value.some(({ tone }) => tone === 'bad')),
    /** With every breach under an exception, of which the verdict has only the worst. */
    problems: computed(() => problemsIn(verdict.value.score)),
    listed: computed(() => problemsOf(verdict.value)),
    breachesAt: computed(() => breachesByCell(plans.problem, verdict.value.score)),
    statistics: computed(() => statisticsOf(plans.problem, grid.value)),
    accounts: computed(() => new Accounts(plans.problem.context, grid.value, plans.closedMonths)),
    adherence: computed(() => adherenceOf(plans.problem, grid.value)),
    run,
    edit,
    togglePins,
  };
});
