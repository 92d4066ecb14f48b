import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answering, proposeRepairs, setUpRepair } from '../../../main/planning/repair/propose.ts';
import { settledCells } from '../../../main/planning/repair/settled.ts';
import { Random } from '../../../main/solver/core/random.ts';
import { highs } from '../../../main/solver/milp/highs.ts';
import sample from '../../../resources/samples/control-centre-year.json' with { type: 'json' };
import { compareStandings, isComplete, isHard, isOpenShift, score } from '../../../shared/constraints/score.ts';
import { applyEvents } from '../../../shared/editing/events.ts';
import { say } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { pinning, pinsOf, UNSET } from '../../../shared/plan/duties/stretches.ts';
import { spareDuties } from '../../../shared/plan/duties/taking-on.ts';
import { repairOptionsSchema } from '../../../shared/planning/repair.ts';
import { withChanges } from '../../../shared/report/changes.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { between } from '../../support/choices.js';
import { gridOf, MONDAY, people, planOf, rowsOf, shift, shiftsIn } from '../../support/plans.js';
import { allGrids, recordingChannel, solved } from '../../support/solver.js';

const day = [shift('D', '08:00-16:00')];
const on = (from, to = from) => ({ from: addDays(MONDAY, from), to: addDays(MONDAY, to) });
const sick = (employee, from, to) => ({ kind: 'absence', reason: 'sick', employee, ...on(from, to) });

/** Giving up a day that is worked as needed counts a quarter, or half if no work takes its place. */
function disruptionOf(context, before, after) {
  const spare = spareDuties(context);
  const isWork = (duty) => context.calendar.alphabet.shiftsOf(duty).some(({ creditedHours }) => creditedHours !== 0);
  const countOf = (held, duty) => (!spare[held] ? 1 : isWork(duty) ? 0.25 : 0.5);
  return before.reduce((total, held, cell) => total + (held === after[cell] ? 0 : countOf(held, after[cell])), 0);
}

async function mended(rows, fields, events, options = {}) {
  const original = planOf({ days: rows[0].length, shifts: day, employees: people(rows.length), ...fields });
  const { plan, held, swapped, grants } = applyEvents(original, gridOf(original, rows), events);
  const all = await Array.fromAsync(
    proposeRepairs(held, swapped, repairOptionsSchema.parse({ from: MONDAY, grants, ...options }), recordingChannel()),
  );
  const proposals = all.at(-1).proposals.map((proposal) => ({
    ...proposal,
    rows: rowsOf(toLines(plan, withChanges(plan, swapped, proposal.changes)).roster),
  }));
  return { ...proposals[0], proposals };
}

test('a repair has the fewest changes that brute force finds, and the best score among those', async () => {
  const tiny = fc.oneof(
    plans({ employees: [2, 2], days: [4, 4], shifts: [1, 2], rules: 2, pairs: false }),
    plans({ employees: [2, 2], days: [3, 3], shifts: [2, 2], rules: 2 }),
  );
  const property = fc.asyncProperty(tiny, fc.integer(), async (drawn, seed) => {
    const plan = { ...drawn, patterns: [], pins: [] };
    const context = new PlanContext(plan);
    const random = new Random(seed);
    const before = Uint8Array.from({ length: 2 * context.calendar.days }, () => random.below(context.calendar.duties));
    const problem = compile(answering(plan, before));
    // What is left of a shortened duty stays like a pin, which the next test has.
    fc.pre(settledCells(problem.context, before).size === 0);
    const [best] = allGrids(problem)
      .map((grid) => ({ ...score(problem, grid), changes: disruptionOf(context, before, grid) }))
      .filter(({ broken }) => broken === 0)
      .toArray()
      .sort((a, b) => a.open + a.urgent - b.open - b.urgent || a.changes - b.changes || compareStandings(a, b));
    fc.pre(!!best);
    const { repair } = setUpRepair(
      await highs(),
      plan,
      before,
      repairOptionsSchema.parse({ from: plan.start }),
      recordingChannel(),
    );
    expect(repair.fairest(repair.fewestChanges(), 0)).toMatchObject({
      broken: 0,
      open: best.open,
      disruption: best.changes,
      objective: expect.closeTo(best.objective, 5),
      proven: true,
    });
  });
  await fc.assert(property, { numRuns: 40 });
});

