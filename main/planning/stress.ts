import { excusePins } from '../../shared/constraints/excuse.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { isComplete, score } from '../../shared/constraints/score.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { range } from '../../shared/numbers.ts';
import type { Absence, Plan } from '../../shared/plan/format/schema.ts';
import { usualHeads } from '../../shared/plan/needs/usual-mix.ts';
import { repairOptionsSchema } from '../../shared/planning/repair.ts';
import { standInCounts } from '../../shared/planning/resilience.ts';
import type { StressFindings, StressOptions } from '../../shared/planning/stress.ts';
import { openShiftsOf } from '../../shared/report/verdict/open-time.ts';
import { compile } from '../../shared/rules/compile.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import type { DayRange } from '../../shared/time/days.ts';
import type { Channel } from '../solver/core/channel.ts';
import { withDeadline } from '../solver/core/budget.ts';
import { ALONE, inRounds } from '../solver/core/crew.ts';
import { Random } from '../solver/core/random.ts';
import { highs } from '../solver/milp/highs.ts';
import { PLANNING } from './parameters.ts';
import { setUpRepair } from './repair/propose.ts';
import { drawSpells, spellLength } from './sickness.ts';

const REPORT_EVERY = 5;

interface SickCall extends DayRange {
  spells: Absence[];
}

interface Mended extends Pick<StressFindings, 'failed' | 'open'> {
  struck: Set<number>;
  /** By `type * days + day`. */
  openAt: Set<number>;
  changes: number;
}

/** Draws sick calls, and mends each from its first day with the repair that the manager would use. Any crew draws the same calls. */
export async function* stressTest(
  pinned: Plan,
  grid: Grid,
  { rate, length, draws, seed }: StressOptions,
  channel: Channel,
  crew = ALONE,
): AsyncGenerator<StressFindings> {
  const solver = await highs();
  const random = new Random(seed);
  if (!isComplete(score(excusePins(compile(pinned)), grid))) throw new InputError(message('fault.stressIncomplete'));
  // A pin does not keep anyone from falling sick, and neither wishes nor patterns bear on how few cells must change.
  const plan = { ...pinned, pins: [], preferences: [], patterns: [] };
  const problem = compile(plan);
  const { context, calendar } = problem;
  const { days, duties, dates } = calendar;
  const present = [...grid.keys()].filter(
    (cell) =>
      context.isEmployed(Math.floor(cell / days), cell % days) && !context.away[Math.floor(cell / days)][cell % days],
  );
  const counts = standInCounts(problem, grid);
  const typeOf = (shift: string | null): number =>
    Math.max(
      0,
      plan.shiftTypes.findIndex(({ id }) => plan.shifts.some((other) => other.id === shift && other.type === id)),
    );
  const found: StressFindings = {
    ...{ draws: 0, failed: 0, open: 0, changes: [], calls: (present.length * rate) / length },
    struck: dates.map(() => 0),
    openBy: plan.shiftTypes.map(() => dates.map(() => 0)),
    unbacked: plan.shiftTypes.map(({ id }) =>
      dates.map((_, day) =>
        plan.shifts.some(
          ({ type }, shift) =>
            type === id && usualHeads(context, 'min')[shift][day] > 0 && counts[day * duties + shift + 1] === 0,
        ),
      ),
    ),
  };

  const calls = range(1, present.length > 0 ? draws : 0).map(() =>
    drawCall(plan, dates, random.pick(present), rate, length, random),
  );
  const mend = ({ from, to, spells }: SickCall): Mended | undefined => {
    if (channel.secondsLeft() <= 0) return undefined;
    const options = repairOptionsSchema.parse({ from: dates[from] });
    const own = withDeadline(channel, PLANNING.repair.secondsPerSickCall);
    const { judged, repair } = setUpRepair(
      solver,
      { ...plan, absences: [...plan.absences, ...spells] },
      grid,
      options,
      own,
    );
    const mended = repair.firstComplete();
    const openShifts = mended.open > 0 ? openShiftsOf(judged, score(judged, mended.grid), mended.grid) : [];
    const openDays = openShifts.map(({ date }) => calendar.dayOf(date));
    return {
      struck: new Set([...range(from, to), ...openDays]),
      openAt: new Set(openShifts.map(({ shift }, i) => typeOf(shift) * days + openDays[i])),
      failed: Number(!isComplete(mended)),
      open: mended.open,
      changes: mended.grid.filter((duty, at) => duty !== grid[at]).length,
    };
  };
  for (const round of inRounds(crew, calls, mend, REPORT_EVERY)) {
    if (round.length === 0) break;
    for (const { struck, openAt, failed, open, changes } of round) {
      for (const day of struck) found.struck[day]++;
      for (const at of openAt) found.openBy[Math.floor(at / days)][at % days]++;
      found.failed += failed;
      found.open += open;
      found.draws = found.changes.push(changes);
    }
    yield found;
  }
  yield found;
}

/** The person of a cell falls sick on its day, and others may be sick meanwhile. */
function drawCall(plan: Plan, dates: IsoDate[], cell: number, rate: number, length: number, random: Random): SickCall {
  const [caller, from] = [Math.floor(cell / dates.length), cell % dates.length];
  const to = Math.min(dates.length - 1, from + spellLength(random, length) - 1);
  const spells = plan.employees.flatMap(({ id: employee }, row) =>
    (row === caller ? [{ from, to }] : drawSpells(random, rate, length, from, to)).map((spell): Absence => ({
      employee,
      kind: 'sick',
      from: dates[spell.from],
      to: dates[spell.to],
    })),
  );
  return { from, to, spells };
}
