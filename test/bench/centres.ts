import { Random } from '../../main/solver/core/random.ts';
import { emptyPlan } from '../../shared/editing/systems.ts';
import { range } from '../../shared/numbers.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { chooseOption } from '../../shared/rules/sets/editions.ts';
import { addRuleSet } from '../../shared/rules/sets/sets.ts';
import { addDays, datesBetween } from '../../shared/time/dates.ts';

const START = '2027-01-04';
const PEOPLE_A_DESK = 6;
const WISHES_A_WEEK = 0.5;

/** Desks that are staffed around the clock by six people each, half of them leads, under Swiss law and rules of comfort. */
export function centrePlan(desks: number, weeks: number, seed = 1): Plan {
  const random = new Random(seed);
  const employees = range(0, PEOPLE_A_DESK * desks - 1).map((index) => ({
    id: `E${index + 1}`,
    licenses: ['DESK'],
    fte: index % 5 === 4 ? 0.8 : 1,
    groups: index % 2 === 0 ? ['LEADS'] : [],
  }));
  // Vacation weeks go round in turn, so that few people are away at once.
  const turns = random.shuffled(range(0, weeks - 1));
  const absences = employees.flatMap(({ id: employee }, index) =>
    range(0, Math.round((5 * weeks) / 52) - 1).map((turn) => {
      const from = addDays(START, 7 * turns[(index + turn * (employees.length + 1)) % weeks]);
      return { employee, kind: 'vacation', from, to: addDays(from, 4) };
    }),
  );
  const preferences = employees.flatMap(({ id: employee }) =>
    range(1, WISHES_A_WEEK * weeks).map(() => ({
      employee,
      date: addDays(START, random.below(7 * weeks)),
      work: false,
    })),
  );
  const cover = { weekday: desks, weekend: desks, holiday: desks };
  const plan = parsePlan({
    ...emptyPlan(
      `${desks} desks, ${employees.length} people, ${weeks} weeks`,
      START,
      addDays(START, 7 * weeks - 1),
      'Europe/Zurich',
    ),
    holidays: ['2027-03-26', '2027-03-29', '2027-05-06', '2027-05-17', '2027-09-20'],
    shiftTypes: [{ id: 'DESK' }],
    shifts: Object.entries({ M: '06:00-14:00', A: '14:00-22:00', N: '22:00-06:00' }).map(([id, hours]) => ({
      id,
      type: 'DESK',
      hours,
      cover,
    })),
    groups: [{ id: 'LEADS' }],
    employees,
    absences,
    preferences,
    rules: desks > 1 ? [{ kind: 'groupCover', groups: ['LEADS'], min: 1 }] : [],
  });
  for (const name of ['swiss', 'comfort'] as const) addRuleSet(plan, name);
  chooseOption(plan, 'sundays17', true);
  return plan;
}

/** In the style of Curtois's instances: cover with a steep price below its ideal, hours within a band, runs and weekends. */
export function manyShiftsPlan(people = 120, shiftCount = 18, weeks = 4, seed = 1): Plan {
  const random = new Random(seed);
  const clock = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16);
  const shifts = range(0, shiftCount - 1).map((index) => {
    const start = 300 + 60 * Math.floor((17 * index) / shiftCount);
    const hours = `${clock(start)}-${clock(start + random.pick([480, 480, 600, 720]))}`;
    return { id: `S${index + 1}`, type: `S${index + 1}`, hours, cover: { weekday: 0, weekend: 0, holiday: 0 } };
  });
  const dates = datesBetween(START, addDays(START, 7 * weeks - 1));
  const employees = range(1, people).map((number) => ({
    id: `E${number}`,
    licenses: shifts.filter(() => random.next() < 0.5).map(({ id }) => id),
  }));
  const mean = (0.54 * people) / shiftCount;
  return parsePlan({
    ...emptyPlan(`${people} people, ${shiftCount} shifts`, START, dates[dates.length - 1], 'UTC'),
    shiftTypes: shifts.map(({ id }) => ({ id })),
    shifts,
    employees,
    specialCover: shifts.flatMap(({ id: shift }) =>
      dates.map((date) => ({
        shift,
        from: date,
        to: date,
        ideal: Math.round(mean * (0.5 + random.next())),
        underWeight: 100,
        overWeight: 1,
      })),
    ),
    preferences: employees.flatMap(({ id: employee, licenses }) =>
      range(1, 2 * weeks).map(() => ({
        employee,
        date: random.pick(dates),
        work: random.next() < 0.6,
        shift: random.pick(licenses),
        weight: 1 + random.below(3),
      })),
    ),
    rules: [
      { kind: 'restHours', min: 14 },
      { kind: 'hourCount', min: 33 * weeks, max: 36 * weeks, per: 'plan' },
      { kind: 'workRun', min: 2, max: 5 },
      { kind: 'offRun', min: 2 },
      { kind: 'weekendCount', max: weeks / 2, per: 'plan' },
    ],
    weights: { workload: 0, weekend: 0 },
  });
}