test('with a pinned past and musts that stay broken, a repair is proven least only if brute force agrees', async () => {
  const seen = new Set();
  const tiny = plans({
    employees: [2, 2],
    days: [5, 5],
    shifts: [1, 1],
    rules: 3,
    kinds: ['dutyCount', 'hourCount', 'workRun', 'offRun', 'restDays', 'weekendCount', 'groupCover', 'onlyWith'],
  });
  const property = fc.asyncProperty(tiny, fc.integer(), between(0, 2), async (drawn, seed, past) => {
    const plan = { ...drawn, patterns: [], rules: drawn.rules.map((rule) => ({ ...rule, weight: undefined })) };
    const random = new Random(seed);
    const before = Uint8Array.from({ length: 10 }, () => random.below(2));
    const options = repairOptionsSchema.parse({ from: addDays(plan.start, past) });
    const { repair, judged } = setUpRepair(await highs(), plan, before, options, recordingChannel());
    // Only rules may give way: absences, licenses, pins and the most that a shift takes do not.
    const mayStay = (breach) => !isHard(breach) || isOpenShift(breach) || breach.constraint.source.kind === 'rule';
    const [best] = allGrids(judged)
      .map((grid) => ({ ...score(judged, grid), disruption: disruptionOf(judged.context, before, grid) }))
      .filter(({ breaches }) => breaches.every(mayStay))
      .toArray()
      .sort((a, b) => a.broken - b.broken || a.open - b.open || a.disruption - b.disruption);
    // Changed times on a day of absence leave no roster at all.
    fc.pre(!!best);
    seen.add(best.broken > 0);
    expect(repair.fewestChanges()).toMatchObject({
      broken: best.broken,
      open: best.open,
      disruption: best.disruption,
      proven: true,
    });
  });
  await fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 120) });
  expect(seen.size).toBe(2);
});

test('a repair that must reach far from the trouble widens until it has the fewest changes', async () => {
  const property = fc.asyncProperty(between(6, 25), async (distance) => {
    // Both owe a fixed number of duties, and the only day on which the sick one can make up for it lies far off.
    const rows = [`D${'-'.repeat(distance)}--`, `-${'D'.repeat(distance)}DD`];
    const rules = [{ kind: 'dutyCount', min: 1, per: 'plan', literal: true, employees: ['E1'] }];
    const absences = [{ employee: 'E1', kind: 'unavailable', ...on(1, distance) }];
    const { changes, broken, proven } = await mended(rows, { rules, absences }, [sick('E1', 0)]);
    expect([changes.length, broken, proven]).toEqual([4, 0, true]);
  });
  await fc.assert(property, { numRuns: 6 });
});

test('a must that stays broken either way is not chased with more changes', async () => {
  const rules = [{ kind: 'dutyCount', min: 6, per: 'plan', literal: true, employees: ['E1'] }];
  const { changes, broken, proven } = await mended(['DD--D-', '--DD-D'], { rules }, [sick('E1', 0)]);
  expect([changes.length, broken, proven]).toEqual([2, 1, true]);
});

test('with nothing to mend, nothing changes, however unfair the roster', async () => {
  expect(await mended(['DDDD', '----'], {}, [])).toMatchObject({ changes: [], proven: true });
});

test('more changes buy a fairer roster, up to the number allowed', async () => {
  expect((await mended(['DDDDDD', '------'], {}, [], { extraChanges: 4 })).rows[1].replaceAll('-', '')).toBe('DD');
});

test('up to three proposals give the duty to different people, the fairest first', async () => {
  const { proposals } = await mended(['DD----', '--DD--', '----DD', '------'], {}, [sick('E1', 0)], { proposals: 3 });
  const takers = proposals.map(({ rows }) => rows.findIndex((row) => row[0] === 'D'));
  expect([takers[0], takers.toSorted()]).toEqual([3, [1, 2, 3]]);
});

test('"fewer people" takes more changes from one colleague', async () => {
  const rules = [3, 3, 1].map((max, i) => ({ kind: 'dutyCount', max, per: 'plan', employees: [`E${i + 1}`] }));
  const touched = async (options) => {
    const { changes } = await mended(['DD--D', '--DD-', '-----'], { rules }, [sick('E1', 0, 1)], options);
    return [changes.length, new Set(changes.map(({ employee }) => employee)).size];
  };
  expect([await touched({}), await touched({ fewerPeople: true })]).toEqual([
    [4, 3],
    [6, 2],
  ]);
});

test('protected days push the knock-on change past them', async () => {
  const rules = [{ kind: 'dutyCount', min: 2, max: 2, per: 'plan', literal: true }];
  const preferences = [{ employee: 'E2', date: addDays(MONDAY, 1), work: false }];
  const repair = (options) => mended(['D-D-', '-D-D'], { rules, preferences }, [sick('E1', 0)], options);
  expect((await repair({})).rows).toEqual(['-DD-', 'D--D']);
  expect((await repair({ protectDays: 2 })).rows).toEqual(['--DD', 'DD--']);
});

test('replanning from a Saturday keeps the block begun on Friday, and sickness hands one over', async () => {
  const rules = [{ kind: 'block', firstDay: 5, lastDay: 7 }];
  const rows = ['DDDDDDDDD', '---------'];
  expect((await mended(rows, { rules }, [], { from: addDays(MONDAY, 5), extraChanges: 10 })).rows).toEqual([
    'DDDDDDD--',
    '-------DD',
  ]);
  expect((await mended(rows, { rules }, [sick('E1', 5, 6)], { from: addDays(MONDAY, 5) })).rows).toEqual([
    'DDDDD--DD',
    '-----DD--',
  ]);
});

