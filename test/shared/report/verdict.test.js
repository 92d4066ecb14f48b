import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { statisticsOf } from '../../../shared/report/figures/statistics.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { breachesForInspector, reportedRules } from '../../../shared/report/verdict/compliance-report.ts';
import { headlineOf, inOneLine, reportHeadlineOf } from '../../../shared/report/verdict/headline.ts';
import { remarksOf } from '../../../shared/report/verdict/remarks.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { restoreSet } from '../../../shared/rules/sets/editions.ts';
import { keyOf, rulesOf } from '../../../shared/rules/sets/sets.ts';
import { underLaw } from '../../support/law.js';
import { judge, MONDAY, people, shift, shiftsIn, THREE_SHIFTS } from '../../support/plans.js';

const free = (shifts = THREE_SHIFTS) => ({
  shifts,
  specialCover: shifts.map(({ id }) => ({ shift: id, min: 0, max: 9 })),
});
const verdictFor = (rows, fields) => {
  const { problem, grid } = judge([rows].flat(), { ...free(), ...fields });
  return verdictOf(problem, grid);
};
const swissWith = (edit) => rulesOf('swiss').flatMap((rule) => (rule.article === 'ArG 15a' ? edit(rule) : rule));
const headline = (verdict) => inOneLine(headlineOf(verdict));
const remarks = (verdict, title) => remarksOf(verdict).find((part) => part.title === title)?.texts ?? [];

describe('the law is judged by its own figures', () => {
  test.each([
    [{}],
    [{ weight: 10 }],
    [{ weight: 0 }],
    [{ min: 1 }],
    [{ shortened: 1 }],
    [{ employees: [] }],
    [{ from: '2027-06-01' }],
    [{ only: 'onCall' }],
    [{ softFrom: MONDAY, softTo: '2027-01-10' }],
  ])('with its copy edited to %o', (edit) => {
    const verdict = verdictFor('AM', { rules: swissWith((rule) => ({ ...rule, ...edit })) });
    expect(breachesForInspector(verdict).join()).toMatch(
      /At least 11 hours of rest between working duties \(ArG 15a\)/,
    );
    expect([verdict.law.length, verdict.musts, verdict.shoulds, isGreen(verdict)]).toEqual([2, [], [], false]);
    expect(
      reportedRules(verdict)
        .filter(({ article }) => article === 'ArG 15a')
        .map(({ worst }) => [worst.verdict, worst.limit]),
    ).toEqual([['breach', 'at least 11 h']]);
  });

  test('whatever is made of any rule, no breach is lost and the score stays the plan’s', () => {
    const given = rulesOf('swiss');
    const edits = fc.constantFrom({ weight: 2 }, { employees: [] }, { workers: 'others' }, { to: MONDAY });
    const rows = fc.array(fc.constantFrom(...'MMAN-'), { minLength: 14, maxLength: 21 }).map((days) => days.join(''));
    const places = ({ law }) => law.map(({ from, to }) => `${from} ${to}`).sort();
    fc.assert(
      fc.property(rows, fc.nat(given.length - 1), edits, (row, index, edit) => {
        const { problem, grid } = judge([row], { ...free(), rules: given.with(index, { ...given[index], ...edit }) });
        const verdict = verdictOf(problem, grid);
        expect(places(verdict)).toEqual(places(verdictFor(row, { rules: given })));
        expect(verdict.score.objective).toBeCloseTo(score(problem, grid).objective);
      }),
      { numRuns: 60 },
    );
  });

  test('a stricter copy is the centre’s own must', () => {
    const fields = {
      ...free([...THREE_SHIFTS, shift('X', '10:30-18:30')]),
      rules: swissWith((rule) => ({ ...rule, min: 12 })),
    };
    expect(headline(verdictFor('XM', fields))).toBe('1 broken rule.');
  });

  test.each([
    ['switched off', (rule) => ({ ...rule, enabled: false })],
    ['removed', () => []],
  ])('a rule that is %s is not checked, and the headline says so', (_, edit) => {
    const verdict = verdictFor('M-', { rules: swissWith(edit) });
    expect([isGreen(verdict), inOneLine(reportHeadlineOf(verdict))]).toEqual([
      false,
      'Every shift filled. Not checked: ArG 15a.',
    ]);
    expect(remarks(verdict, 'Not checked')[0]).toBe(
      'Switched off or removed: At least 11 hours of rest between working duties (ArG 15a)',
    );
    const plan = structuredClone(verdict.problem.context.plan);
    restoreSet(plan, 'swiss');
    expect(inOneLine(reportHeadlineOf(verdictFor('M-', plan)))).toBe(
      'No breach of the law found. Every shift filled, every must kept.',
    );
  });

  test('an old edition, another country’s law and no law at all are not green', () => {
    const all = [
      { rules: rulesOf('swiss', {}, 2) },
      { rules: rulesOf('swiss'), region: 'DE-BY' },
      {},
      { timeZone: 'America/Chicago' },
    ];
    expect(all.map((fields) => headline(verdictFor('M-', fields)))).toEqual([
      'Every shift filled. Not checked in full: Swiss law, old edition.',
      'Every shift filled. Not checked: German law.',
      'Every shift filled. Not checked: Swiss law.',
      'Every shift filled, every must kept.',
    ]);
  });

  test('an exception can be recorded against a law whose copy is a should', () => {
    const rules = rulesOf('eu').map((rule) =>
      keyOf(rule) === 'restHours 2003/88 Art. 3' ? { ...rule, weight: 1 } : rule,
    );
    const exception = {
      employee: 'E1',
      rule: 'restHours',
      article: '2003/88 Art. 3',
      from: MONDAY,
      to: '2027-01-05',
      amount: 1,
    };
    const exceptions = [{ ...exception, reason: 'Storm', recorded: MONDAY }];
    expect(headline(verdictFor('AM', { rules, exceptions }))).toBe(
      'Every shift filled. 1 recorded exception to the law.',
    );
  });
});

