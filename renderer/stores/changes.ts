import { defineStore } from 'pinia';
import { computed, reactive, shallowRef, watch } from 'vue';
import { isOpenShift, type Breach } from '../../shared/constraints/score.ts';
import { fromNowOn } from '../../shared/editing/by-the-clock.ts';
import { lastDayOf } from '../../shared/editing/chain/reach.ts';
import type { Order } from '../../shared/editing/commands/index.ts';
import {
  applyEvents,
  firstDayOf,
  isOfPart,
  withEvent,
  type Aftermath,
  type PlanEvent,
} from '../../shared/editing/events.ts';
import { withWorkBack } from '../../shared/editing/freed-days.ts';
import { contextOf, gridOfWork } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import type { Proposal } from '../../shared/planning/repair.ts';
import type { Rostered } from '../../shared/planning/stand-ins/vacancies.ts';
import { withChanges } from '../../shared/report/changes.ts';
import type { Departure } from '../../shared/report/verdict/exceptions.ts';
import { knownIn } from '../../shared/report/verdict/standing.ts';
import { isOfDraft, verdictOf } from '../../shared/report/verdict/verdict.ts';
import { call } from '../api.ts';
import { useClock } from './clock.ts';
import { useNeighbours } from './neighbours.ts';
import { useNotices } from './notices.ts';
import { usePast } from './past.ts';
import { usePlan } from './plan.ts';
import { useRoster } from './roster.ts';
import { useTask } from './tasks.ts';

const SECONDS = 60;

/** After an event: wait for more, look for a repair, or take it as it is because it needs none. */
export type NextStep = 'wait' | 'propose' | 'accept';

/** Broken musts that the manager takes on. */
interface Taken {
  departures: Departure[];
  reason: string;
}

