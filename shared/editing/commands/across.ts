import { InputError, message } from '../../messages/message.ts';
import { toLines } from '../../plan/duties/roster.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import { DATED_LISTS, entriesOf, ownDates, ownPart, touches, withEntries } from '../../plan/format/own-part.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { isSame } from '../../storage/delta.ts';
import { latest, type IsoDate } from '../../time/dates.ts';
import { firstHolidays } from '../chain/handover.ts';
import { joinDrafts, joinPlans } from '../chain/join.ts';
import { countReached, lastDayOf } from '../chain/reach.ts';
import { reconciled } from '../chain/reconcile.ts';
import { spreadEntries, spreadRoster, type Outcome } from '../chain/spread.ts';
import { spreadLeaveTerms, spreadTeam } from '../chain/team.ts';
import { parseEntered } from '../field-names.ts';
import { applyFix } from '../fixes.ts';
import { beyond } from '../lists.ts';
import { pastOf } from '../past/boundary.ts';
import { withPastOf } from '../past/keep-past.ts';
import { gridOfWork, type Work } from '../work.ts';
import type { Chain, Edit, Scene } from './edit.ts';
import { apply, execute, guard, previewOf, sharing, type Applied, type Guarded, type Preview } from './execute.ts';
import type { AnyCommand } from './index.ts';

/** These are about entries, so what they do to a neighbour's is meant. Others only happen to hold copies of those. */
const ABOUT_ENTRIES = /^(absence|adjustment|call|change|duties|entries|exception|notes|vacations|wish)\./;
/** What these bring for days after the plan may be new, and so must not be lost. */
const BRINGING_ENTRIES = ['file.import', 'plan.save'];

type Changes = Map<number, Work>;

/** The last day whose roster a command needs. */
export function reachOf(command: AnyCommand): IsoDate {
  if (command.kind === 'absence.paint') return command.to;
  if (command.kind !== 'change.accept') return '';
  const dated = [...command.changes, ...(command.times?.gone ?? []), ...(command.times?.come ?? [])];
  return latest(lastDayOf(command.events), ...dated.map(({ date }) => date));
}

/** As `execute`, with all that follows from the command for linked plans. Each plan's past has its own guard. */
export function executeAcross(chain: Chain, command: AnyCommand): Preview {
  const { id, earlier, later } = chain;
  const own = chain.workOf(id);
  if (earlier.length + later.length === 0 && command.kind !== 'plan.follow')
    return execute(own, command, chain.sceneOf(id));
  if (command.kind === 'undo' || command.kind === 'redo') return travelling(chain, command);
  const joined = [id, ...later.slice(0, countReached(own, worksOf(chain, later), reachOf(command)))];
  const before = joined.length > 1 ? joinPlans(joined.map((one) => chain.workOf(one))) : own;
  const applied = apply(before, command, joined.length > 1 ? joinedScene(chain, joined, before) : chain.sceneOf(id));
  const { edit } = applied;
  const changes: Changes = new Map([[id, applied.work], ...edit.others]);
  if (joined.length > 1) for (const one of joined) changes.set(one, partOf(chain, one, applied, command));
  if (!edit.linking && applied.work.plan !== before.plan)
    spread(chain, changes, { before: before.plan, after: applied.work.plan }, joined, command, edit.keepsPast);
  closeInOrder(chain, changes);
  const { linking } = edit;
  const guarded = linking
    ? [{ changesPast: edit.past.firstUnworked > own.plan.start && linking.differences.length > 0, effects: [] }]
    : [...withEve(chain, changes)].map(([one, work]) => guarding(chain, one, work, edit.corrects));
  return { ...settled(chain, changes, previewOf(applied, guarded)), linking };
}

function guarding(chain: Chain, id: number, work: Work, corrects: Edit['corrects']): Guarded {
  const [old, { time, isPublished }] = [chain.workOf(id), chain.sceneOf(id)];
  return guard(old, work, pastOf(old, time, isPublished), corrects);
}

/** A plan's first holidays bear on the last night of the plan before, which must be guarded although it is not written. */
function withEve(chain: Chain, changes: Changes): Changes {
  const [previous, old] = [chain.earlier.at(0), chain.workOf(chain.id)];
  const [was, is] = [old, changes.get(chain.id) ?? old].map(({ plan }) => firstHolidays(plan));
  if (previous === undefined || isSame(was, is)) return changes;
  return new Map([...changes, [previous, chain.foresee(changes)(previous)]]);
}

function* worksOf(chain: Chain, ids: number[]): Generator<Work> {
  for (const id of ids) yield chain.workOf(id);
}