test('the inspector gets every breach', () => {
  const texts = breachesForInspector(verdictFor('AM--AM-', { rules: rulesOf('eu') }));
  expect(texts.map((text) => text.split(':')[0].replace(/\s/g, ''))).toEqual(['E1,4–5Jan2027', 'E1,8–9Jan2027']);
});

test('a night that the clock change makes too long is a point to watch', () => {
  const fields = { start: '2027-10-30', timeZone: 'Europe/Berlin' };
  const notes = (hours) =>
    underLaw('german', 'X-', { ...fields, shifts: [shift('X', hours)] }).verdict.notes.map(({ text }) => say(text));
  expect([notes('21:00-06:00'), notes('20:00-06:00')]).toEqual([
    [],
    [expect.stringContaining('takes 11 hours, where 10 are allowed (ArbZG §3)')],
  ]);
});

test('the report says why the law allows what its rule alone would not', () => {
  const employees = [{ id: 'E1', licenses: ['T'], outsideRotation: true }];
  const { verdict } = underLaw('german', 'MMMMMMM'.repeat(4), { employees });
  expect(reportedRules(verdict).find(({ article }) => article === 'ArbZG §6(2)').worst).toMatchObject({
    verdict: 'kept',
    outlook: 'Does not apply: outside the rotation, and no night worker in these weeks.',
  });
});

