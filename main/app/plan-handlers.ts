import type { AppEvent, FileContent, Handlers } from '../../shared/api.ts';
import { OFF, type Grid } from '../../shared/constraints/grid.ts';
import { importedDaysOff } from '../../shared/editing/imported-days.ts';
import { aYearLater } from '../../shared/editing/next-year.ts';
import { emptyPlan, shiftSystem } from '../../shared/editing/systems.ts';
import { contextOf } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { t } from '../../shared/messages/translate.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { pinning, pinningBefore } from '../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import type { ExportKind } from '../../shared/tasks.ts';
import { addDays, latest, today } from '../../shared/time/dates.ts';
import { assertReachable } from '../exchange/files.ts';
import type { Store } from '../store/store.ts';
import type { AppCall } from './app-handlers.ts';
import type { Commands } from './commands.ts';
import { exportOrder, formerNames } from './export-order.ts';
import { writeHandouts } from './hand-out.ts';
import { listRegions, suggestHolidays } from './holidays.ts';
import type { PlanList } from './plan-list.ts';
import type { Runner } from './runner.ts';
import { samplePlan } from './samples.ts';
import type { BackgroundTasks } from './tasks.ts';

const FILE_SECONDS = 60;

export function createPlanHandlers(
  store: Store,
  commands: Commands,
  list: PlanList,
  runner: Runner,
  tasks: BackgroundTasks,
  emit: (event: AppEvent) => void,
): Omit<Handlers, AppCall> {
  const { plans, runs, versions } = store;
  const rosterOf = (planId: number, plan: Plan): Grid => gridOfDraft(plan, versions.draft(planId).draft);
  return {
    'plans.list': () => plans.list(),
    'plans.create': ({ commandId, follows, ...archive }) => list.create(archive, commandId, follows),
    'plans.createSample': ({ name, commandId }) => list.create({ plan: samplePlan(name) }, commandId),
    'files.open': (input) => tasks.answer('open', input, FILE_SECONDS),
    'plans.get': ({ id }) => store.get(id),
    'plans.open': ({ id }) => commands.open(id),
    'commands.run': ({ planId, command, seen }) => commands.run(planId, command, seen),
    'commands.preview': ({ planId, command }) => commands.inTurn(() => commands.preview(planId, command)),
    'journal.list': ({ planId, limit }) => store.journal.list(planId, limit),
    'plans.save': (input) => commands.save(input),
    'drafts.get': ({ planId }) => versions.draft(planId),
    'versions.list': ({ planId }) => versions.list(planId),
    'versions.get': ({ id }) => versions.get(id),
    'errands.start': (order) => tasks.start(order),
    'errands.stop': ({ ticket }) => tasks.stop(ticket),
    'errands.expect': ({ planId, from }) => {
      const { plan } = store.get(planId);
      tasks.standby.prepare({ plan, ...toLines(plan, rosterOf(planId, plan)), options: { from } });
      return null;
    },
    'plans.duplicate': ({ id, name, commandId }) => list.duplicate(id, name, commandId),
    'plans.delete': async ({ id }) => {
      if (runner.active?.planId === id) await runner.stop();
      return list.setDeleted(id, true);
    },
    'plans.restore': ({ id }) => list.setDeleted(id, false),
    'holidays.regions': ({ country }) => listRegions(country),
    'holidays.suggest': ({ region, start, end }) => suggestHolidays(region, start, end),
    'runs.list': ({ planId }) => runs.list(planId),
    'runs.get': ({ id }) => runs.get(id),
    'runs.start': ({ planId, fromDraft, keepBefore: asked, keepFilled }) => {
      const stored = store.get(planId);
      const { releasedUntil } = stored.plan;
      const keepBefore = asked ?? (releasedUntil && addDays(releasedUntil, 1));
      const grid = rosterOf(planId, stored.plan);
      const sheet = keepFilled && versions.list(planId).find(({ kind, undone }) => kind === 'imported' && !undone);
      const daysOff = sheet
        ? importedDaysOff(contextOf(stored.plan), grid, gridOfDraft(stored.plan, versions.get(sheet.id).draft))
        : new Set();
      const filled = keepFilled
        ? pinning(stored.plan, grid, (cell) => grid[cell] !== OFF || daysOff.has(cell))
        : stored.plan;
      const past = commands.pastOf(planId);
      // Filling gaps leaves today's duties where they are, so it may reach today.
      const bound = keepFilled ? past.firstOpen : past.firstUntouched;
      const firstOpen = past.isBinding && bound > stored.plan.start ? latest(keepBefore ?? bound, bound) : keepBefore;
      const held = firstOpen ? pinningBefore(filled, grid, firstOpen) : filled;
      // With the same seed, optimizing again would only repeat the run before.
      const seed = (held.solver.seed + (runs.list(planId).at(0)?.id ?? 0)) % 2 ** 31;
      const keepsDays = !!firstOpen && firstOpen > stored.plan.start;
      const kept = [
        ...(keepsDays ? [message('log.kept.before', { date: { date: firstOpen } })] : []),
        ...(keepFilled ? [message('log.kept.filled')] : []),
        ...(daysOff.size > 0 ? [message('log.kept.imported')] : []),
      ];
      return runner.start(
        stored,
        { ...held, solver: { ...held.solver, seed } },
        { start: fromDraft ? grid : undefined, replaces: grid, kept },
        keepsDays && firstOpen >= past.firstOpen,
      );
    },
    'runs.stop': async () => {
      await runner.stop();
      return null;
    },
    'runs.active': () => runner.active,
    'files.export': async (input) => {
      const order = exportOrder(store, input);
      const file = await tasks.answer('export', order, FILE_SECONDS);
      const count = order.archive.versions ? versions.list(input.planId).length - order.archive.versions.length : 0;
      if (count > 0) emit({ type: 'fault', faults: [message('fault.versionsLeftOut', { count })] });
      return file;
    },
    'files.handOut': async ({ planId, folder }) => {
      const versionId = versions.publishedId(planId);
      if (versionId === undefined) throw new InputError(message('fault.notPublished'));
      await assertReachable(folder);
      const make = (kind: ExportKind): Promise<FileContent> =>
        tasks.answer('export', exportOrder(store, { planId, kind, versionId }), FILE_SECONDS);
      const [page, calendars] = await Promise.all([make('page'), make('calendars')]);
      await writeHandouts(folder, page, calendars, formerNames(store, planId));
      return null;
    },
    'files.template': () => {
      const start = aYearLater(`${today(store.now()).slice(0, 4)}-01-01`);
      const plan = {
        ...emptyPlan(t('handout.template'), start, addDays(aYearLater(start), -1)),
        ...shiftSystem('threeShifts'),
      };
      return tasks.answer('export', { kind: 'workbook', archive: { plan } }, FILE_SECONDS);
    },
  };
}