function joinedScene(chain: Chain, ids: number[], { plan }: Work): Scene {
  const scenes = ids.map((id) => chain.sceneOf(id));
  return {
    time: scenes[0].time,
    isPublished: scenes[0].isPublished,
    edges: ids.slice(1).map((id) => chain.workOf(id).plan.start),
    get published(): Scene['published'] {
      const drafts = scenes.map(({ published }) => published ?? null);
      return drafts.reduce((all, next, at) => joinDrafts(plan, all, next, chain.workOf(ids[at]).plan.start));
    },
  };
}

function travelling(chain: Chain, command: AnyCommand & { kind: 'undo' | 'redo' }): Preview {
  const { planIds = [] } = chain.sceneOf(chain.id).archive?.step(command.kind) ?? {};
  const ids = [...new Set([chain.id, ...planIds])];
  const all = ids.map((id) => apply(chain.workOf(id), command, chain.sceneOf(id)));
  const guarded = all.map(({ edit, work }) => guard(edit.before, work, edit.past, edit.corrects));
  return settled(chain, new Map(all.map(({ work }, at) => [ids[at], work])), previewOf(all[0], guarded));
}

/** One of the joined plans, with its part of what the command has done to them all. */
function partOf(chain: Chain, id: number, { edit, work: after }: Applied, command: AnyCommand): Work {
  const old = chain.workOf(id);
  const outcome = { before: edit.old, after: after.plan };
  const work = spreadTeam(spreadRoster(old, { before: edit.before, after }), outcome);
  const plan = structuredClone(spreadEntries(work.plan, outcome));
  for (const event of command.kind === 'change.accept' ? command.events : []) {
    if (event.kind !== 'fix') continue;
    const { fix } = event;
    const softened = fix.kind === 'soften' && (chain.workOf(chain.id).plan.rules[fix.rule] ?? edit.old.rules[fix.rule]);
    const rule = plan.rules.findIndex((one) => isSame(one, softened));
    if (fix.kind === 'option') applyFix(plan, fix);
    else if (fix.kind === 'soften' && rule >= 0) applyFix(plan, { ...fix, rule });
  }
  const next = { ...work, plan: parseEntered(plan) };
  return sharing(old, edit.answersPlan ? answering(old, next, id === chain.id) : next);
}

/** A roster that was not out of date is not now either. */
function answering(old: Work, work: Work, inAnyCase = false): Work {
  const { plan, draft } = work;
  const isFresh = draft && (inAnyCase || old.draft?.madeFor === fingerprint(old.plan));
  return isFresh ? { ...work, draft: { ...draft, madeFor: fingerprint(plan) } } : work;
}

/** Takes a change to the plans that were not part of it: the team to those that follow, and each entry to its days. */
function spread(
  chain: Chain,
  changes: Changes,
  outcome: Outcome,
  joined: number[],
  { kind }: AnyCommand,
  keepsPast: boolean,
): void {
  const { before, after } = outcome;
  const hasEntries = DATED_LISTS.some((list) => !isSame(before[list], after[list]));
  const isMeant = hasEntries && ABOUT_ENTRIES.test(kind);
  const set = (id: number, plan: Plan, work = changes.get(id) ?? chain.workOf(id)): boolean => {
    const old = chain.workOf(id);
    if (isSame(plan, work.plan) && work === (changes.get(id) ?? old)) return false;
    const next = { ...work, plan: parseEntered(plan) };
    const isRecord = (one: Plan): string => fingerprint({ ...one, adjustments: undefined });
    const isAnswered = id !== chain.id && (chain.earlier.includes(id) || isRecord(next.plan) === isRecord(old.plan));
    changes.set(id, sharing(old, isAnswered ? answering(old, next) : next));
    return true;
  };
  for (const id of chain.later.filter((one) => !joined.includes(one))) {
    const spreadOut = spreadTeam(chain.workOf(id), outcome);
    const work = keepsPast ? fromNowOn(chain, id, spreadOut) : spreadOut;
    set(id, isMeant ? spreadEntries(work.plan, outcome) : work.plan, work);
  }
  const first = isMeant ? firstChanged(outcome) : before.start;
  const sharesYear = (start: IsoDate): boolean => start > `${before.start.slice(0, 4)}-01-01`;
  // Ten years before a plan are not read for a change that cannot reach them.
  for (let at = 0, start = before.start; at < chain.earlier.length && (first < start || sharesYear(start)); at++) {
    const { plan } = chain.workOf(chain.earlier[at]);
    set(chain.earlier[at], spreadLeaveTerms(isMeant ? spreadEntries(plan, outcome) : plan, outcome));
    start = plan.start;
  }
  if (!hasEntries || isMeant) return;
  const planOf = (id: number): Plan => (changes.get(id) ?? chain.workOf(id)).plan;
  const dates = ownDates(after);
  set(
    chain.id,
    withEntries(after, (entries, list) => [
      ...entries.filter((entry) => touches(entry, dates)),
      ...beyond(
        entries.filter((entry) => !touches(entry, dates)),
        entriesOf(before, list),
      ),
    ]),
  );
  for (const [side, ids] of [
    ['later', chain.later],
    ['earlier', chain.earlier],
  ] as const) {
    for (const [at, id] of ids.entries()) {
      const near = ids[at - 1] ?? chain.id;
      const [a, b] = side === 'later' ? [near, id] : [id, near];
      const isNearest = at === 0;
      const { first: one, second: other } = reconciled(
        isNearest && side === 'later' ? planOf(a) : withOwnEntries(planOf(a)),
        withOwnEntries(planOf(b)),
        side === 'later' && BRINGING_ENTRIES.includes(kind),
      );
      const [nearPlan, farPlan] = side === 'later' ? [one, other] : [other, one];
      set(near, nearPlan);
      if (isSame(ownPart(farPlan), ownPart(planOf(id)))) break;
      set(id, farPlan);
    }
  }
}

