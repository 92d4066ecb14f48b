import { describe, expect, test } from 'vitest';
import { samplePlan } from '../../../main/app/samples.ts';
import { isHard, score } from '../../../shared/constraints/score.ts';
import { coursesIn } from '../../../shared/editing/courses.ts';
import { hasMixedColors } from '../../../shared/editing/desks.ts';
import { newPlan } from '../../../shared/editing/new-plan.ts';
import { readDesks, readTeam } from '../../../shared/editing/typed-team.ts';
import { LANGUAGES, say, setLanguage } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { hasDesks } from '../../../shared/plan/desks.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { byDesk } from '../../../shared/report/figures/by-desk.ts';
import { seatedWeekends } from '../../../shared/report/figures/loads.ts';
import { lapsesOf } from '../../../shared/report/figures/practice.ts';
import { notices } from '../../../shared/report/handout.ts';
import { barredShifts } from '../../../shared/report/verdict/barred-shifts.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { complianceOf } from '../../../shared/report/verdict/compliance.ts';
import { describeOutlook } from '../../../shared/report/verdict/pace.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { judge, MONDAY, people, shift, THREE_SHIFTS } from '../../support/plans.js';
import { centreAt, offersOf } from '../../support/ways.js';

const DESKS = ['Lead', 'Grid desk', 'Gas'];
const before = (rows, fields) => centreAt([-9, 12], rows, fields);
const namesOf = (plan, { licenses }) => licenses.map((id) => nameOf(plan.shiftTypes.find((type) => type.id === id)));

describe('a pasted list', () => {
  test.each([
    ['Ada Lee, Lead, grid', { name: 'Ada Lee', fte: 1, licenses: ['Lead', 'Grid desk'] }],
    ['Lee, Ada\t0,8\tGas/Lead', { name: 'Lee, Ada', fte: 0.8, licenses: ['Gas', 'Lead'] }],
    ['Ada\tLee\t\tGas\t60%', { name: 'Ada Lee', fte: 0.6, licenses: ['Gas'] }],
    ['Ada 80%, Gas, Trainee', { name: 'Ada', fte: 0.8, licenses: ['Gas'], trainee: true }],
    ['Ada Gas; MENTOR', { name: 'Ada Gas', fte: 1, licenses: [], mentor: true }],
  ])('%j', (line, person) => expect(readTeam(line, DESKS)).toEqual({ people: [person], unknown: [] }));

  test('names what it does not understand', () => {
    expect(readTeam('Ada, 80%, Gird\nBen, Lead, Gaz', DESKS).unknown).toEqual(['Gird', 'Gaz']);
    expect(readDesks(' Lead,, lead ; Gas')).toEqual(['Lead', 'Gas']);
  });
});

test('the guided start makes desks, licenses, a home desk and a trainee from two entries', () => {
  const { people: team } = readTeam('Ada, Gas, Lead, On-call, mentor\nBen\nCy, Gas, trainee', [...DESKS, 'On-call']);
  const dates = { name: '', start: MONDAY, end: addDays(MONDAY, 6) };
  const plan = parsePlan(
    newPlan({ ...dates, sets: [], system: 'threeShifts', desks: DESKS, people: team, onCall: true }),
  );
  expect(plan.shifts.map((one) => `${codeOf(one)} ${one.color}`).slice(3)).toEqual([
    ...['G', 'A'].flatMap((mark) => [`${mark}M yellow`, `${mark}A orange`, `${mark}N indigo`]),
    ...['P teal', 'TAM yellow', 'TAA orange', 'TAN indigo'],
  ]);
  expect(plan.employees.map((one) => namesOf(plan, one))).toEqual([['Gas', 'Lead', 'On-call'], [], ['Trainee Gas']]);
  expect([plan.shares, plan.employees[0].homeDesk]).toEqual(['person', plan.shiftTypes[2].id]);
});