test('the duties missed in a long sickness are not handed back afterwards', async () => {
  const rows = ['DDDDDDD-------DDDDDDD-------', '-------DDDDDDD-------DDDDDDD'];
  const after = (await mended(rows, {}, [sick('E1', 0, 13)], { extraChanges: 20 })).rows;
  expect(after.map((row) => row.slice(14))).toEqual(rows.map((row) => row.slice(14)));
});

test('rules broken in the past are reported and do not block', async () => {
  const repaired = await mended(['DDD-D-', '-----D'], { rules: [{ kind: 'workRun', max: 2 }] }, [sick('E1', 4)], {
    from: addDays(MONDAY, 4),
  });
  expect(repaired).toMatchObject({ rows: ['DDD---', '----DD'], openShifts: [], broken: 0 });
  expect(repaired.violations.map(say)).toEqual([
    expect.stringContaining('D has 0 of the 1'),
    expect.stringContaining('At most 2 duties in a row'),
  ]);
});

test('a pinned night and the pinned morning after it both stay, the clash is named, and the rest is solved', async () => {
  const plan = planOf({
    days: 4,
    employees: people(5),
    rules: [{ kind: 'restHours', min: 11 }],
    pins: [{ employee: 'E1', from: MONDAY, shifts: shiftsIn('NM') }],
  });
  const { roster, openShifts, excused, progress } = await solved(plan);
  expect([rowsOf(roster)[0].slice(0, 2), openShifts, score(progress.problem, progress.grid).broken]).toEqual([
    'NM',
    [],
    1,
  ]);
  expect(excused.map(say)).toEqual([expect.stringContaining('N, then M breaks')]);
});

test('without a complete repair, the open shift is named with its reason', async () => {
  const { openShifts, conflicts } = await mended(['D-', '-D'], {}, [sick('E1', 0), sick('E2', 0)]);
  expect(openShifts).toEqual([{ date: MONDAY, shift: 'D', missing: 1 }]);
  expect(say(conflicts[0].text)).toContain('Absent: E1 and E2');
});

test.each([
  [{ kind: 'swap', employee: 'E1', partner: 'E2', ...on(0, 1) }, ['--D-', 'DD-D']],
  [{ kind: 'wish', employee: 'E1', work: false, ...on(1) }, ['D-D-', '-D-D']],
  [{ kind: 'cover', shift: 'D', heads: 2, ...on(0) }, ['DDD-', 'D--D']],
  [{ kind: 'leave', employee: 'E1', last: on(1).from }, ['DD--', '--DD']],
  [{ kind: 'license', employee: 'E2', type: 'T', from: on(1).from }, ['DDDD', '----']],
  [{ kind: 'join', employee: 'E3', name: 'New', fte: 1, licenses: ['T'], from: on(1).from }, ['DDD-', '---D', '----']],
])('%j is mended', async (event, rows) => {
  expect((await mended(['DDD-', '---D'], {}, [event])).rows).toEqual(rows);
});

test('50 events in a row on the sample year never alter the past or a pin, and leave a valid roster or named open shifts', async () => {
  const random = new Random(50);
  const solver = await highs();
  let plan = parsePlan(sample);
  let { grid } = (await solved(plan, { gap: 1 })).progress;
  plan = pinning(plan, grid, (cell) => cell % 101 === 0);
  let complete = 0;
  for (let week = 0; week < 50; week++) {
    const first = 7 * week + 3 + random.below(7);
    const [{ id: employee }, { id: partner }] = random.shuffled(plan.employees);
    const dates = { from: addDays(plan.start, first), to: addDays(plan.start, first + random.below(5)) };
    const kinds = [
      { kind: 'absence', reason: 'sick' },
      { kind: 'absence', reason: 'sick' },
      { kind: 'absence', reason: 'vacation' },
      { kind: 'wish', work: false },
      { kind: 'swap', partner },
      { kind: 'cover', shift: 'A', heads: 2 },
    ];
    const event = { ...random.pick(kinds), employee, ...dates };
    const after = applyEvents(plan, grid, [event]);
    const options = repairOptionsSchema.parse({ from: dates.from, grants: after.grants });
    const { repair, judged } = setUpRepair(solver, after.held, after.swapped, options, recordingChannel());
    const found = repair.fewestChanges([], [4, 14]);
    const pins = pinsOf(plan);
    expect(
      found.grid.findIndex((duty, cell) => (cell % 365 < first || pins[cell] !== UNSET) && duty !== grid[cell]),
      JSON.stringify(event),
    ).toBe(-1);
    // A pin in the middle of a block can leave no way to keep it whole, which must then be proved.
    if (found.broken > 0)
      expect(repair.fewestChanges(), JSON.stringify(event)).toMatchObject({ broken: found.broken, proven: true });
    expect(openShiftsOf(judged, score(judged, found.grid), found.grid).length > 0).toBe(found.open > 0);
    complete += isComplete(found);
    [plan, grid] = [after.plan, found.grid];
  }
  expect(complete).toBeGreaterThan(35);
});
