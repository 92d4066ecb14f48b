import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proposeRepairs } from '../../../main/planning/repair/propose.ts';
import { isHard, isOpenShift, score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { repairOptionsSchema } from '../../../shared/planning/repair.ts';
import { withChanges } from '../../../shared/report/changes.ts';
import { between } from '../../support/choices.js';
import { commandLine } from '../../support/cli.js';
import { gridOf, judge, MONDAY, people, planData, rowsOf, shift, shiftsIn, THREE_SHIFTS } from '../../support/plans.js';
import { recordingChannel } from '../../support/solver.js';
import { centreAt } from '../../support/ways.js';
import { absent, dateOf, on } from '../../support/working-time.js';

const CALL = shift('P', '17:00-08:00', 1, { creditedHours: 0 });
const BLOCK = { kind: 'block', only: 'onCall', firstDay: 1, lastDay: 7 };
const LIMIT = { kind: 'dutyCount', only: 'onCall', max: 7, per: 'days', length: 14, article: 'Art. 14' };
const sick = (employee, from, to) => ({ kind: 'absence', reason: 'sick', employee, ...on(from, to) });

async function repaired({ plan, grid }, options) {
  const all = await Array.fromAsync(
    proposeRepairs(plan, grid, repairOptionsSchema.parse({ from: MONDAY, ...options }), recordingChannel()),
  );
  const rowsWith = ({ changes }) => rowsOf(toLines(plan, withChanges(plan, grid, changes)).roster);
  return { ...all.at(-1), rowsWith };
}

async function searched(centre, events) {
  const { input, wayOf } = centre.ways(events).search(new Map());
  const grid = gridOf(input.plan, rowsOf(input.roster));
  return wayOf((await repaired({ plan: input.plan, grid }, input.options)).proposals[0]);
}

test.each(['sick', 'vacation'])('a holder who is %s for two days of a block keeps the others', async (kind) => {
  const judged = judge(['PPPPPPP', '-------'], {
    shifts: [CALL],
    rules: [BLOCK, { kind: 'pause', only: 'onCall', days: 14 }],
    absences: [absent(kind, 2, 3)],
  });
  const { proposals, rowsWith } = await repaired(judged);
  expect([rowsWith(proposals[0]), proposals[0].violations]).toEqual([['PP--PPP', '--PP---'], []]);
});

test.each([
  ['under an exception', (centre) => centre.take([sick('E1', 1, 2)], 'exception')],
  [
    'by hand',
    (centre) => {
      centre.take([sick('E1', 1, 2)], 'open');
      centre.run({
        kind: 'duties.set',
        cells: [1, 2].map((day) => ({ employee: 'E2', date: dateOf(day), shifts: ['P'] })),
      });
    },
  ],
])('a later repair leaves a stand-in alone who was accepted %s', async (_, accept) => {
  const centre = centreAt([-1, 0], ['PPPPPPP -------', '------- PPPPPPP', 'DDDDDDD DDDDDDD', '------- -------'], {
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    shifts: [CALL, shift('D', '08:00-16:00', 1, { type: 'U' })],
    employees: ['T', 'T', 'U', 'U'].map((type, i) => ({ id: `E${i + 1}`, licenses: [type] })),
    rules: [BLOCK, LIMIT],
  });
  accept(centre);
  const way = await searched(centre, [sick('E3', 0)]);
  expect([way.changes.map(({ employee }) => employee), way.breaches, way.open]).toEqual([['E3', 'E4'], [], []]);
});

test('at 09:00 a repair gives nobody the morning, takes nobody’s office day, and asks nobody who has declined', async () => {
  const fields = {
    shifts: [...THREE_SHIFTS.slice(0, 2), shift('O', '08:00-17:00', 0)],
    specialCover: [{ shift: 'O', min: 0 }],
    absences: [absent('sick', 0), { ...absent('sick', 0), employee: 'E2' }],
    calls: [{ employee: 'E4', date: MONDAY, shift: 'A', answer: 'declined', calledOn: MONDAY, calledAt: '08:55' }],
  };
  const judged = judge(['M', 'A', 'O', '-', '-'], fields);
  const { proposals, rowsWith } = await repaired(judged, { now: judged.problem.calendar.instant(0, 9 * 60) });
  expect([rowsWith(proposals[0]), proposals[0].openShifts]).toMatchObject([
    ['-', '-', 'O', '-', 'A'],
    [{ shift: 'M' }],
  ]);
});

test('with exceptions, only the open day changes, and brute force finds nothing that covers more or breaks less', async () => {
  const row = fc.array(fc.constantFrom(...'MN-'), { minLength: 3, maxLength: 3 }).map((days) => days.join(''));
  const seen = new Set();
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 3, maxLength: 3 }),
    between(2, 3),
    fc.boolean(),
    async (others, most, isProtected) => {
      const rules = [
        { kind: 'restHours', min: 11 },
        { kind: 'dutyCount', per: 'plan', max: most, literal: true },
        ...(isProtected ? [{ kind: 'protection', employees: ['E2'], between: '20:00-06:00' }] : []),
      ];
      const rows = ['-N-', ...others.map((own) => `${own[0]}-${own[2]}`.replaceAll('N', isProtected ? 'M' : 'N'))];
      const specialCover = ['M', 'N'].flatMap((id) => [
        { shift: id, min: 0 },
        { shift: id, ...on(1), min: 1, max: 1 },
      ]);
      const judged = judge(rows, {
        shifts: [THREE_SHIFTS[0], THREE_SHIFTS[2]],
        specialCover,
        rules,
        absences: [absent('sick', 1)],
      });
      const { small } = await repaired(judged, { exceptions: 'only' });
      const standingOf = (grid) => {
        const { breaches, open, broken } = score(judged.problem, grid);
        const isFixed = (breach) =>
          isHard(breach) &&
          !isOpenShift(breach) &&
          (breach.constraint.source.kind !== 'rule' || breach.constraint.source.index === 2);
        return breaches.some(isFixed) ? Infinity : 100 * open + broken;
      };
      const all = Array.from({ length: 27 }, (_, code) =>
        judged.grid.map((duty, cell) =>
          cell % 3 !== 1 ? duty : cell < 3 ? 0 : Math.floor(code / 3 ** (Math.floor(cell / 3) - 1)) % 3,
        ),
      );
      expect(small.changes.every(({ date }) => date === dateOf(1))).toBe(true);
      expect(standingOf(withChanges(judged.plan, judged.grid, small.changes))).toBe(Math.min(...all.map(standingOf)));
      seen.add(small.exceptions.length > 0);
    },
  );
  await fc.assert(property, { numRuns: 40 });
  expect(seen.size).toBe(2);
});

