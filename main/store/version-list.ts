import { inflateSync } from 'node:zlib';
import { InputError, message } from '../../shared/messages/message.ts';
import { LIMITS } from '../../shared/plan/format/fields.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { applyDelta, deltaBetween, isList, isObject, type Delta } from '../../shared/storage/delta.ts';
import {
  draftSchema,
  type Draft,
  type ListedVersion,
  type PackedVersion,
  type WholeVersion,
} from '../../shared/storage/versions.ts';
import { pack } from './packing.ts';
import { noteProgress } from './progress.ts';

/** The changes of one version, and of all, may unpack to so many MB. */
const UNPACKED = { one: LIMITS.fileMegabytes, all: 10 * LIMITS.fileMegabytes };
/** These grow long. Whether one of their entries is valid depends only on the ids of people and shifts. */
const LONG_LISTS = ['absences', 'preferences', 'history', 'pins'] as const;

/** Each version as its changes since the one before. */
export function packVersions(versions: Iterable<WholeVersion>): PackedVersion[] {
  let before: unknown;
  return Array.from(versions, ({ createdAt, kind, reason, signature, plan, draft }) => {
    const changes = pack(deltaBetween(before, { plan, draft })).toString('base64');
    before = { plan, draft };
    return { createdAt, kind, reason, ...(signature && { signature }), changes };
  });
}

/** Checks untrusted versions and gives them whole, one at a time. They share their unchanged parts. */
export function* unpackVersions(versions: Iterable<ListedVersion>): Generator<WholeVersion> {
  const checkPlan = planChecker();
  let content: unknown;
  let room = UNPACKED.all * 2 ** 20;
  const changed = (changes: string): unknown => {
    try {
      const maxOutputLength = Math.max(1, Math.min(room, UNPACKED.one * 2 ** 20));
      const text = inflateSync(Buffer.from(changes, 'base64'), { maxOutputLength });
      room -= text.length;
      return applyDelta(content, JSON.parse(text.toString()) as Delta);
    } catch (error) {
      const isTooLarge = isObject(error) && error.code === 'ERR_BUFFER_TOO_LARGE';
      throw new InputError(isTooLarge ? message('planFile.tooInflated', UNPACKED) : message('planFile.badChanges'));
    }
  };
  let number = 0;
  for (const version of versions) {
    const { createdAt, kind, reason, signature } = version;
    number++;
    noteProgress();
    try {
      if ('changes' in version && ('plan' in version || 'draft' in version))
        throw new InputError(message('planFile.bothForms'));
      content = 'changes' in version ? changed(version.changes) : { plan: version.plan, draft: version.draft };
      const { plan, draft } = isObject(content) ? content : ({} as Record<string, unknown>);
      if (!isObject(plan) || !isObject(draft)) throw new InputError(message('planFile.noContent'));
      yield {
        createdAt,
        kind,
        reason,
        ...(signature && { signature }),
        plan: checkPlan(plan),
        draft: checkDraft(draft),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.faults.map((fault) => message('planFile.inVersion', { number, fault })));
    }
  }
}

/** As parsePlan, but an entry that an earlier plan shared is not checked again, which would take minutes in all. */
function planChecker(): (data: Record<string, unknown>) => Plan {
  let last: Plan | undefined;
  let checked = new WeakSet<object>();
  const onlyNews = (data: Record<string, unknown>, before: Plan): Plan | undefined => {
    const lists = LONG_LISTS.map((name) => [name, data[name]] as const);
    const isNew = (entry: unknown): boolean => !isObject(entry) || !checked.has(entry);
    const news = lists.map(([name, list]): [string, unknown] => [
      name,
      list === before[name] ? [] : isList(list) ? list.filter(isNew) : null,
    ]);
    try {
      const plan = parsePlan({ ...data, ...Object.fromEntries(news) });
      if (!hasIds(plan.employees, before.employees) || !hasIds(plan.shifts, before.shifts)) return undefined;
      for (const [, entries] of news) for (const entry of entries as object[]) checked.add(entry);
      return { ...plan, ...Object.fromEntries(lists) };
    } catch {
      // The whole plan is checked then, so that the fault names the right entry.
      return undefined;
    }
  };
  const whole = (data: Record<string, unknown>): Plan => {
    const plan = parsePlan(data);
    checked = new WeakSet(LONG_LISTS.flatMap((name) => (data[name] ?? []) as object[]));
    return plan;
  };
  return (data) => (last = (last && onlyNews(data, last)) ?? whole(data));
}

function hasIds(items: { id: string }[], wanted: { id: string }[]): boolean {
  const ids = new Set(items.map(({ id }) => id));
  return wanted.every(({ id }) => ids.has(id));
}

/** The schema is slow over so many cells, so it sees only the rows that have a fault. */
function checkDraft(draft: Record<string, unknown>): Draft {
  const isFaulty = ([, row]: [string, unknown]): boolean =>
    !isList(row) || row.some((cell) => cell !== null && typeof cell !== 'string');
  const { roster } = draft;
  parseWith(draftSchema, {
    ...draft,
    roster: isObject(roster) ? Object.fromEntries(Object.entries(roster).filter(isFaulty)) : roster,
  });
  return draft as Draft;
}
