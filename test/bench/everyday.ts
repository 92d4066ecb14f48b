import { setTimeout as pause } from 'node:timers/promises';
import { samplePlan } from '../../main/app/samples.ts';
import { Standby } from '../../main/app/standby.ts';
import { startTask } from '../../main/app/tasks.ts';
import sample from '../../resources/samples/control-centre.json' with { type: 'json' };
import { PlanContext } from '../../shared/plan/context.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { Findings, TaskInput, TaskName } from '../../shared/tasks.ts';
import { addDays } from '../../shared/time/dates.ts';
import { launch, solvedProgress, timed } from './in-process.ts';
import { paperPlan } from './paper-family.ts';
import type { BenchOptions } from './solve-plans.ts';
import { median, table } from './table.ts';

const SAMPLE_SECONDS = 10;
const WARMING_MS = 4000;

async function task<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<Findings[Name]> {
  const findings = await startTask(launch, { name, input, seconds: 120 }).ended;
  if (!findings) throw new Error(`${name} found nothing`);
  return findings;
}

/** As from the roster, where a process has been warmed. Seconds are until the first proposal. */
async function mendSickCalls(row: (...cells: string[]) => void): Promise<void> {
  const plan = samplePlan('year');
  const { grid } = await solvedProgress(plan, { timeLimit: 3 * SAMPLE_SECONDS });
  const [{ calendar }, lines, standby] = [new PlanContext(plan), toLines(plan, grid), new Standby(launch)];
  const times: number[] = [];
  for (const day of [40, 110, 180, 250, 320]) {
    const from = calendar.dates[day];
    const { id: employee } = plan.employees.filter(({ id }) => lines.roster[id][day] === 'N')[0];
    const sick = { ...plan, absences: [...plan.absences, { employee, kind: 'sick', from, to: addDays(from, 2) }] };
    standby.prepare({ plan, ...lines, options: { from } });
    await pause(WARMING_MS);
    const started = performance.now();
    const repair = startTask(
      standby.take,
      { name: 'repair', input: { plan: sick, ...lines, options: { from } }, seconds: 60 },
      () => repair.stop(),
    );
    await repair.ended;
    times.push((performance.now() - started) / 1000);
  }
  row(
    'Mend three sick days in the sample year',
    median(times).toFixed(1),
    `the slowest of five took ${Math.max(...times).toFixed(1)} s`,
  );
}

export async function everydayWork({ gap, timeLimit }: BenchOptions): Promise<void> {
  const row = table('Everyday work', ['Work', 'Seconds', 'Result']);
  const year = paperPlan({ employees: 72, weeks: 52, preferences: 0.2, seed: 72 });
  const { roster } = (await solvedProgress(year, { gap, timeLimit })).outcome();
  const from = '2020-06-08';
  const sick: Plan = {
    ...year,
    absences: [...year.absences, { employee: 'E001', kind: 'sick', from, to: '2020-06-14' }],
  };
  const [
    mending,
    {
      proposals: [repair],
    },
  ] = await timed(() => task('repair', { plan: sick, roster, options: { from } }));
  row(
    'Mend a sick week in a year of 72 people',
    mending,
    `${repair.changes.length} cells, ${repair.proven ? 'proven' : 'not proven'} the fewest`,
  );

  const [writing, file] = await timed(() =>
    task('export', { kind: 'workbook', archive: { plan: year, draft: { start: year.start, roster } } }),
  );
  row('Export that year as a workbook', writing, `${((0.75 * file.base64.length) / 2 ** 20).toFixed(1)} MB`);
  const [reading, [{ archive }]] = await timed(() => task('open', { files: [file] }));
  row(
    'Import it again',
    reading,
    JSON.stringify(archive?.draft?.roster) === JSON.stringify(roster) ? 'the same roster' : 'another roster',
  );

  const team = paperPlan({ employees: 12, weeks: 8, preferences: 0.2, seed: 12 });
  const clash: Plan = {
    ...team,
    absences: team.employees
      .filter(({ licenses }) => licenses.includes('P'))
      .map(({ id }) => ({ employee: id, kind: 'vacation', from: '2020-04-20', to: '2020-04-24' })),
  };
  const [moving, { result }] = await timed(() => task('vacations', { plan: clash }));
  row('Resolve a week in which all on-call staff want vacation', moving, `${result?.moves.length} moved`);
  const [sizing, { options, smallest }] = await timed(() => task('staffing', { plan: team, options: {} }));
  row('Compare teams for 8 weeks', sizing, `${options.length} options, the smallest of ${smallest?.people}`);

  await mendSickCalls(row);

  const plan = parsePlan(sample);
  const { grid } = await solvedProgress(plan, { timeLimit: SAMPLE_SECONDS });
  const [drawing, { draws, failed }] = await timed(() => task('stress', { plan, ...toLines(plan, grid), options: {} }));
  row('Stress test of the 8-week sample', drawing, `${failed} of ${draws} calls leave a shift open`);
}
