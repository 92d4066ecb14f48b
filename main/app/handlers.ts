import sample from '../../resources/samples/control-centre.json' with { type: 'json' };
import type { FileContent, Handlers } from '../../shared/api.ts';
import { compile } from '../../shared/compile.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import { alignRoster, type Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { assertSize, inFile } from '../exchange/files.ts';
import { readPlan, writeJson } from '../exchange/plan-file.ts';
import { writeWorkbook } from '../exchange/workbook/write.ts';
import type { PlanStore } from '../store/plans.ts';
import type { RunStore } from '../store/runs.ts';
import { listRegions, suggestHolidays } from './holidays.ts';
import type { Runner } from './runner.ts';

export function createHandlers(plans: PlanStore, runs: RunStore, runner: Runner): Handlers {
  const rosterOf = (runId: number, plan: Plan): Grid => {
    const earlier = runs.get(runId);
    return alignRoster(plan, earlier.run.outcome.roster, earlier.plan.start);
  };
  return {
    'plans.list': () => plans.list(),
    'plans.create': ({ plan }) => plans.create(parsePlan(plan)),
    'plans.createSample': () => plans.create(parsePlan(sample)),
    'plans.import': ({ name, base64 }) =>
      inFile(name, () => {
        const bytes = Buffer.from(base64, 'base64');
        assertSize(bytes.length);
        const plan = readPlan(bytes);
        return plans.create({ ...plan, name: plan.name || name.replace(/\.\w+$/, '').slice(0, 200) });
      }),
    'plans.get': ({ id }) => plans.get(id),
    'plans.save': ({ id, revision, plan }) => ({ revision: plans.save({ id, revision, plan: parsePlan(plan) }) }),
    'plans.duplicate': ({ id, name }) => plans.duplicate(id, name),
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
    'runs.start': ({ planId, continueFrom }) => {
      const stored = plans.get(planId);
      return runner.start(stored, continueFrom === undefined ? undefined : rosterOf(continueFrom, stored.plan));
    },
    'runs.stop': async () => {
      await runner.stop();
      return null;
    },
    'runs.active': () => runner.active,
    'export.roster': async ({ planId, runId }) => {
      const { plan } = plans.get(planId);
      return fileFor(plan, 'xlsx', await writeWorkbook(compile(plan), rosterOf(runId, plan)));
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
