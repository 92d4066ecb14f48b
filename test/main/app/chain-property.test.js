import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Commands } from '../../../main/app/commands.ts';
import { PlanList } from '../../../main/app/plan-list.ts';
import { openDatabase } from '../../../main/store/database.ts';
import { Store } from '../../../main/store/store.ts';
import { isHard } from '../../../shared/constraints/score.ts';
import { accountsOf, contextOf, gridOfWork } from '../../../shared/editing/work.ts';
import { range } from '../../../shared/numbers.ts';
import { Alphabet } from '../../../shared/plan/duties/alphabet.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { definitionOf } from '../../../shared/rules/library.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addRuleSet } from '../../../shared/rules/sets/sets.ts';
import { addDays, daysBetween } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { cutAt, storeChain } from '../../support/chains.js';
import { scratchFolder } from '../../support/folders.js';
import { people, planOf, shift, THREE_SHIFTS } from '../../support/plans.js';

const RUNS = Number(process.env.WATCHBILL_CHAIN_RUNS ?? 300);
const OWED_FOR_DAYS = 56;

/** These count over a plan, or go by which shifts it staffs around the clock, so they mean something else in each part. */
const isOfPlan = (rule) =>
  rule.per === 'plan' ||
  rule.kind === 'traineeShare' ||
  rule.only === 'rotating' ||
  (rule.kind === 'hourCount' && rule.min > 0) ||
  definitionOf(rule.kind).family === 'fairness' ||
  (['restDays', 'restSundays'].includes(rule.kind) && !rule.yearly) ||
  (rule.kind === 'own' && /weekends with/.test(rule.text));

function withRosterAndCuts(arbitrary) {
  return arbitrary.chain((plan) => {
    const [days, duties] = [daysBetween(plan.start, plan.end) + 1, new Alphabet(plan.shifts).members.length];
    const size = days * plan.employees.length;
    return fc.record({
      plan: fc.constant(plan),
      cells: fc.array(fc.noBias(fc.integer({ min: -2, max: duties - 1 })), { minLength: size, maxLength: size }),
      cuts: fc.uniqueArray(fc.noBias(fc.integer({ min: 1, max: days - 1 })), { minLength: 1, maxLength: 3 }),
    });
  });
}

/** Each breach as what it is about, whom, and its dates. */
function breachesIn(work) {
  const { dates } = contextOf(work.plan).calendar;
  const { open, law, musts, exceptions, doubts, shoulds } = verdictOf(compile(work.plan), gridOfWork(work));
  return [...open, ...law, ...musts, ...exceptions, ...doubts, ...shoulds].map((breach) => {
    const { kind, index } = breach.constraint.source;
    // A plan is told, as a should, of the hours that its last night leaves short in the next.
    const { isBeside = false } = breach.constraint;
    const what = [kind, ['rule', 'cover'].includes(kind) && index, breach.employees, isBeside || isHard(breach)].join(
      ' ',
    );
    if (isBeside) return { what, from: addDays(dates[breach.from], -1), to: addDays(dates[breach.to], 1) };
    // Rest that is owed for a neighbour's day shows on the nearest day of the plan.
    const beyond = (isAtEdge) => (isAtEdge && ['dues', 'rest'].includes(breach.constraint.form) ? OWED_FOR_DAYS : 0);
    const { previous, next } = work.plan.linked ?? {};
    const from = addDays(dates[breach.from], -beyond(previous && breach.from === 0));
    return { what, from, to: addDays(dates[breach.to], beyond(next && breach.to === dates.length - 1)) };
  });
}

const unmatched = (some, others) =>
  some.filter((one) => !others.some(({ what, from, to }) => what === one.what && from <= one.to && one.from <= to));
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, one) => (typeof one === 'number' ? Math.round(one * 1000) / 1000 + 0 : one)));

function daysIn(work, employee) {
  const accounts = accountsOf(work);
  return accounts.days(employee, accounts.context.calendar.within()).map((day) => ({ ...day, from: 0, to: 0 }));
}

