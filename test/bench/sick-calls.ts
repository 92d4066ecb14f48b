import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePlan } from '../../main/app/samples.ts';
import { readPlan } from '../../main/exchange/plan-file.ts';
import { proposeRepairs } from '../../main/planning/repair/propose.ts';
import { withDeadline } from '../../main/solver/core/budget.ts';
import { Random } from '../../main/solver/core/random.ts';
import { isHard, isOpenShift, score } from '../../shared/constraints/score.ts';
import { fromNowOn, leavingAt } from '../../shared/editing/by-the-clock.ts';
import { execute } from '../../shared/editing/commands/execute.ts';
import type { AnyCommand } from '../../shared/editing/commands/index.ts';
import type { PlanEvent } from '../../shared/editing/events.ts';
import { Ways, type Way } from '../../shared/editing/ways.ts';
import { gridOfWork, type Work } from '../../shared/editing/work.ts';
import { isOnCall } from '../../shared/plan/duties/alphabet.ts';
import { toGrid, toLines } from '../../shared/plan/duties/roster.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { repairOptionsSchema } from '../../shared/planning/repair.ts';
import { vacanciesOn, type Rostered, type Vacancy } from '../../shared/planning/stand-ins/vacancies.ts';
import { exceptionFor } from '../../shared/report/verdict/exceptions.ts';
import { compile } from '../../shared/rules/compile.ts';
import { DAY, MINUTE_MS, totalOverlap } from '../../shared/time/clock.ts';
import { addDays } from '../../shared/time/dates.ts';
import { solvedProgress } from './in-process.ts';
import type { BenchOptions } from './solve-plans.ts';
import { median, table } from './table.ts';

const CALLS = 200;
const LENGTHS = [1, 1, 1, 2, 3, 4, 7];
/** For the larger repair, of which only the first is waited for. */
const SEARCH_SECONDS = 10;

interface Measured {
  seconds: number;
  searchSeconds: number;
  outcome: string;
  isKept: boolean;
  isOnCall: boolean;
  isUnderWay: boolean;
}

/** Licensed, not absent, and with no duty that others count on, on that date or at that time. It asks none of the stand-in code. */
function hasFreePerson({ context, grid }: Rostered, sick: number, { day, single, parts }: Vacancy): boolean {
  const { plan, calendar, asNeeded, away } = context;
  const today = Math.floor(calendar.wallAt(parts[0].start) / DAY);
  const isBusy = (row: number, on: number): boolean =>
    !!calendar.dates[on] &&
    calendar.alphabet.members[grid[row * calendar.days + on]].some(
      (one) =>
        !asNeeded[one - 1] &&
        (on === day || totalOverlap(calendar.partsOf(on, one), calendar.partsOf(day, single)) > 0),
    );
  return plan.employees.some(
    (_, row) =>
      row !== sick &&
      context.isLicensed(row, plan.shifts[single - 1].type, day) &&
      !away[row][day] &&
      !away[row][today] &&
      ![day - 1, day, day + 1].some((on) => isBusy(row, on)),
  );
}

/** Runs a way as its command, and compares the stored outcome with what the way said. */
function keepsItsWord(work: Work, ways: Ways, way: Way, reason: string | undefined, now: number): boolean {
  const command = { ...ways.orderOf(way, reason), id: 'call' } as AnyCommand;
  const { work: after, confirmation } = execute(work, command, { time: now * MINUTE_MS, isPublished: true });
  const [problem, grid] = [compile(after.plan), gridOfWork(after)];
  const broken = score(problem, grid).breaches.filter((breach) => isHard(breach) && !isOpenShift(breach));
  const open = vacanciesOn({ context: problem.context, grid }, problem.calendar.dates.keys());
  return (
    !confirmation &&
    grid.every((duty, cell) => duty === way.grid[cell]) &&
    JSON.stringify(open) === JSON.stringify(way.open) &&
    broken.length === way.breaches.length &&
    (reason === undefined || broken.every((breach) => exceptionFor(problem.context, breach)))
  );
}

async function searched(ways: Ways): Promise<Way | undefined> {
  const { input, wayOf } = ways.search(new Map());
  const until = Date.now() + 1000 * SEARCH_SECONDS;
  const channel = withDeadline({ secondsLeft: () => (until - Date.now()) / 1000 });
  const { plan, options, ...lines } = input;
  for await (const { proposals } of proposeRepairs(
    plan,
    toGrid(plan, lines),
    repairOptionsSchema.parse(options),
    channel,
  ))
    return wayOf(proposals[0]);
  return undefined;
}