/** What has happened and is not yet accepted. Nothing here touches the plan until then. */
export const useChanges = defineStore('changes', () => {
  const plans = usePlan();
  const roster = useRoster();
  const task = useTask('repair');
  const past = usePast();
  const clock = useClock();
  const events = shallowRef<PlanEvent[]>([]);
  /** When the phone round began, which takes the place of proposals while part of a duty is to be covered. */
  const roundAt = shallowRef<number>();
  const options = reactive({ from: '', protectDays: 0, fewerPeople: false, extraChanges: 0 });
  const neighbours = useNeighbours();
  /** With the plans that follow, if the events reach into them. */
  const spanned = computed(() => neighbours.spanning(lastDayOf(events.value)));
  const aftermath = computed((): Aftermath =>
    applyEvents(spanned.value.work.plan, spanned.value.grid, events.value, past.firstOpen),
  );
  const verdict = computed(() => {
    const { problem, grid, later } = spanned.value;
    return later.length > 0 ? verdictOf(problem, grid) : roster.verdict;
  });

  /** Today, unless the user names a later day. */
  const from = computed(() => {
    const { start, end } = plans.plan;
    const days = events.value.flatMap((event) => firstDayOf(event) ?? []);
    // Nobody knows of a sickness before it begins, so the days before it cannot make room.
    const isSickCall = events.value.some((event) => event.kind === 'absence' && event.reason === 'sick');
    const [first = start] = (clock.today <= end && !isSickCall ? [clock.today, ...days] : days).sort();
    return [options.from || first, past.firstOpen].sort()[1];
  });

  /** The repairs, and beside them the small one that needs an exception and the one that leaves the time open. */
  const ways = computed(() => {
    const { proposals = [], small, open } = task.findings.value ?? {};
    const [first] = proposals;
    const isSmaller =
      !!small &&
      (!first ||
        first.broken > 0 ||
        small.openShifts.length < first.openShifts.length ||
        small.changes.length < first.changes.length);
    return [
      ...proposals.map((proposal, index) => ({ id: String(index), proposal })),
      ...(isSmaller && small.exceptions.length > 0 ? [{ id: 'exception', proposal: small }] : []),
      ...(open && (first ? open.openShifts.length > first.openShifts.length : !!small?.exceptions.length)
        ? [{ id: 'open', proposal: open }]
        : []),
    ];
  });

  /** What accepting gives, with the stand-ins whom it releases. A proposal that would be refused shows as it was found. */
  function outcomeOf({ changes }: Pick<Proposal, 'changes'>): Rostered {
    const work = plans.foresee(orderOf({ changes }), spanned.value.work);
    if (work) return { context: contextOf(work.plan), grid: gridOfWork(work) };
    const { plan, swapped } = aftermath.value;
    return { context: contextOf(plan), grid: withChanges(plan, swapped, changes) };
  }

  function add(event: PlanEvent): void {
    const next = withEvent(events.value, event);
    const { work, grid } = neighbours.spanning(lastDayOf(next));
    applyEvents(work.plan, grid, next);
    events.value = next;
  }

  /** Rejects an event that no repair could make acceptable, such as one in a closed month. */
  async function check(event: PlanEvent): Promise<void> {
    await plans.preview({ kind: 'change.accept', events: withEvent(events.value, event), changes: [] });
    useNotices().clear();
  }

  async function propose(): Promise<void> {
    const { swapped, grants, held } = aftermath.value;
    const now = past.workedUntil();
    if (events.value.some(isOfPart)) return void (roundAt.value = now);
    // A rule that was broken before is mended only where that is what is asked for.
    const { score, problem, until } = verdict.value;
    const last = problem.calendar.within(undefined, until).to;
    const isKept = (breach: Breach): boolean =>
      isOfDraft(breach, last) || (events.value.length > 0 && !roster.stale && !isOpenShift(breach));
    const accepted = score.breaches.filter(isKept);
    const known = accepted.length > 0 || until ? knownIn(problem.context, accepted) : undefined;
    const more = {
      from: from.value,
      grants,
      proposals: 3,
      now: Number.isFinite(now) ? now : undefined,
      known,
      exceptions: 'too',
    } as const;
    return task.start({ plan: held, ...toLines(held, swapped), options: { ...options, ...more } }, SECONDS);
  }

  async function report(event: PlanEvent, next: NextStep): Promise<void> {
    const isAlone = events.value.length === 0;
    const { problem, grid } = neighbours.spanning(lastDayOf([event]));
    const [rostered, now] = [{ context: problem.context, grid }, past.workedUntil()];
    const left =
      event.kind === 'absence' ? fromNowOn(rostered, event, now) : withWorkBack(rostered, events.value, event, now);
    if (!left) throw new InputError(message('fault.workedAlready'));
    add(left);
    if (next === 'accept' && isAlone) await accept({ changes: [] });
    else if (next !== 'wait') await propose();
  }

  function discard(): void {
    events.value = [];
    options.from = '';
    roundAt.value = undefined;
  }

  function orderOf({ changes }: Pick<Proposal, 'changes'>, taken?: Taken): Order {
    const exceptions = taken && { entries: taken.departures.map(({ entry }) => entry), reason: taken.reason };
    return { kind: 'change.accept', events: events.value, changes, exceptions };
  }

  async function accept(proposal: Pick<Proposal, 'changes'>, confirmed?: string, taken?: Taken): Promise<boolean> {
    const isDone = await plans.run(orderOf(proposal, taken), confirmed);
    if (isDone) discard();
    return isDone;
  }

  // Events name people and shifts of the plan as it was, and proposals are for one roster and one set of options.
  watch(() => plans.id, discard, { flush: 'sync' });
  watch(
    () => plans.plan,
    () =>
      (events.value = events.value.filter(
        (event) => event.kind !== 'fix' && !('changes' in event) && isApplicable(event),
      )),
    { flush: 'sync' },
  );
  watch([events, () => plans.draft, () => neighbours.next, () => ({ ...options })], task.forget, { flush: 'sync' });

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
    roundAt,
    options,
    from,
    spanned,
    verdict,
    aftermath,
    proposals: computed(() => task.findings.value?.proposals ?? []),
    ways,
    running: task.running,
    outcomeOf,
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