test('a new desk takes the times and the rules, and its license goes to nobody', () => {
  const rules = [
    { kind: 'restHours', types: ['T'], min: 11 },
    { kind: 'forbiddenSequence', shifts: ['N', 'A'] },
  ];
  const centre = before(['--'], { rules });
  expect(hasDesks(centre.rostered.context)).toBe(false);
  centre.run({ kind: 'desk.add', name: 'Gas' });
  centre.run({ kind: 'shiftType.add' });
  centre.run({ kind: 'people.add', people: [{ name: 'Ada', fte: 1, licenses: ['Gas'] }] });
  const { plan } = centre.work;
  const codes = (ids) => ids.map((id) => codeOf(plan.shifts.find((one) => one.id === id))).join(' ');
  expect(
    plan.rules
      .slice(1)
      .map(({ shifts }) => codes(shifts))
      .sort(),
  ).toEqual(['GN A', 'GN GA', 'N A', 'N GA']);
  expect(plan.rules[0].types).toHaveLength(2);
  expect(plan.employees.map((one) => namesOf(plan, one))).toEqual([['T'], ['Type 3', 'Gas']]);
  expect([hasDesks(centre.rostered.context), hasMixedColors(centre.rostered.context)]).toEqual([true, false]);
});

test('a course comes back as it was entered, and takes its rules along when it goes', () => {
  const course = {
    name: 'Simulator',
    hours: '08:00-16:00',
    weekdays: [4],
    dates: [MONDAY],
    quota: { days: 1, per: 'plan', min: 2, max: 3 },
  };
  const centre = before(['-------', '-------']);
  centre.run({ kind: 'course.save', course });
  const [{ shift: own }] = coursesIn(centre.work.plan);
  centre.run({ kind: 'rule.update', entry: entryKey(centre.work.plan.rules[0]), fields: { weight: 8 } });
  centre.run({ kind: 'course.save', shift: own.id, course: { ...course, dates: [] } });
  expect(coursesIn(centre.work.plan).map((one) => one.course)).toEqual([{ ...course, dates: [] }]);
  expect(centre.work.plan.rules.map(({ weight }) => weight)).toEqual([8, undefined]);
  centre.run({ kind: 'shiftType.remove', type: own.type });
  expect([centre.work.plan.rules, centre.work.plan.specialCover]).toEqual([[], []]);
});

test('someone who is away on all of a course’s dates owes none', () => {
  const fields = {
    shifts: [shift('S', '08:00-16:00', 0)],
    specialCover: [{ shift: 'S', weekdays: [1], min: 0 }],
    rules: [{ kind: 'dutyCount', min: 1, per: 'plan', attendable: true }],
    absences: [{ employee: 'E1', kind: 'vacation', from: MONDAY, to: MONDAY }],
  };
  expect(
    judge(['-'.repeat(7), '-'.repeat(7)], fields)
      .from('rule')
      .map(({ employees }) => employees),
  ).toEqual([[1]]);
});

test('a few weeks of a quarter owe no course day, and most of one does', () => {
  const fields = {
    shifts: [shift('S', '08:00-16:00', 0)],
    specialCover: [{ shift: 'S', min: 0 }],
    rules: [{ kind: 'dutyCount', min: 1, per: 'quarter', attendable: true }],
  };
  expect(
    judge(['-'.repeat(70)], { ...fields, start: '2027-03-18' })
      .from('rule')
      .map(({ from }) => from),
  ).toEqual([14]);
});

test('a desk, a course and a training that begin in a running plan leave its past in order', () => {
  const centre = centreAt([2, 23], ['MMM----', '---MMMM'], { shifts: [shift('M', '06:00-14:00')] });
  centre.run({ kind: 'desk.add', name: 'Gas' });
  centre.run({ kind: 'trainee.set', employee: 'E1', desk: 'T', mentors: ['E2'] });
  const quota = { days: 1, per: 'plan' };
  centre.run({ kind: 'course.save', course: { name: 'Drill', hours: '08:00-16:00', weekdays: [1], dates: [], quota } });
  const { problem, grid } = centre.rostered;
  const faults = score(problem, grid).breaches.filter(isHard);
  expect(faults.map(({ from, constraint }) => `${constraint.source.kind} ${from}`)).toEqual([
    'cover 3',
    'cover 4',
    'cover 5',
    'cover 6',
  ]);
});

test('the first demand leaves an office day out of it, and the last gives the shifts their cover back', () => {
  const centre = before(['-'], {
    shifts: [...THREE_SHIFTS, shift('O', '08:00-17:00', 0)],
    specialCover: [{ shift: 'O', min: 0 }],
  });
  const demand = { hours: '07:00-19:00', min: 2 };
  const state = ({ context } = centre.rostered) => [context.asNeeded, context.demand.map(([{ min }]) => min)];
  const first = state();
  centre.run({ kind: 'demand.add', demand });
  centre.run({ kind: 'shift.switchFlexible', shift: 'M', on: true });
  expect(state()).toEqual([first[0], [0, 1, 1, 0]]);
  centre.run({ kind: 'demand.remove', entry: entryKey(demand) });
  expect(state()).toEqual(first);
});

