import { defineStore } from 'pinia';
import { computed, reactive, shallowRef, watch } from 'vue';
import type { Grid } from '../../shared/constraints/grid.ts';
import type { Order } from '../../shared/editing/commands/index.ts';
import { applyEvents, firstDayOf, withEvent, type Aftermath, type PlanEvent } from '../../shared/editing/events.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { hasBegun } from '../../shared/plan/duties/past.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { pinning } from '../../shared/plan/duties/stretches.ts';
import type { Proposal } from '../../shared/planning/repair.ts';
import { withChanges } from '../../shared/report/changes.ts';
import { call } from '../api.ts';
import { useClock } from './clock.ts';
import { useNotices } from './notices.ts';
import { usePast } from './past.ts';
import { usePlan } from './plan.ts';
import { useRoster } from './roster.ts';
import { useTask } from './tasks.ts';

const SECONDS = 60;

/** After an event: wait for more, look for a repair, or take it as it is because it needs none. */
export type NextStep = 'wait' | 'propose' | 'accept';

/** What has happened and is not yet accepted. Nothing here touches the plan until then. */
export const useChanges = defineStore('changes', () => {
  const plans = usePlan();
  const roster = useRoster();
  const task = useTask('repair');
  const past = usePast();
  const clock = useClock();
  const events = shallowRef<PlanEvent[]>([]);
  const options = reactive({ from: '', protectDays: 0, fewerPeople: false, extraChanges: 0 });
  const aftermath = computed((): Aftermath => applyEvents(plans.plan, roster.grid, events.value, past.firstOpen));

  /** Today, unless the user names a later day. */
  const from = computed(() => {
    const { start, end } = plans.plan;
    const days = events.value.flatMap((event) => firstDayOf(event) ?? []);
    // Nobody knows of a sickness before it begins, so the days before it cannot make room.
    const isSickCall = events.value.some((event) => event.kind === 'absence' && event.reason === 'sick');
    const [first = start] = (clock.today <= end && !isSickCall ? [clock.today, ...days] : days).sort();
    return [options.from || first, past.firstOpen].sort()[1];
  });

  function gridOf({ changes }: Pick<Proposal, 'changes'>): Grid {
    return withChanges(aftermath.value.plan, aftermath.value.swapped, changes);
  }

  function add(event: PlanEvent): void {
    const next = withEvent(events.value, event);
    applyEvents(plans.plan, roster.grid, next);
    events.value = next;
  }

  /** Rejects an event that no repair could make acceptable, such as one in a closed month. */
  async function check(event: PlanEvent): Promise<void> {
    await plans.preview({ kind: 'change.accept', events: withEvent(events.value, event), changes: [] });
    useNotices().clear();
  }

  function propose(): Promise<void> {
    const { swapped, grants, held: pinned } = aftermath.value;
    const context = new PlanContext(pinned);
    const { days } = context.calendar;
    const day = past.firstOpen === clock.today ? context.calendar.dayOf(clock.today) : -1;
    const held = pinning(pinned, swapped, (cell) => cell % days === day && hasBegun(context, swapped, cell, clock.now));
    return task.start(
      { plan: held, ...toLines(held, swapped), options: { ...options, from: from.value, grants, proposals: 3 } },
      SECONDS,
    );
  }

  async function report(event: PlanEvent, next: NextStep): Promise<void> {
    const isAlone = events.value.length === 0;
    add(event);
    if (next === 'accept' && isAlone) await accept({ changes: [] });
    else if (next !== 'wait') await propose();
  }

  function discard(): void {
    events.value = [];
    options.from = '';
  }

  function orderOf({ changes }: Pick<Proposal, 'changes'>): Order {
    return { kind: 'change.accept', events: events.value, changes };
  }

  async function accept(proposal: Pick<Proposal, 'changes'>, confirmed?: string): Promise<boolean> {
    const isDone = await plans.run(orderOf(proposal), confirmed);
    if (isDone) discard();
    return isDone;
  }

  // Events name people and shifts of the plan as it was, and proposals are for one roster and one set of options.
  watch(() => plans.id, discard, { flush: 'sync' });
  watch(
    () => plans.plan,
    () =>
      (events.value = events.value.filter(
        (event) => !['fix', 'recover', 'standIn'].includes(event.kind) && isApplicable(event),
      )),
    { flush: 'sync' },
  );
  watch([events, () => plans.draft, () => ({ ...options })], task.forget, { flush: 'sync' });

  function isApplicable(event: PlanEvent): boolean {
    const known = new Set(
      [...plans.plan.employees, ...plans.plan.shifts, ...plans.plan.shiftTypes].map(({ id }) => id),
    );
    const fields: object = event.kind === 'grant' ? event.wish : event.kind === 'join' ? {} : event;
    return ['employee', 'partner', 'shift', 'type'].every(
      (field) => !Reflect.get(fields, field) || known.has(String(Reflect.get(fields, field))),
    );
  }

  return {
    events,
    options,
    from,
    aftermath,
    proposals: computed(() => task.findings.value?.proposals ?? []),
    running: task.running,
    gridOf,
    orderOf,
    add,
    check,
    report,
    propose,
    /** A failure here only makes the repair start cold. */
    expect: (): void => void call('errands.expect', { planId: plans.id, from: from.value }).catch(() => undefined),
    stop: task.stop,
    discard,
    accept,
  };
});