function fromNowOn(chain: Chain, id: number, work: Work): Work {
  const [old, { time, isPublished }] = [chain.workOf(id), chain.sceneOf(id)];
  const { firstUnworked } = pastOf(old, time, isPublished);
  if (work === old || firstUnworked <= old.plan.start) return work;
  const lines = work.draft ?? { start: old.plan.start, roster: {} };
  const { plan, grid } = withPastOf(
    { plan: old.plan, grid: gridOfWork(old) },
    { plan: work.plan, lines },
    firstUnworked,
  );
  return { ...work, plan, draft: work.draft && { ...work.draft, start: plan.start, ...toLines(plan, grid) } };
}

function withOwnEntries(plan: Plan): Plan {
  const dates = ownDates(plan);
  return withEntries(plan, (entries) => entries.filter((entry) => touches(entry, dates)));
}

function firstChanged({ before, after }: Outcome): IsoDate {
  const dates = DATED_LISTS.flatMap((list) => {
    const [was, is] = [before, after].map((plan) =>
      entriesOf(plan, list).filter((entry) => touches(entry, { from: '', to: before.start })),
    );
    const changed = isSame(was, is) ? [] : [...beyond(was, is), ...beyond(is, was)];
    return changed.map((entry) => ('from' in entry ? entry.from : entry.date));
  });
  return [before.start, ...dates].sort()[0];
}

/** A plan opens with the balances of the one before, so no month is closed while an earlier one is open. */
function closeInOrder(chain: Chain, changes: Changes): void {
  const [old, { plan, follows }] = [chain.workOf(chain.id), changes.get(chain.id) ?? chain.workOf(chain.id)];
  if (plan.closedUntil === old.plan.closedUntil && follows === old.follows) return;
  const next = chain.later.length > 0 ? chain.workOf(chain.later[0]).plan : undefined;
  if (next?.closedUntil && plan.closedUntil !== plan.end)
    throw new InputError(message('link.laterClosed', { name: next.name }));
  for (const id of plan.closedUntil && follows !== undefined ? [follows, ...chain.around(follows).earlier] : []) {
    const work = changes.get(id) ?? chain.workOf(id);
    if (work.plan.closedUntil === work.plan.end) break;
    changes.set(id, { ...work, plan: parseEntered({ ...work.plan, closedUntil: work.plan.end }) });
  }
}

/** The preview with each plan as it will be read once all are stored. */
function settled(chain: Chain, changes: Changes, preview: Preview): Preview {
  const changed = new Map([...changes].filter(([id, work]) => work !== chain.workOf(id)));
  const read = chain.foresee(changed);
  const workOf = (id: number): Work => sharing(chain.workOf(id), read(id));
  const others = [...changed.keys()]
    .filter((id) => id !== chain.id)
    .map((planId) => {
      const [old, work] = [chain.workOf(planId), workOf(planId)];
      const isSick =
        preview.occasion?.kind === 'change' && !isSame(ownPart(old.plan).absences, ownPart(work.plan).absences);
      return { planId, work, occasion: isMended(old, work) || isSick ? preview.occasion : undefined };
    });
  const old = chain.workOf(chain.id);
  const work = changed.size > 0 ? workOf(chain.id) : old;
  // A swap that lies wholly in another plan is a version of that one alone.
  const isElsewhere =
    others.some(({ occasion }) => occasion?.kind === 'change') &&
    !isMended(old, work) &&
    isSame(ownPart(old.plan), ownPart(work.plan));
  return { ...preview, work, others, occasion: isElsewhere ? undefined : preview.occasion };
}

function isMended(...both: [Work, Work]): boolean {
  const [was, is] = both.map(({ draft, plan }) => [draft?.roster, draft?.secondLine, plan.closedUntil]);
  return !isSame(was, is);
}
