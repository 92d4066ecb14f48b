import { Random } from '../../main/solver/core/random.ts';
import { newPlan } from '../../shared/editing/new-plan.ts';
import { emptyPlan } from '../../shared/editing/systems.ts';
import { range } from '../../shared/numbers.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';

const YEAR = { start: '2027-01-04', end: '2028-01-02' };

/** One desk around the clock, under Swiss law and "Good to work", as the guided start makes it. */
export function crewsPlan({
  crews,
  weeklyHours,
  onCall,
}: {
  crews: number;
  weeklyHours?: number;
  onCall?: boolean;
}): Plan {
  const name = `${crews} crews${weeklyHours ? ', office days' : ''}${onCall ? ', on-call' : ''}`;
  const people = range(1, crews).map(() => ({ fte: 1 }));
  return newPlan({
    name,
    ...YEAR,
    timeZone: 'Europe/Zurich',
    sets: ['swiss', 'comfort'],
    system: 'threeShifts',
    people,
    weeklyHours,
    office: true,
    onCall,
  });
}

/** In the style of Musliu's instances. Its cover is that of a rotation drawn at random, so one exists. */
export function plantedPlan(weeks: number, seed = 1): Plan {
  const random = new Random(seed);
  const ids = ['M', 'A', 'N'];
  const leastWork = 3 + random.below(2);
  let cycle: (string | null)[] = [];
  while (cycle.length !== 7 * weeks) {
    if (cycle.length > 7 * weeks) cycle = [];
    const work = ids.flatMap((id) => new Array<string>(random.pick([0, 0, 2, 3, 4])).fill(id));
    if (work.length >= leastWork && work.length <= 7)
      cycle.push(...work, ...new Array<null>(random.pick([2, 2, 2, 3, 4])).fill(null));
  }
  return parsePlan({
    ...emptyPlan(`Planted, ${weeks} weeks`, YEAR.start, YEAR.end, 'UTC'),
    shiftTypes: [{ id: 'T' }],
    shifts: ['06:00-14:00', '14:00-22:00', '22:00-06:00'].map((hours, i) => ({
      id: ids[i],
      type: 'T',
      hours,
      cover: { weekday: 0, weekend: 0, holiday: 0 },
    })),
    specialCover: ids.flatMap((shift) =>
      range(1, 7).map((weekday) => {
        const min = cycle.filter((id, day) => id === shift && day % 7 === weekday - 1).length;
        return { shift, weekdays: [weekday], min, max: min };
      }),
    ),
    employees: range(1, weeks).map((number) => ({ id: `E${number}`, licenses: ['T'] })),
    rules: [
      { kind: 'workRun', min: leastWork, max: 7 },
      { kind: 'offRun', min: 2, max: 4 },
      ...ids.map((id, i) => ({ kind: 'sameShiftRun', shifts: [id], min: 2, max: 6 - i })),
      { kind: 'forwardRotation' },
    ],
  });
}
