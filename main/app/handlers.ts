import type { Handlers } from '../../shared/api.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import type { Store } from '../store/store.ts';
import type { Errands } from './errands.ts';
import { listRegions, suggestHolidays } from './holidays.ts';
import type { Runner } from './runner.ts';
import { OFF } from '../../shared/plan/calendar.ts';
import { pinning, pinningBefore } from '../../shared/plan/stretches.ts';
import { gridOfDraft } from '../../shared/versions.ts';
import { t } from '../../shared/messages/translate.ts';
import { addDays } from '../../shared/plan/dates.ts';
import { aYearLater } from '../../shared/plan/next-year.ts';
import { emptyPlan, shiftSystem } from '../../shared/plan/systems.ts';
import { samplePlan } from './samples.ts';
import type { UpkeepCall } from './upkeep.ts';

const FILE_SECONDS = 60;

export function createHandlers(store: Store, runner: Runner, errands: Errands): Omit<Handlers, UpkeepCall> {
  const { plans, runs, versions } = store;
  const rosterOf = (planId: number, plan: Plan): Grid => gridOfDraft(plan, versions.draft(planId).draft);
  return {
    'plans.list': () => plans.list(),
    'plans.create': ({ plan, draft, versions: all }) =>
      store.create({
        plan: parsePlan(plan),
        draft,
        versions: all?.map((version) => ({ ...version, plan: parsePlan(version.plan) })),
      }),
    'plans.createSample': ({ name }) => plans.create(samplePlan(name)),
    'files.open': (input) => errands.answer('open', input, FILE_SECONDS),
    'plans.get': ({ id }) => plans.get(id),
    'plans.save': (input) => store.save(input),
    'drafts.get': ({ planId }) => versions.draft(planId),
    'versions.list': ({ planId }) => versions.list(planId),
    'versions.get': ({ id }) => versions.get(id),
    'errands.start': (order) => errands.start(order),
    'errands.stop': ({ ticket }) => errands.stop(ticket),
    'plans.duplicate': ({ id, name }) => store.duplicate(id, name),
    'plans.delete': async ({ id }) => {
      if (runner.active?.planId === id) await runner.stop();
      plans.setDeleted(id, true);
      return null;
    },
    'plans.restore': ({ id }) => {
      plans.setDeleted(id, false);
      return null;
    },
    'holidays.regions': ({ country }) => listRegions(country),
    'holidays.suggest': ({ region, start, end }) => suggestHolidays(region, start, end),
    'runs.list': ({ planId }) => runs.list(planId),
    'runs.get': ({ id }) => runs.get(id),
    'runs.start': ({ planId, fromDraft, keepBefore, keepFilled }) => {
      const stored = plans.get(planId);
      const grid = rosterOf(planId, stored.plan);
      const filled = keepFilled ? pinning(stored.plan, grid, (cell) => grid[cell] !== OFF) : stored.plan;
      return runner.start(
        stored,
        keepBefore ? pinningBefore(filled, grid, keepBefore) : filled,
        fromDraft ? grid : undefined,
      );
    },
    'runs.stop': async () => {
      await runner.stop();
      return null;
    },
    'runs.active': () => runner.active,
    'files.export': ({ planId, kind, versionId, employee }) => {
      const all = versions.list(planId);
      const source =
        versionId === undefined
          ? { plan: plans.get(planId).plan, draft: versions.draft(planId).draft }
          : versions.get(versionId);
      const published =
        kind === 'calendars'
          ? all.filter((version) => version.kind === 'published').map(({ id }) => versions.get(id))
          : [];
      const archive =
        kind === 'plan' ? store.archive(planId) : { plan: source.plan, draft: source.draft, versions: published };
      return errands.answer('export', { kind, archive, employee, sequence: all.length }, FILE_SECONDS);
    },
    'files.template': () => {
      const start = `${new Date().getFullYear() + 1}-01-01`;
      const plan = {
        ...emptyPlan(t('handout.template'), start, addDays(aYearLater(start), -1)),
        ...shiftSystem('threeShifts'),
      };
      return errands.answer('export', { kind: 'workbook', archive: { plan } }, FILE_SECONDS);
    },
  };
}
