import { expect, test, vi } from 'vitest';
import sample from '../../../resources/samples/control-centre-year.json' with { type: 'json' };
import { Random } from '../../../main/solver/random.ts';
import { periodsOf, rollHorizon } from '../../../main/solver/year/horizon.ts';
import { compile } from '../../../shared/compile.ts';
import { ofForm } from '../../../shared/constraints/forms.ts';
import { deviations } from '../../../shared/constraints/measure.ts';
import { score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { planNextYear } from '../../../shared/plan/next-year.ts';
import { parsePlan } from '../../../shared/plan/parse.ts';
import { patternGrid } from '../../../shared/plan/patterns.ts';
import { toRoster } from '../../../shared/plan/roster.ts';
import { ROTATIONS } from '../../../shared/plan/rotations.ts';
import { coursesOf } from '../../../shared/report/cumulative.ts';
import { adherenceOf, checkPattern, patternCover } from '../../../shared/report/patterns.ts';
import { setLevelled } from '../../../shared/rules/level.ts';
import { gridOf, judge, people, planOf, rowsOf, shift, shiftsIn, THREE_SHIFTS } from '../../support/plans.js';
import { recordingChannel, solved } from '../../support/solver.js';

const YEAR = { start: '2027-01-01', days: 365 };
const day = [shift('D', '08:00-16:00')];
const dayAndNight = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')];
const history = (employee, from, row) => ({ history: [{ employee, from, shifts: shiftsIn(row) }] });
const targets = (fields) =>
  ofForm(compile(planOf({ ...YEAR, shifts: day, ...fields })), 'balance')[0].members.map(({ target }) => target);
const team = (first) => ({ employees: people(2).with(0, { ...people(1)[0], ...first }) });

test('whoever worked the last weekend of December has the first of January free', async () => {
  const fields = {
    start: '2027-01-01',
    shifts: day,
    rules: [{ kind: 'weekendsInARow', max: 1 }],
    ...history('E1', '2026-12-26', 'DD----'),
  };
  const { roster } = await solved(planOf({ ...fields, days: 3, employees: people(2) }));
  expect(rowsOf(roster).map((row) => row.slice(1))).toEqual(['--', 'DD']);
  expect(judge(['-D-', '---'], fields).sentences('rule')).toEqual([
    expect.stringContaining('2 is above the 1 allowed'),
  ]);
});

test('a single night at the end of last year goes on, and a lone night on the last day is allowed', () => {
  const broken = (row) =>
    judge([row], {
      start: '2027-01-01',
      rules: [{ kind: 'workRun', only: 'nights', min: 2 }],
      ...history('E1', '2026-12-30', '-N'),
    }).from('rule').length;
  expect(['---', 'N--', 'N-N'].map(broken)).toEqual([1, 0, 0]);
});

test('history counts towards rest and the week, but not towards a limit for the plan', () => {
  const breaks = (rule) =>
    judge(['MM-'], { start: '2027-01-01', rules: [rule], ...history('E1', '2026-12-28', '-MMN') }).from('rule').length;
  expect(
    [
      { kind: 'restHours', min: 11 },
      { kind: 'shiftsPerWeek', max: 4 },
      { kind: 'dutyCount', max: 2, per: 'plan' },
    ].map(breaks),
  ).toEqual([1, 1, 0]);
});

test('joining, leaving, a new percentage and a long absence scale the target by their days', () => {
  expect(targets(team({ joins: '2027-04-01' }))).toEqual([275 / 2, 90 + 275 / 2]);
  expect(targets(team({ leaves: '2027-01-10' }))[0]).toBe(5);
  expect(targets(team({ fteChanges: [{ from: '2027-12-02', fte: 0.5 }] }))[0]).toBeCloseTo(335 / 2 + 30 / 3);
  const march = (kind, longAbsence) =>
    targets({
      employees: people(2),
      longAbsence,
      absences: [{ employee: 'E1', kind, from: '2027-03-01', to: '2027-03-31' }],
    })[0];
  expect([march('sick', 7), march('sick'), march('vacation', 7)]).toEqual([334 / 2, 365 / 2, 365 / 2]);
});

test('the horizon keeps rules across its seams, budgets a quota, and lets a joiner start without catching up', () => {
  const employees = people(6).with(0, { ...people(1)[0], joins: '2027-04-01' });
  const rules = [
    { kind: 'restHours', min: 11 },
    { kind: 'workRun', min: 2, max: 4 },
    { kind: 'dutyCount', only: 'nights', max: 66, per: 'year' },
  ];
  const problem = compile(planOf({ ...YEAR, shifts: dayAndNight, employees, rules }));
  const channel = recordingChannel();
  const grid = rollHorizon(problem, { periodWeeks: 8 }, new Random(1), channel);
  expect(score(problem, grid)).toMatchObject({ broken: 0, open: 0 });
  expect(channel.reports.filter(({ type }) => type === 'period')).toMatchObject(periodsOf(problem, 8));
  const [{ done, due }] = coursesOf(problem, grid, 'workload', 0);
  expect(done[89]).toBe(0);
  expect(Math.max(...done.map((count, at) => Math.abs(count - due[at])))).toBeLessThan(12);
});

test('adaptive targets end the year more evenly than fixed ones', () => {
  const problem = compile(planOf({ ...YEAR, shifts: day, employees: people(9) }));
  const worst = (fixedTargets) =>
    Math.max(
      ...deviations(
        problem,
        ofForm(problem, 'balance')[1],
        rollHorizon(problem, { periodWeeks: 4, fixedTargets }, new Random(1), recordingChannel()),
      ),
    );
  expect(worst(false)).toBeLessThan(1);
  expect(worst(true)).toBeGreaterThan(1);
});

test('a levelled year has even nights and weekends in each quarter', async () => {
  const plan = planOf({ ...YEAR, shifts: dayAndNight, employees: people(5) });
  setLevelled(plan, true);
  const { roster, progress } = await solved(plan, { gap: 0.05 });
  const { calendar } = progress.problem;
  for (const { from, to } of calendar.quarters()) {
    for (const counts of [(duty) => duty === 'N', (duty, at) => duty && calendar.kinds[at] === 'weekend']) {
      const totals = Object.values(roster).map(
        (row) => row.filter((duty, at) => from <= at && at <= to && counts(duty, at)).length,
      );
      expect(Math.max(...totals) - Math.min(...totals)).toBeLessThanOrEqual(2);
    }
  }
});

test('the sample year is filled period by period and breaks no must', async () => {
  const { progress, patternStarts } = await solved(parsePlan(sample), { gap: 1 });
  expect(progress.score).toMatchObject({ broken: 0, open: 0 });
  expect(Object.keys(patternStarts)).toHaveLength(12);
  expect(progress.trace.log.map(({ text }) => say(text))).toContainEqual(expect.stringMatching(/^Period 7 of 7/));
});

const patterned = (name, fields = {}) => {
  const { days, step } = ROTATIONS[name];
  const shifts = days.includes('D') ? dayAndNight : THREE_SHIFTS;
  return planOf({
    start: '2027-01-01',
    days: 61,
    shifts,
    employees: people(days.length / step),
    patterns: [{ id: 'P', shifts: shiftsIn(days), step }],
    weights: { wishShare: 0 },
    ...fields,
  });
};

test.each(Object.keys(ROTATIONS))(
  '%s covers every shift, and is reproduced exactly at "company pattern"',
  async (name) => {
    const plan = patterned(name, { preferences: [{ employee: 'E1', date: '2027-01-05', work: false, weight: 9 }] });
    expect(
      patternCover(new PlanContext(plan))
        .flat()
        .map(({ heads }) => heads),
    ).toEqual(new Array(7 * plan.shifts.length).fill(expect.closeTo(1)));
    const { progress } = await solved(plan);
    expect(progress.score).toMatchObject({ broken: 0, open: 0 });
    expect(adherenceOf(progress.problem, progress.grid).map(({ value }) => value)).toEqual(plan.employees.map(() => 1));
  },
);

test('at "personal wishes" the pattern is ignored, and in between a different shift deviates by 2', async () => {
  const plan = patterned('dupont', {
    days: 14,
    weights: { wishShare: 1 },
    preferences: [{ employee: 'E1', date: '2027-01-05', work: false }],
  });
  expect((await solved(plan)).objective).toBeCloseTo((await solved({ ...plan, patterns: [] })).objective);
  const patterns = [{ id: 'P', shifts: shiftsIn('MM-M'), starts: [{ employee: 'E1', day: 0 }] }];
  const { cost } = judge(['-NAM'], {
    patterns,
    weights: { preferences: 2, wishShare: 0.25 },
    preferences: [{ employee: 'E1', date: '2027-01-07', work: false }],
  });
  expect([cost('pattern'), cost('wish')]).toEqual([2 * 0.75 * (1 + 2 + 1), 2 * 0.25]);
});

test('the first stage minds absences and fixed starts, and a day of leave deviates only there', async () => {
  const pattern = { id: 'P', shifts: shiftsIn('DDDDDDD--------------'), starts: [{ employee: 'E3', day: 7 }] };
  const absences = [
    { employee: 'E1', kind: 'vacation', from: '2027-01-04', to: '2027-01-10' },
    { employee: 'E2', kind: 'vacation', from: '2027-01-06', to: '2027-01-06' },
  ];
  const { roster, patternStarts } = await solved(
    planOf({ days: 42, shifts: day, employees: people(3), patterns: [pattern], absences, weights: { wishShare: 0 } }),
  );
  expect(patternStarts).toEqual({ E1: 14, E2: 0, E3: 7 });
  expect(rowsOf(roster)[1]).toBe('DD-DDDD--------------DDDDDDD--------------');
});

test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
  'a Monday pattern lines up in a year that starts on Friday, on a computer in %s',
  (zone) => {
    vi.stubEnv('TZ', zone);
    const plan = planOf({ start: '2027-01-01', days: 11, patterns: [{ id: 'P', shifts: shiftsIn('MA----N') }] });
    expect(rowsOf(toRoster(plan, patternGrid(new PlanContext(plan))))).toEqual(['--NMA----NM']);
    vi.unstubAllEnvs();
  },
);