describe('a minimum', () => {
  const quarter = (text, row, to) => {
    const absences = to ? [{ employee: 'E1', kind: 'vacation', from: '2027-01-01', to }] : [];
    const verdict = verdictFor(row.padStart(90, '-'), {
      start: '2027-01-01',
      absences,
      rules: [{ kind: 'own', text }],
    });
    const { verdict: result, limit } = reportedRules(verdict)[0].worst;
    return [result, limit];
  };

  test.each([
    ['exactly 1 M per quarter', '', '2027-01-07', 'breach', 'exactly 1'],
    ['exactly 1 M per quarter', '', '2027-03-25', 'breach', 'exactly 1'],
    ['exactly 1 M per quarter', '', '2027-03-31', 'lowered', 'at least 0, lowered from 1'],
    ['at least 6 M per quarter', 'MMMMM', '2027-01-07', 'breach', 'at least 6'],
    ['at least 6 M per quarter', 'MMMMM', '2027-01-14', 'lowered', 'at least 5, lowered from 6'],
    ['at least 6 M per quarter', 'MMMMMM', '2027-01-14', 'kept', 'at least 5'],
  ])('“%s” with “%s” and leave until %s: %s', (text, row, to, ...expected) => {
    expect(quarter(text, row, to)).toEqual(expected);
  });
});

describe('fair shares', () => {
  const nights = (counts, more = []) => {
    const rows = counts.map((count, i) =>
      ('-'.repeat(counts.slice(0, i).reduce((a, b) => a + b, 0)) + 'N'.repeat(count)).padEnd(63, '-'),
    );
    const rules = [{ kind: 'fairDuties', only: 'nights', per: 'plan', weight: 1 }, ...more];
    const { problem, grid } = judge(rows, { shifts: [THREE_SHIFTS[2]], rules });
    return verdictOf(problem, grid);
  };

  test('30 nights against 10 to 13 are missed, and a night more or less is not', () => {
    const verdict = nights([30, 10, 13, 10]);
    expect(reportedRules(verdict)[0].worst).toMatchObject({
      verdict: 'missed',
      employee: 0,
      limit: 'within 1.6 duties of their share',
    });
    expect(say(describeBreach(verdict.problem, verdict.grid, verdict.shoulds[0]))).toMatch(
      /has 30 duties, where a fair share is 15.8 duties/,
    );
    expect([reportedRules(nights([17, 15, 16, 15]))[0].worst.verdict, nights([17, 15, 16, 15]).shoulds]).toEqual([
      'kept',
      [],
    ]);
  });

  test.each([
    [{ kind: 'own', text: 'no nights for E4' }, 0],
    [{ kind: 'own', text: 'never N for E4' }, 0],
    [{ kind: 'dutyCount', only: 'nights', max: 0, per: 'plan', employees: ['E4'] }, 0],
    [{ kind: 'own', text: 'no nights for E4', weight: 3 }, 4],
    [{ kind: 'own', text: 'no nights on Mondays for E4' }, 4],
  ])('whoever a must bars from nights has no share of them: %o', (rule, missed) => {
    expect(nights([21, 21, 21, 0], [rule]).shoulds).toHaveLength(missed);
  });
});

test('a mentor in the office is no company, unless the rule names the office', () => {
  const shifts = [shift('M', '06:00-14:00'), shift('T', '06:00-14:00', 0), shift('O', '07:30-17:00', 0)];
  const employees = people(2).with(1, { id: 'E2', licenses: ['T'], groups: ['G'] });
  const alone = (named) =>
    judge(['TTT', 'MOT'], {
      ...{ shifts, employees, groups: [{ id: 'G' }] },
      rules: [{ kind: 'onlyWith', employees: ['E1'], shifts: named, withGroups: ['G'] }],
    })
      .from('rule')
      .map(({ from }) => from);
  expect([alone(['T']), alone(undefined), alone(['T', 'O'])]).toEqual([[1], [1], []]);
});

test('work before the plan is not checked for each person who lacks it', () => {
  const history = [{ employee: 'E1', from: '2027-01-03', shifts: shiftsIn('M') }];
  const texts = remarks(verdictFor(['M', 'M', 'M'], { history }), 'Not checked').filter((text) =>
    text.startsWith('Work before'),
  );
  expect(texts).toEqual([
    expect.stringMatching(/3 Jan 2027.* for E1\.$/),
    expect.stringMatching(/4 Jan 2027.* for E2 and E3\.$/),
  ]);
});

