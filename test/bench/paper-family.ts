import { Random } from '../../main/solver/core/random.ts';
import { range } from '../../shared/numbers.ts';
import type { Absence, Plan, Preference } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { addDays, datesBetween } from '../../shared/time/dates.ts';

export interface PaperCase {
  /** A multiple of 12; cover grows in step. */
  employees: number;
  weeks: number;
  /** The share of 8-hour slots on which people have a wish. */
  preferences: number;
  seed: number;
}

const HOLIDAYS = [
  '2020-01-01',
  '2020-01-02',
  '2020-04-10',
  '2020-04-13',
  '2020-05-21',
  '2020-06-01',
  '2020-09-21',
  '2020-12-25',
];
const SLOTS = ['06:00-14:00', '14:00-22:00', '22:00-06:00'];
const UNAVAILABLE_SHARE = 0.05;
const VACATION_WEEKS_A_YEAR = 5;

/** A random plan with the team, shifts, rules and rates of Park and Vrettos's experiments. */
export function paperPlan({ employees, weeks, preferences, seed }: PaperCase): Plan {
  const random = new Random(seed);
  const start = weeks > 26 ? '2019-12-30' : '2020-03-30';
  const dates = datesBetween(start, addDays(start, 7 * weeks - 1));
  const cover = (weekday: number, weekend: number, holiday: number): object => ({
    weekday: (weekday * employees) / 12,
    weekend: (weekend * employees) / 12,
    holiday: (holiday * employees) / 12,
  });
  const team = range(1, employees).map((i) => ({
    id: `E${String(i).padStart(3, '0')}`,
    licenses: ['SW', i % 2 ? 'P' : 'OM'],
  }));
  const absences: Absence[] = [];
  const wishes: Preference[] = [];
  // As a manager would, approve no absence that leaves fewer than half of a license group.
  const away = [0, 1].map(() => dates.map(() => 0));
  for (const [index, { id: employee }] of team.entries()) {
    const own = new Set<number>();
    const approve = (kind: Absence['kind'], from: number, to: number): boolean => {
      if (range(from, to).some((day) => own.has(day) || away[index % 2][day] >= employees / 4)) return false;
      for (const day of range(from, to)) {
        own.add(day);
        away[index % 2][day]++;
      }
      return absences.push({ employee, kind, from: dates[from], to: dates[to] }) > 0;
    };
    let vacations = Math.floor((VACATION_WEEKS_A_YEAR * weeks) / 52 + random.next());
    for (const week of random.shuffled(range(0, weeks - 1)))
      if (vacations > 0 && approve('vacation', 7 * week, 7 * week + 4)) vacations--;
    for (const day of dates.keys()) if (random.next() < UNAVAILABLE_SHARE) approve('unavailable', day, day);
    for (const date of dates.filter((_, day) => !own.has(day))) {
      for (const hours of SLOTS)
        if (random.next() < preferences) wishes.push({ employee, date, hours, work: random.next() < 0.5 });
    }
  }
  return parsePlan({
    format: 'watchbill-plan',
    version: 1,
    name: `${employees} people, ${weeks} weeks, ${Math.round(preferences * 100)}% wishes`,
    start,
    end: dates.at(-1),
    timeZone: 'Europe/Zurich',
    holidays: HOLIDAYS.filter((date) => dates.includes(date)),
    shiftTypes: [
      { id: 'SW', name: 'Switching' },
      { id: 'P', name: 'On-call' },
      { id: 'OM', name: 'Outage planning' },
    ],
    shifts: [
      { id: 'M', type: 'SW', hours: SLOTS[0], weekendHours: '06:00-18:00', cover: cover(1, 1, 1) },
      { id: 'A', type: 'SW', hours: SLOTS[1], cover: cover(1, 0, 1) },
      { id: 'N', type: 'SW', hours: SLOTS[2], weekendHours: '18:00-06:00', cover: cover(1, 1, 1) },
      { id: 'P', type: 'P', hours: '06:00-06:00', cover: cover(1, 1, 1) },
      { id: 'OM', type: 'OM', hours: '06:00-06:00', cover: cover(1, 0, 0) },
    ],
    rules: [
      { kind: 'restHours', types: ['SW'], min: 11 },
      { kind: 'forbiddenSequence', shifts: ['P', 'M'] },
      { kind: 'shiftsPerWeek', types: ['SW'], min: 1, max: 5 },
      { kind: 'restDays', min: Math.floor(3.5 * weeks) },
      { kind: 'restSundays', min: Math.floor(weeks / 2) },
    ],
    employees: team,
    absences,
    preferences: wishes,
  });
}
