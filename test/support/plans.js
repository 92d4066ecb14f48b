import { isHard, score } from '../../shared/constraints/score.ts';
import { faultsOf } from '../../shared/messages/message.ts';
import { say } from '../../shared/messages/translate.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { describeBreach } from '../../shared/report/verdict/breaches.ts';
import { compile } from '../../shared/rules/compile.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { addDays } from '../../shared/time/dates.ts';

export const MONDAY = '2027-01-04';
const daily = (people) => ({ weekday: people, weekend: people, holiday: people });
export const people = (count, licenses = ['T']) =>
  Array.from({ length: count }, (_, i) => ({ id: `E${i + 1}`, licenses }));
export const shift = (id, hours, cover = 1, extra = {}) => ({ id, type: 'T', hours, cover: daily(cover), ...extra });
export const THREE_SHIFTS = [shift('M', '06:00-14:00'), shift('A', '14:00-22:00'), shift('N', '22:00-06:00')];

export function planData({ start = MONDAY, days = 7, ...fields } = {}) {
  return {
    format: 'watchbill-plan',
    version: 1,
    name: 'Test',
    start,
    end: addDays(start, days - 1),
    timeZone: 'Europe/Zurich',
    shiftTypes: [{ id: 'T' }],
    shifts: THREE_SHIFTS,
    employees: people(1),
    ...fields,
  };
}

export const planOf = (fields) => parsePlan(planData(fields));

export const shiftsIn = (row) => [...row.replaceAll(' ', '')].map((letter) => (letter === '-' ? null : letter));

/** Rows are strings with a shift's letter, or `-`, for each day; spaces are only for the eye. */
export function gridOf(plan, rows) {
  return toGrid(plan, { roster: Object.fromEntries(plan.employees.map(({ id }, i) => [id, shiftsIn(rows[i])])) });
}

/** The same with `second` as the rows of the second line. */
export function pairedGridOf(plan, rows, second) {
  const line = (own) => Object.fromEntries(own.map((row, i) => [plan.employees[i].id, shiftsIn(row)]));
  return toGrid(plan, { roster: line(rows), secondLine: line(second) });
}

export function rowsOf(roster) {
  return Object.values(roster).map((row) => row.map((id) => id ?? '-').join(''));
}

export function judge(rows, fields = {}, second = []) {
  const plan = planOf({ days: rows[0].replaceAll(' ', '').length, employees: people(rows.length), ...fields });
  const problem = compile(plan);
  const grid = pairedGridOf(plan, rows, second);
  const scored = score(problem, grid);
  const from = (kind) => scored.breaches.filter(({ constraint }) => constraint.source.kind === kind);
  const sentences = (kind) =>
    from(kind)
      .filter(isHard)
      .map((breach) => say(describeBreach(problem, grid, breach)));
  const cost = (kind) => from(kind).reduce((total, { amount, constraint }) => total + amount * constraint.weight, 0);
  return { ...scored, plan, problem, grid, from, sentences, cost };
}

/** What a rule costs as a should of weight 1. */
export function penalty(rule, rows, fields = {}) {
  return judge([rows].flat(), { rules: [{ weight: 1, ...rule }], ...fields }).cost('rule');
}

export async function faultsFrom(work) {
  try {
    await work();
  } catch (error) {
    return faultsOf(error).map(say);
  }
  return [];
}

/** Of two people, the first has worked a season that comes round on the first two days. */
export const lastChristmas = {
  seasons: [{ id: 'X', name: 'Christmas', from: '2026-01-04', to: '2026-01-05' }],
  employees: [1, 0].map((worked, at) => ({
    id: `E${at + 1}`,
    licenses: ['T'],
    carried: { seasons: [{ season: 'X', year: 2026, worked, leave: 0 }] },
  })),
};