async function callsIn(plan: Plan, timeLimit: number, row: (...cells: (string | number)[]) => void): Promise<void> {
  const { grid, problem: solved } = await solvedProgress(plan, { timeLimit });
  const work: Work = { plan: solved.context.plan, draft: { start: plan.start, ...toLines(plan, grid) }, shelf: {} };
  const problem = compile(work.plan);
  const { context, calendar } = problem;
  const [rostered, random] = [{ context, grid }, new Random(1)];
  const duties = [...grid].flatMap((duty, cell) =>
    calendar.alphabet.members[duty].filter((one) => !context.asNeeded[one - 1]).map((single) => ({ cell, single })),
  );
  const calls: Measured[] = [];
  while (calls.length < CALLS) {
    const { cell, single } = random.pick(duties);
    const [employee, day] = [Math.floor(cell / calendar.days), cell % calendar.days];
    const { start, end } = calendar.dutySpan(day, single);
    const now = start - DAY / 2 + random.below(end - start + DAY / 2);
    const from = calendar.dates[day];
    const reported = {
      kind: 'absence',
      employee: plan.employees[employee].id,
      reason: 'sick',
      from,
      to: addDays(from, random.pick(LENGTHS) - 1),
    } as const;
    const part = leavingAt(rostered, employee, day, now);
    const event: PlanEvent = part ? { ...reported, part } : (fromNowOn(rostered, reported, now) ?? reported);
    const firstOpen = addDays(plan.start, Math.max(0, Math.floor(calendar.wallAt(now) / DAY)));

    const started = performance.now();
    const ways = new Ways(problem, grid, [event], { now, firstOpen });
    const small = ways.smallWays();
    const seconds = (performance.now() - started) / 1000;
    const larger = small.lawful ? undefined : await searched(ways);
    const searchSeconds = (performance.now() - started) / 1000;
    const found = { ...small, lawful: small.lawful ?? (larger?.breaches.length === 0 ? larger : undefined) };
    const coverable = ways.vacancies.filter((vacancy) => hasFreePerson(rostered, employee, vacancy));
    const covers = (way?: Way): boolean =>
      !!way && !way.open.some((open) => coverable.some((one) => one.day === open.day && one.single === open.single));
    const kept = Object.entries(found).map(
      ([kind, way]) => !way || keepsItsWord(work, ways, way, kind === 'exception' ? 'Test' : undefined, now),
    );
    const outcome = covers(found.lawful)
      ? small.lawful
        ? 'small'
        : 'larger'
      : covers(found.exception)
        ? 'exception'
        : covers(found.open)
          ? 'nobody'
          : 'uncovered';
    calls.push({
      seconds,
      searchSeconds,
      outcome,
      isKept: kept.every(Boolean),
      isOnCall: isOnCall(plan.shifts[single - 1]),
      isUnderWay: !!part,
    });
  }
  const count = (outcome: string): number => calls.filter((call) => call.outcome === outcome).length;
  const timesOf = (seconds: number[]): string =>
    seconds.length > 0 ? `${median(seconds).toFixed(2)} / ${Math.max(...seconds).toFixed(2)}` : '–';
  row(
    plan.name,
    `${calls.filter((call) => call.isUnderWay).length} / ${calls.filter((call) => call.isOnCall).length}`,
    ...['small', 'larger', 'exception', 'nobody', 'uncovered'].map(count),
    calls.filter(({ isKept }) => !isKept).length,
    timesOf(calls.map(({ seconds }) => seconds)),
    timesOf(calls.filter((call) => call.isOnCall).map(({ seconds }) => seconds)),
    timesOf(calls.filter(({ outcome }) => outcome === 'larger').map(({ searchSeconds }) => searchSeconds)),
  );
}

/** Sick calls for any duty, from twelve hours before it to its last minute, in the sample year or in a folder's plans. */
export async function sickCalls({ timeLimit, match }: BenchOptions, folder?: string): Promise<void> {
  const row = table(`${CALLS} sick calls at any hour: how they are covered, and seconds as median / worst`, [
    'Plan',
    'Under way / on-call',
    'Lawfully at once',
    'By a larger repair',
    'With an exception',
    'Nobody free',
    'Not covered',
    'Not as previewed',
    'First proposal',
    'For on-call',
    'Larger repair',
  ]);
  if (!folder) return callsIn(samplePlan('year'), timeLimit, row);
  for (const name of readdirSync(folder).filter((one) => new RegExp(match).test(one)))
    await callsIn(await readPlan(readFileSync(join(folder, name))), timeLimit, row);
}