test('a pattern is checked where it wraps around', () => {
  const check = (row) =>
    checkPattern(planOf({ rules: [{ kind: 'restHours', min: 11 }] }), { id: 'P', shifts: shiftsIn(row) });
  expect(check('MM--NN-')).toEqual([]);
  expect(check('MM---NN')).toMatchObject([{ hard: true, days: [6, 0] }]);
});

test('next year has the team, the running pattern, history, balances, and Christmas for someone else', async () => {
  const employees = [...people(2), { id: 'E3', licenses: ['T'], leaves: '2027-12-31', fte: 0 }];
  employees[1].fteChanges = [{ from: '2027-12-31', fte: 0.8 }];
  const before = planOf({
    start: '2027-12-24',
    days: 8,
    shifts: day,
    employees,
    holidays: ['2027-12-25'],
    patterns: [{ id: 'P', shifts: shiftsIn('DDDD----'), employees: ['E1'] }],
    weights: { wishShare: 1 },
  });
  const grid = gridOf(before, ['DDDD----', '----DDDD', '--------']);
  const next = parsePlan(
    planNextYear(before, grid, {
      name: '2028',
      end: '2028-12-31',
      holidays: [{ date: '2028-08-01', name: 'National day' }],
      withHistory: true,
      withBalances: true,
    }),
  );
  expect(next).toMatchObject({
    start: '2028-01-01',
    holidays: ['2028-08-01', '2028-12-25'],
    employees: [
      { carried: { weekends: [{ surplus: 1 }], holidays: 0.5, workedHolidays: ['2028-12-25'] } },
      { fte: 0.8 },
    ],
    history: [{ employee: 'E1', from: '2027-12-24', shifts: shiftsIn('DDDD----') }, { employee: 'E2' }],
  });
  expect(rowsOf(toRoster(next, patternGrid(new PlanContext(next))))[0].slice(0, 8)).toBe('DDDD----');
  const weekends = (plan) =>
    ofForm(compile(plan), 'balance').find(({ source }) => source.kind === 'weekend').members[0].target;
  expect(weekends(next)).toBeCloseTo((106 * 1) / 1.8 - 1);
  expect((await solved(next, { gap: 0.05 })).roster.E2[359]).toBe('D');
});
