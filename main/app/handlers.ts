import yearSample from '../../resources/samples/control-centre-year.json' with { type: 'json' };
import weeksSample from '../../resources/samples/control-centre.json' with { type: 'json' };
import type { FileContent, Handlers } from '../../shared/api.ts';
import { compile } from '../../shared/compile.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { assertSize, inFile } from '../exchange/files.ts';
import { readPlan, writeJson } from '../exchange/plan-file.ts';
import { writeWorkbook } from '../exchange/workbook/write.ts';
import type { Store } from '../store/store.ts';
import type { Errands } from './errands.ts';
import { listRegions, suggestHolidays } from './holidays.ts';
import type { Runner } from './runner.ts';
import { OFF } from '../../shared/plan/calendar.ts';
import { pinning, pinningBefore } from '../../shared/plan/stretches.ts';
import { gridOfDraft } from '../../shared/versions.ts';

const SAMPLES = { weeks: weeksSample, year: yearSample };

export function createHandlers(store: Store, runner: Runner, errands: Errands): Handlers {
  const { plans, runs, versions } = store;
  const rosterOf = (planId: number, plan: Plan): Grid => gridOfDraft(plan, versions.draft(planId).draft);
  return {
    'plans.list': () => plans.list(),
    'plans.create': ({ plan }) => plans.create(parsePlan(plan)),
    'plans.createSample': ({ name }) => plans.create(parsePlan(SAMPLES[name])),
    'plans.import': ({ name, base64 }) =>
      inFile(name, () => {
        const bytes = Buffer.from(base64, 'base64');
        assertSize(bytes.length);
        const plan = readPlan(bytes);
        return plans.create({ ...plan, name: plan.name || name.replace(/\.\w+$/, '').slice(0, 200) });
      }),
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
    'export.roster': async ({ planId }) => {
      const { plan } = plans.get(planId);
      return fileFor(plan, 'xlsx', await writeWorkbook(compile(plan), rosterOf(planId, plan)));
    },
    'export.plan': ({ planId }) => {
      const { plan } = plans.get(planId);
      return fileFor(plan, 'json', Buffer.from(writeJson(plan)));
    },
  };
}

function fileFor(plan: Plan, extension: string, content: Buffer): FileContent {
  const stem = plan.name
    .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 100);
  return { name: `${stem || 'Watchbill'}.${extension}`, base64: content.toString('base64') };
}