test('the small repair and leaving the time open stand beside the lawful one', async () => {
  const judged = judge(['PPPPPPP -------', '------- PPPPPPP'], {
    shifts: [CALL],
    rules: [BLOCK, LIMIT],
    absences: [absent('sick', 1)],
  });
  const { small, open, rowsWith } = await repaired(judged, { exceptions: 'too' });
  expect([small, open].map(rowsWith)).toEqual([
    ['P-PPPPP-------', '-P-----PPPPPPP'],
    ['P-PPPPP-------', '-------PPPPPPP'],
  ]);
  expect(small.exceptions.map(say)).toEqual([expect.stringMatching(/^E2, .* 8 .*\(Art\. 14\)/)]);
});

test('reoptimize --allow-exceptions lists each breach, and never calls the result valid', () => {
  const roster = { E1: shiftsIn('PPPPPPP -------'), E2: shiftsIn('------- PPPPPPP') };
  const fields = {
    days: 14,
    employees: people(2),
    shifts: [CALL],
    rules: [BLOCK, LIMIT],
    absences: [absent('sick', 1, 2)],
  };
  const { run, read } = commandLine({ 'a.json': { ...planData(fields), roster } });
  expect(run(`reoptimize a.json --roster a.json --from ${MONDAY} --allow-exceptions --out b.json`).status).toBe(1);
  const { status, openShifts, exceptions, changes } = read('b.json');
  expect([status, openShifts, changes.length]).toEqual(['incomplete', [], 4]);
  expect(exceptions).toEqual([expect.stringContaining('Art. 14')]);
  expect(JSON.parse(run('check a.json b.json --json').stdout).violations).toEqual(exceptions);
});

test('reoptimize keeps what is left of a duty, and check and hours read that from its result', () => {
  const fields = {
    days: 2,
    weeklyHours: 40,
    employees: people(2),
    shifts: [shift('N', '20:00-08:00')],
    absences: [absent('sick', 1, 1, { hours: '01:00-08:00' })],
  };
  const { run, read } = commandLine({
    'a.json': { ...planData(fields), roster: { E1: shiftsIn('NN'), E2: shiftsIn('--') } },
  });
  expect(run(`reoptimize a.json --roster a.json --from ${MONDAY} --out b.json`).status).toBe(0);
  expect([rowsOf(read('b.json').roster), run('check a.json b.json').status]).toEqual([['NN', 'N-'], 0]);
  run('hours a.json b.json --out h.json');
  expect(read('h.json').months[0]).toMatchObject({ worked: 17, absent: 7 });
});