async function holdsEqual(store, { plan, cells, cuts }) {
  const days = cells.length / plan.employees.length;
  const edges = cuts.toSorted((a, b) => a - b);
  const grid = Uint8Array.from(cells, (duty) => Math.max(0, duty));
  // Whether a sickness without stored hours has cost any duty is settled between two plans, not three.
  const edgesIn = ({ from, to }) =>
    edges.map((day) => addDays(plan.start, day)).filter((date) => from < date && date <= to);
  plan = {
    ...plan,
    absences: plan.absences.filter((absence) => absence.kind !== 'sick' || edgesIn(absence).length < 2),
  };
  // A plan in which nobody has a duty has no roster yet.
  for (const day of [0, ...edges])
    if (range(0, plan.employees.length - 1).every((row) => !grid[row * days + day])) grid[day] = 1;
  const whole = { plan, draft: { start: plan.start, ...toLines(plan, grid) }, shelf: {} };
  const list = new PlanList(store, new Commands(store, () => undefined));
  const parts = cutAt(
    whole,
    edges.map((day) => addDays(plan.start, day)),
  );
  const ids = await storeChain((_, { follows, ...archive }) => list.create(archive, undefined, follows), parts);
  const chain = ids.map((id) => store.load(id).work);

  const [long, linked] = [breachesIn(whole), chain.flatMap(breachesIn)];
  expect({ missed: unmatched(long, linked), invented: unmatched(linked, long) }).toEqual({ missed: [], invented: [] });
  for (const [row, person] of plan.employees.entries()) {
    if (!(person.weeklyHours ?? plan.weeklyHours)) continue;
    expect(rounded(chain.flatMap((work) => daysIn(work, row)))).toEqual(rounded(daysIn(whole, row)));
    const figures = ({ year, due, taken, left }) => rounded({ year, due, taken, left });
    const years = accountsOf(whole).leave(row).map(figures);
    for (const work of chain) expect(years).toEqual(expect.arrayContaining(accountsOf(work).leave(row).map(figures)));
  }
}

async function check(arbitrary, numRuns) {
  const store = new Store(openDatabase(scratchFolder()), () => Date.parse('2025-01-01'));
  store.database.pragma('synchronous = OFF');
  await fc
    .assert(
      fc.asyncProperty(withRosterAndCuts(arbitrary), (drawn) => holdsEqual(store, drawn)),
      { numRuns },
    )
    .finally(() => store.database.close());
}

test(
  'a chain has the verdict, the accounts and the leave of one long plan, wherever it is cut',
  { timeout: 600_000 },
  () =>
    check(
      plans({ days: [4, 30], rules: 4 }).map((plan) => ({
        ...plan,
        closedUntil: undefined,
        future: undefined,
        // Of two entries for a shift, the one with fewer days in the plan wins.
        specialCover: plan.specialCover.slice(0, 1),
        // A relief of 24 hours takes its holder from duties of two days, and is followed across an edge for only one.
        adjustments: plan.adjustments?.filter(({ kind, hours }) => kind !== 'relief' || hours !== '06:00-06:00'),
        rules: plan.rules.filter((rule) => !isOfPlan(rule)),
      })),
      RUNS,
    ),
);

test.each(['swiss', 'german', 'eu'])(
  'so it has under the %s law, over more than a year',
  { timeout: 600_000 },
  (law) => {
    const drawn = fc
      .record({
        start: fc.constantFrom('2026-10-05', '2027-01-01', '2026-12-28'),
        days: fc.constantFrom(120, 400),
        away: fc.nat(100),
      })
      .map(({ start, days, away }) => {
        const from = addDays(start, away);
        const plan = planOf({
          ...{ start, days, weeklyHours: 42, leaveLapsesAfter: '2027-03-31' },
          holidays: ['2026-12-25', '2027-01-01', '2027-05-06', '2027-12-25'],
          shifts: [...THREE_SHIFTS, shift('L', '07:00-17:00', 0)],
          employees: people(2).map((person) => ({
            ...person,
            carried: { leave: 24 },
            fteChanges: [{ from: addDays(from, 9), fte: 0.8 }],
          })),
          absences: [{ employee: 'E1', kind: 'vacation', from, to: addDays(from, 16) }],
          supplements: [{ id: 'holiday', hours: '00:00-24:00', days: ['sunday', 'holiday'], timeShare: 0.5 }],
        });
        addRuleSet(plan, law);
        return parsePlan(plan);
      });
    return check(drawn, RUNS / 20);
  },
);
