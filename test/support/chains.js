import { between } from '../../shared/editing/chain/link.ts';
import { planNextYear } from '../../shared/editing/next-year.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { addDays, daysBetween } from '../../shared/time/dates.ts';

/**
 * One plan with its roster as several, each beginning on one of `dates`. As a program would write them, each has all entries
 * and all terms, and only the first has opening figures and a history.
 */
export function cutAt({ plan, draft }, dates) {
  const starts = [plan.start, ...dates];
  return starts.map((start, at) => {
    const end = at < dates.length ? addDays(dates[at], -1) : plan.end;
    const [from, to] = [start, end].map((date) => daysBetween(draft.start, date));
    const part = (line) =>
      line && Object.fromEntries(Object.entries(line).map(([id, row]) => [id, row.slice(from, to + 1)]));
    const later = at > 0 && {
      history: [],
      employees: plan.employees.map((person) => ({ ...person, carried: undefined })),
    };
    return JSON.parse(
      JSON.stringify({
        plan: { ...plan, name: `${plan.name} ${at + 1}`, start, end, ...later },
        draft: { start, roster: part(draft.roster), secondLine: part(draft.secondLine) },
      }),
    );
  });
}

/** Stores them in turn, each following the one before, and gives their ids. */
export async function storeChain(call, parts) {
  const ids = [];
  for (const part of parts) ids.push((await call('plans.create', { ...part, follows: ids.at(-1) })).id);
  return ids;
}

/** The plan after one with this roster, as it reads once linked. */
export function nextAfter(plan, grid, options) {
  const next = parsePlan(planNextYear(plan, grid, { name: 'Next', holidays: [], takesTurns: false, ...options }));
  return between({ plan: next, draft: null }, { plan, draft: { start: plan.start, ...toLines(plan, grid) } });
}