test('a trainee sits with a mentor at that desk, and holds its license afterwards', () => {
  const centre = before(['---', '---'], { shifts: [shift('M', '06:00-14:00')], employees: people(2) });
  centre.run({ kind: 'desk.add', name: 'Gas' });
  centre.run({
    kind: 'person.update',
    employee: 'E1',
    fields: { licenses: centre.work.plan.shiftTypes.map(({ id }) => id) },
  });
  centre.run({ kind: 'trainee.set', employee: 'E2', desk: 'T', mentors: ['E1'], until: addDays(MONDAY, 1) });
  const { plan } = centre.work;
  const letters = Object.fromEntries(plan.shifts.map(({ id }, i) => [id, 'MGS'[i]]));
  const renamed = JSON.parse(JSON.stringify(plan), (key, value) =>
    key === 'code' ? undefined : (letters[value] ?? value),
  );
  const judged = judge(['MG-', 'SSM'], renamed);
  expect([judged.from('license'), judged.sentences('rule')]).toEqual([
    [],
    [expect.stringMatching(/^E2, Tue 5 Jan 2027: has S without company/)],
  ]);
  const [{ rows }] = byDesk(judged.problem.context, judged.grid, { from: 0, to: 1 });
  expect(rows[0].cells.map(({ people: seated, open }) => [seated.map(({ isTrainee }) => isTrainee), open])).toEqual([
    [[false, true], undefined],
    [[true], ''],
  ]);
});

test('a license lapses on the first day with too little practice, also after the plan', () => {
  const rules = [{ kind: 'practice', types: ['T'], min: 2, length: 4 }];
  const history = [{ employee: 'E3', from: addDays(MONDAY, -4), shifts: ['M', 'M', null, null] }];
  const { problem, grid } = judge(['MM--MM', 'MM---M', '-MMMMM'], { rules, history });
  expect(lapsesOf(problem.context, grid).map(({ employee, date }) => [employee, date])).toEqual([
    [2, MONDAY],
    [1, addDays(MONDAY, 4)],
    [0, addDays(MONDAY, 8)],
  ]);
});

test('only the sample with three desks shows any, in each language', () => {
  const codes = LANGUAGES.map((language) => {
    setLanguage(language);
    const plan = parsePlan(samplePlan('desks'));
    return [codeOf(plan.shifts[0]), plan.shifts[0].name];
  });
  setLanguage('en');
  expect(codes).toEqual([
    ['LM', 'Lead Morning'],
    ['LF', 'Leitung Früh'],
    ['LM', 'Direction Matin'],
  ]);
  expect(['weeks', 'year', 'desks'].map((name) => hasDesks(new PlanContext(samplePlan(name))))).toEqual([
    false,
    false,
    true,
  ]);
});

test('the last days of a plan keep a license alive beyond it, and the report says how far', () => {
  const rules = [{ kind: 'practice', types: ['T'], min: 2, length: 6 }];
  const employees = people(4).map((person, i) => (i === 3 ? { ...person, licenses: [] } : person));
  const { problem, grid, from } = judge(['M----M', 'MM----', 'MMMMMM', '------'], { rules, employees });
  const texts = from('rule').map((breach) => say(describeBreach(problem, grid, breach)));
  expect(texts.map((text) => text.match(/^E\d|The .* after.*bring \d/g).join(' '))).toEqual([
    'E1 The day after the plan must bring 1',
    'E2 The 3 days after the plan must bring 2',
    'E2 The day after the plan must bring 1',
  ]);
  const [standings] = complianceOf(verdictOf(problem, grid));
  expect(standings.map((one) => one && !!one.lowered)).toEqual([false, false, false, undefined]);
  expect(say(describeOutlook(rules[0], { limit: 2, otherDays: 3 }, 3))).toMatch(/^That keeps the license alive/);
});

