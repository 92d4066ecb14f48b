import { cellTables } from '../../constraints/cells.ts';
import { HARD, indexesOf, isRequiredCover, ofForm } from '../../constraints/forms.ts';
import { message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import type { ShiftType } from '../../plan/format/schema.ts';
import { codeOf, nameOf } from '../../plan/names.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import type { IsoDate } from '../../time/dates.ts';
import { describeRule, withArticle } from '../sentences.ts';
import { shortOfCapacity } from './capacity.ts';
import type { Conflict } from './conflict.ts';
import { shortOfHeads } from './short-hours.ts';

/** Shortfalls that counting alone proves, fast enough to follow the user's typing. Finding none proves nothing. */
export function findShortfalls(problem: CompiledPlan): Conflict[] {
  if (problem.employees === 0) return [];
  const stretches: { facts: Facts; from: number; to: number }[] = [];
  // Days that are wholly pinned, such as the past, have no required cover left.
  const required = new Set(
    ofForm(problem, 'cover')
      .filter(isRequiredCover)
      .map(({ day }) => day),
  );
  // Where people share a shift's hours, counting heads proves nothing.
  for (const { day, span } of ofForm(problem, 'cover')) if (span) required.delete(day);
  const { alphabet } = problem.calendar;
  const singles = range(1, problem.context.demand.length).filter((single) => !problem.context.asNeeded[single - 1]);
  const holding = problem.context.demand.map((_, shift) =>
    [...alphabet.members.keys()].filter((duty) => alphabet.members[duty].includes(shift + 1)),
  );
  // Shifts that one person can hold together do not compete for people.
  const first = alphabet.unpaired(singles);
  const groups = [first, alphabet.unpaired(singles.filter((single) => !first.includes(single)))].map((group) =>
    group.map((single) => single - 1),
  );
  for (let day = 0; day < problem.calendar.days; day++) {
    const facts = required.has(day)
      ? (shortOfPeople(problem, day, holding, groups[0]) ?? shortOfPeople(problem, day, holding, groups[1]))
      : undefined;
    const last = stretches.at(-1);
    if (facts && last?.to === day - 1 && JSON.stringify(last.facts) === JSON.stringify(facts)) last.to = day;
    else if (facts) stretches.push({ facts, from: day, to: day });
  }
  return [
    ...stretches.map(({ facts, from, to }) =>
      describeDays(problem, facts, problem.calendar.dates[from], problem.calendar.dates[to]),
    ),
    ...shortOfHeads(problem),
    ...shortOfCapacity(problem),
  ];
}

interface Facts {
  shifts: number[];
  needed: number;
  available: number;
  barred: number[];
  rules: number[];
  absences: number[];
}

/** Matches people to the day's required places. What cannot be matched points to shifts that together have too few candidates. */
function shortOfPeople(problem: CompiledPlan, day: number, holding: number[][], rivals: number[]): Facts | undefined {
  const { context, calendar, employees } = problem;
  const { allowed } = cellTables(problem);
  const can = (employee: number, shift: number): boolean =>
    holding[shift].some((duty) => allowed[(employee * calendar.days + day) * calendar.duties + duty] === 1);
  const placeOf = new Int32Array(employees).fill(-1);
  const fill = (shift: number, visited: Set<number>): boolean => {
    visited.add(shift);
    for (const wantsFree of [true, false]) {
      for (let employee = 0; employee < employees; employee++) {
        const held = placeOf[employee];
        if (!can(employee, shift) || (wantsFree ? held >= 0 : visited.has(held) || !fill(held, visited))) continue;
        placeOf[employee] = shift;
        return true;
      }
    }
    return false;
  };
  const short = new Set<number>();
  for (const shift of rivals) {
    for (let place = 0; place < context.demand[shift][day].min; place++) {
      const visited = new Set<number>();
      if (fill(shift, visited)) continue;
      visited.forEach((rival) => short.add(rival));
      break;
    }
  }
  return short.size > 0
    ? factsOf(
        problem,
        day,
        [...short].sort((a, b) => a - b),
        can,
      )
    : undefined;
}

function factsOf(
  problem: CompiledPlan,
  day: number,
  shifts: number[],
  can: (employee: number, shift: number) => boolean,
): Facts {
  const { plan, demand } = problem.context;
  const types = typesOf(problem, shifts);
  const holders = [...plan.employees.keys()].filter((employee) =>
    types.some(({ id }) => problem.context.isLicensed(employee, id, day)),
  );
  const barred = holders.filter((employee) => !shifts.some((shift) => can(employee, shift)));
  const sources = ofForm(problem, 'cell')
    .filter(
      (cell) =>
        cell.weight === HARD &&
        cell.from <= day &&
        day <= cell.to &&
        holders.includes(cell.employee) &&
        shifts.some((shift) => cell.duties[shift + 1]),
    )
    .map(({ source }) => source);
  const needed = sum(shifts.map((shift) => demand[shift][day].min));
  return {
    shifts,
    needed,
    available: holders.length - barred.length,
    barred,
    rules: indexesOf(sources, 'rule'),
    absences: indexesOf(sources, 'absence'),
  };
}

export function typesOf({ context: { plan } }: CompiledPlan, shifts: number[]): ShiftType[] {
  return plan.shiftTypes.filter(({ id }) => shifts.some((shift) => plan.shifts[shift].type === id));
}

function describeDays(
  problem: CompiledPlan,
  { shifts, needed, available, barred, rules, absences }: Facts,
  from: IsoDate,
  to: IsoDate,
): Conflict {
  const { plan } = problem.context;
  const absent = plan.employees.filter(({ id }) => absences.some((index) => plan.absences[index].employee === id));
  const codes = shifts.map((shift) => codeOf(plan.shifts[shift]));
  const parts = [
    message('shortfall.day', {
      date: { date: from, to },
      shifts: codes,
      types: { anyOf: typesOf(problem, shifts).map(nameOf) },
      needed,
      available,
      missing: needed - available,
    }),
    ...(absent.length > 0 ? [message('shortfall.absent', { names: absent.map(nameOf) })] : []),
    ...rules.map((index) =>
      message('shortfall.barred', { rule: withArticle(plan.rules[index], describeRule(plan, plan.rules[index])) }),
    ),
  ];
  return {
    text: message('sentence', { text: { inTurn: parts } }),
    from,
    to,
    rules,
    absences,
    employees: barred.map((employee) => plan.employees[employee].id),
  };
}
