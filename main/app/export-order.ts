import type { Input } from '../../shared/api.ts';
import { standalone } from '../../shared/editing/chain/amid.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { released } from '../../shared/report/handout.ts';
import { handoutsOf } from '../../shared/storage/calendars.ts';
import type { Draft, Version } from '../../shared/storage/versions.ts';
import type { HandedOut, TaskInput } from '../../shared/tasks.ts';
import { addDays, today } from '../../shared/time/dates.ts';
import type { Store } from '../store/store.ts';
import { packVersions } from '../store/version-list.ts';

/** A plan stays in the page and the calendars of those after it for so many days. */
const DAYS_KEPT = 92;

export function exportOrder(
  store: Store,
  { planId, kind, versionId, employee, month }: Input<'files.export'>,
): TaskInput<'export'> {
  const { versions, closedMonths, now } = store;
  const version = versionId === undefined || kind === 'plan' ? undefined : versions.get(versionId);
  const { plan: whole, draft } = version ?? store.load(planId).work;
  if (kind === 'plan')
    return { kind, archive: { ...standalone({ plan: whole, draft }), versions: packVersions(versions.all(planId)) } };
  const publishedAt = version?.kind === 'published' ? version.createdAt : undefined;
  const isHandout = ['wall', 'page', 'calendars', 'duties'].includes(kind);
  const plan = publishedAt && isHandout ? released(whole) : whole;
  const closed = version ? undefined : closedMonths.list(planId);
  if (kind !== 'page' && kind !== 'calendars')
    return { kind, archive: { plan, draft, publishedAt, closed }, employee, month };
  const run = version && versionId === versions.publishedId(planId) ? publishedRun(store, planId) : undefined;
  const parts = (run ?? [{ planId, plan, draft }]).map(({ planId: id, ...part }): HandedOut => ({
    plan: part.plan,
    draft: part.draft,
    ...(kind === 'calendars' && recorded(store, id, part, employee)),
  }));
  const name = run && commonName(store, planId);
  const latest =
    run
      ?.map(({ createdAt }) => createdAt)
      .sort()
      .at(-1) ?? publishedAt;
  return { kind, archive: { plan, draft, parts, name, publishedAt: latest, time: now() }, employee };
}

function recorded(
  { calendars, versions }: Store,
  planId: number,
  { plan, draft }: { plan: Plan; draft: Draft | null },
  employee?: string,
): Pick<HandedOut, 'calendars' | 'sequence'> {
  // What was published before this database noted its first export may have gone out too.
  if (!calendars.hasHandouts(planId)) calendars.record(planId, handoutsOf(plan, versions.all(planId, 'published')));
  const everyone = handoutsOf(plan, [{ plan, draft }]);
  const only = everyone.find(({ id }) => id === employee);
  const { sequence, history } = calendars.record(planId, only ? [only] : everyone);
  return { calendars: history, sequence };
}

/**
 * What is published of linked plans around one, as far as it goes on without a gap. It is undefined for a plan on its own,
 * and for one whose files would take the place of newer ones.
 */
function publishedRun(store: Store, planId: number): (Version & { planId: number })[] | undefined {
  const chain = store.chainOf(planId);
  const oldest = addDays(today(store.now()), -DAYS_KEPT);
  const partOf = (id: number | undefined): (Version & { planId: number }) | undefined => {
    const version = id === undefined ? undefined : store.versions.published(id);
    return version && id !== undefined ? { ...version, plan: released(version.plan), planId: id } : undefined;
  };
  const own = chain.length > 1 ? partOf(planId) : undefined;
  if (!own || (own.plan.end < oldest && partOf(chain[chain.indexOf(planId) + 1]))) return undefined;
  const run = [own];
  for (let at = chain.indexOf(planId) - 1; at >= 0 && run[0].plan.start > oldest; at--) {
    const part = partOf(chain[at]);
    if (!part) break;
    // The days that people are working now must not drop out of their calendars for a plan that lies beyond a gap.
    if (addDays(part.plan.end, 1) !== run[0].plan.start) return undefined;
    run.unshift(part);
  }
  for (const id of chain.slice(chain.indexOf(planId) + 1)) {
    const part = partOf(id);
    if (!part || addDays(run[run.length - 1].plan.end, 1) !== part.plan.start) break;
    run.push(part);
  }
  return run;
}

/** The first plan's name without its year or quarter, so that a link to the files holds from one year to the next. */
function commonName(store: Store, planId: number): string {
  const [first] = store.chainOf(planId);
  const { name = '' } = store.plans.list().find(({ id }) => id === first) ?? {};
  return (
    name
      .replace(/\b((19|20|21)\d\d([/–-]\d{2,4})?|[QHT][1-4])\b/g, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[ ,–-]+|[ ,–-]+$/g, '') || name
  );
}

/** The names under which the same roster may have been handed out before its plans were linked. */
export function formerNames(store: Store, planId: number): string[] {
  const chain = publishedRun(store, planId) ? store.chainOf(planId) : [];
  return store.plans.list().flatMap(({ id, name }) => (chain.includes(id) ? name : []));
}