test('a meeting is on the hand-outs, with those who attend it from the office', () => {
  const centre = before(['M-', 'OO', '--'], {
    shifts: [shift('M', '06:00-14:00', 0), shift('O', '08:00-17:00', 0)],
    specialCover: [{ shift: 'O', min: 0 }],
  });
  centre.run({ kind: 'course.save', course: { name: 'Team talk', hours: '13:00-15:00', weekdays: [2], dates: [] } });
  const { context, grid } = centre.rostered;
  const { rows } = byDesk(context, grid, { from: 0, to: 1 }).at(-1);
  expect([codeOf(context.plan.shifts[rows[0].shift]), rows[0].cells.map(({ people: seated }) => seated)]).toMatchObject(
    ['TT', [[], [{ employee: 1 }]]],
  );
  expect([0, 1].map((day) => notices(context, { from: day, to: day }, 1))).toEqual([
    [],
    ['Team talk, 13:00–15:00, also for those with an office day: Tue 5 Jan'],
  ]);
});

describe('a trainee’s mentor', () => {
  const fields = {
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    shifts: [
      shift('M', '06:00-14:00'),
      shift('A', '14:00-22:00'),
      shift('L', '09:00-19:00', 0),
      shift('S', '14:00-22:00', 0, { type: 'U', asNeeded: true }),
    ],
    specialCover: ['L', 'S'].map((id) => ({ shift: id, min: 0 })),
    groups: [{ id: 'G' }],
    employees: people(4).map((one, i) => ({ ...one, licenses: [i ? 'T' : 'U'], groups: i % 2 ? ['G'] : undefined })),
    rules: [{ kind: 'onlyWith', types: ['U'], withGroups: ['G'], desks: ['T'] }],
  };
  const sick = { kind: 'absence', employee: 'E2', reason: 'sick', from: MONDAY, to: MONDAY };

  test('is there for the whole duty', () => {
    const faults = (rows) => judge(rows, fields).from('rule').length;
    expect([faults(['S', 'A', '-', 'M']), faults(['S', 'L', 'A', 'M'])]).toEqual([0, 1]);
  });

  test.each([
    ['16:00', 0],
    ['16:30', 0],
    ['17:30', 1],
  ])('who leaves at 16:00 and is relieved at %s leaves %i gaps', (from, gaps) => {
    const times = (employee, hours) => ({ employee, date: MONDAY, kind: 'times', hours });
    const adjustments = [times('E2', '14:00-16:00'), times('E4', `${from}-22:00`)];
    expect(judge(['S', 'A', '-', 'A'], { ...fields, adjustments }).from('rule')).toHaveLength(gaps);
  });

  test('is not needed once the trainee has gone home too, whose weekends count all the same', () => {
    const adjustments = ['E1', 'E2'].map((employee) => ({
      employee,
      date: MONDAY,
      kind: 'times',
      hours: '14:00-16:00',
    }));
    const { from, problem, grid } = judge(['S----S', 'A----A', '------', '------'], { ...fields, adjustments });
    expect([from('rule'), seatedWeekends(problem.context, grid, 0)]).toEqual([[], [5]]);
  });

  test('who goes home is replaced by another, and by anyone else only as an exception', () => {
    const home = [{ ...sick, part: { shift: 'A', hours: '15:00-22:00' } }];
    const { offers } = offersOf(centreAt([0, 15], ['S', 'A', '-', '-'], fields).ways(home));
    expect(offers.map(({ employee, breaches }) => [employee, breaches.length])).toEqual([
      [3, 0],
      [2, 1],
    ]);
  });

  test('who changes shifts brings in a colleague, and both have stepped in', () => {
    const centre = centreAt([-1, 12], ['S', 'A', '-', 'M'], fields);
    centre.take([sick]);
    expect(centre.work.plan.calls.map(({ employee, shift: id, inPlaceOf }) => [employee, id, inPlaceOf])).toEqual([
      ['E3', 'M', 'E4'],
      ['E4', 'A', 'E2'],
    ]);
  });
});

test('a shift that is too long for the optimizer to use is named with its rule', () => {
  const rules = [{ kind: 'dutyLength', max: 10, weekendMax: 12 }];
  const shifts = [shift('M', '07:00-15:00', 0), shift('L', '07:00-19:00', 0)];
  const specialCover = shifts.map(({ id }) => ({ shift: id, min: 0 }));
  const { problem } = judge(['-------'], { rules, shifts, specialCover, demand: [{ hours: '07:00-19:00', min: 1 }] });
  expect(barredShifts(problem)).toMatchObject([{ rule: rules[0], shifts: [1] }]);
});