test('Statistics and Compliance count the same rest days and free Sundays', () => {
  const blocks = fc.array(fc.constantFrom('MM', 'AA', 'N-', 'NNN-', '-', '--', '-----'), {
    minLength: 12,
    maxLength: 30,
  });
  const absences = [{ employee: 'E1', kind: 'vacation', from: MONDAY, to: '2027-01-10' }];
  fc.assert(
    fc.property(blocks, fc.constantFrom('swiss', 'german'), (list, law) => {
      const { verdict } = underLaw(law, `-------${list.join('')}-------`, { absences });
      const [{ restDays, freeSundays }] = statisticsOf(verdict.problem, verdict.grid);
      const reported = reportedRules(verdict);
      for (const [kind, { value, days }] of Object.entries({
        restSundays: freeSundays,
        ...(law === 'swiss' && { restDays }),
      })) {
        const { margin } = reported.find(({ rule }) => rule.kind === kind).worst;
        expect([value, new Set(days).size]).toEqual([margin.found, margin.found]);
      }
    }),
    { numRuns: 40 },
  );
});

describe('a lowered cover', () => {
  const notesUnder = (cover, rows = ['M--M']) => {
    const specialCover = [{ shift: 'M', from: '2027-01-05', to: '2027-01-06', ...cover }];
    const { problem, grid } = judge(rows, { shifts: [THREE_SHIFTS[0]], specialCover });
    return verdictOf(problem, grid).notes.map(({ text }) => say(text));
  };

  test('that leaves the desk empty is a point to watch', () =>
    expect(notesUnder({ min: 0, max: 1 })).toEqual([
      expect.stringMatching(/^M, 5\s–\s6 Jan 2027: nobody is on duty, since the cover is lowered\.$/),
    ]));

  test('keeps a roster from being green only where nobody is left', () => {
    const headlineAt = (cover, rows) => {
      const specialCover = [{ shift: 'M', from: '2027-01-05', to: '2027-01-06', min: cover - 1, max: cover }];
      const { problem, grid } = judge(rows, {
        timeZone: 'UTC',
        shifts: [shift('M', '06:00-14:00', cover)],
        specialCover,
      });
      return inOneLine(headlineOf(verdictOf(problem, grid)));
    };
    expect([headlineAt(1, ['M--M']), headlineAt(2, ['M--M', 'MMMM'])]).toEqual([
      '2 shifts with nobody on duty. 1 point to watch.',
      'Every shift filled, every must kept. 1 point to watch.',
    ]);
  });

  test('is none where the desk is staffed after all, or meant to be closed', () =>
    expect([notesUnder({ min: 0, max: 1 }, ['MMMM']), notesUnder({ min: 0, max: 0 })]).toEqual([[], []]));
});

test('a minimum leaves out whoever may never work its shifts, and an exact one is shown as that', () => {
  const { problem, grid } = judge(['M------', '-------'], {
    days: 7,
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    employees: [
      { id: 'E1', licenses: ['T'] },
      { id: 'E2', licenses: ['U'] },
    ],
    rules: [{ kind: 'own', text: 'exactly 1 M per week' }],
  });
  const [{ findings, reading }] = reportedRules(verdictOf(problem, grid));
  expect(findings).toMatchObject([{ employee: 0, verdict: 'kept', limit: 'exactly 1' }]);
  expect(reading).toContain('no license');
});

test('a night that the clock change makes too long is not called kept', () => {
  const verdict = verdictFor('N-', {
    ...free([shift('N', '20:00-06:00')]),
    start: '2027-10-30',
    rules: rulesOf('german'),
  });
  const { worst } = reportedRules(verdict).find(({ rule }) => keyOf(rule) === 'dutyLength ArbZG §3');
  expect(worst).toMatchObject({ verdict: 'doubt', worst: '11 h', limit: 'at most 10 h' });
  expect([verdict.law, verdict.notes.map(({ text }) => text.key)]).toEqual([[], ['note.clockChange']]);
});
