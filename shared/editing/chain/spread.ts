import { toLines } from '../../plan/duties/roster.ts';
import { layStretches, pinsOf, toStretches } from '../../plan/duties/stretches.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { entriesOf, ownDates, touches, withEntries } from '../../plan/format/own-part.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { isSame } from '../../storage/delta.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { beyond } from '../lists.ts';
import { draftKeepingOutside, pinsKeepingOutside } from '../past/keep-outside.ts';
import { contextOf, gridOfWork, type Work } from '../work.ts';
import { entriesFor } from './foreign.ts';

/** What a command has made of the state that it ran on. */
export interface Outcome<State = Plan> {
  before: State;
  after: State;
}

/** A list without what the command took from its own, and with what it added. */
export function following<Entry extends object>(own: Entry[] = [], was: Entry[] = [], is: Entry[] = []): Entry[] {
  const kept = beyond(own, beyond(was, is));
  const come = new Set(beyond(is, was).map(entryKey));
  return come.size > 0 ? [...kept, ...beyond(is, kept).filter((entry) => come.has(entryKey(entry)))] : kept;
}

/** `plan` with the entries that a command has added, changed or removed on its days. */
export function spreadEntries(plan: Plan, { before, after }: Outcome): Plan {
  const dates = ownDates(plan);
  return withEntries(plan, (own, list) => {
    if (isSame(before[list], after[list])) return own;
    const [was, is] = [before, after].map((source) =>
      entriesFor(
        plan,
        source,
        list,
        entriesOf(source, list).filter((entry) => touches(entry, dates)),
      ),
    );
    return following(own, was, is);
  });
}

/** One of several joined plans, with its part of what a command has done to their roster, pins and cover. */
export function spreadRoster(work: Work, { before, after }: Outcome<Work>): Work {
  const { plan, draft } = work;
  const { days } = contextOf(plan).calendar;
  const [was, is] = [before, after].map((whole) => gridOfDraft(plan, whole.draft));
  const grid = gridOfWork(work).map((duty, cell) => (was[cell] === is[cell] ? duty : is[cell]));
  const [pinned, pins] = [before, after].map((whole) => layStretches(plan, whole.plan.pins, plan.start, days));
  const held = toStretches(
    plan,
    pinsOf(plan).map((duty, cell) => (pinned[cell] === pins[cell] ? duty : pins[cell])),
    plan.start,
  );
  const [oldCover, cover] = [before, after].map((whole) =>
    whole.plan.specialCover.filter(
      ({ shift, from = plan.start, to = plan.end }) =>
        from <= plan.end && plan.start <= to && plan.shifts.some(({ id }) => id === shift),
    ),
  );
  const lines = { ...draft, start: plan.start, ...toLines(plan, grid) };
  return {
    ...work,
    plan: {
      ...plan,
      specialCover: following(plan.specialCover, oldCover, cover),
      pins: pinned.join() === pins.join() ? plan.pins : pinsKeepingOutside({ ...plan, pins: held }, plan.pins),
      longAbsence: plan.longAbsence ?? (before.plan.longAbsence ? undefined : after.plan.longAbsence),
    },
    draft: draft && was.join() !== is.join() ? draftKeepingOutside(plan, draft, lines) : draft,
  };
}
