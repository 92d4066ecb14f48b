import { expect, test } from 'vitest';
import { startSolving } from '../../../main/planning/run/coordinator.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { newPlan, teamNeeded } from '../../../shared/editing/new-plan.ts';
import { SHIFT_SYSTEMS } from '../../../shared/editing/systems.ts';
import { isCompleteStatus } from '../../../shared/report/run.ts';
import { suggestedSets } from '../../../shared/rules/sets/choice.ts';
import { rowsOf } from '../../support/plans.js';
import { launch } from '../../support/solver.js';

const YEAR = { name: '', start: '2027-01-01', end: '2027-12-31', timeZone: 'Europe/Zurich', holidays: ['2027-05-06'] };

test('the region suggests its law, and without one the time zone does', () => {
  const places = [
    { region: 'CH-VD' },
    { region: 'DE' },
    { region: 'FR' },
    { region: 'US', timeZone: 'Europe/Zurich' },
    { timeZone: 'Europe/Zurich' },
    { timeZone: 'UTC' },
  ];
  expect(places.map((place) => suggestedSets(place).join())).toEqual([
    'swiss,comfort',
    'german,comfort',
    'eu,comfort',
    'comfort',
    'swiss,comfort',
    'comfort',
  ]);
});

test('a system says how many people it needs under the chosen law, or which article forbids it', () => {
  // Three on each of 52 Sundays, and 26 free for everyone, take six. Otherwise 21 duties a week take five.
  expect(teamNeeded('threeShifts', ['swiss'])).toEqual({ people: 6, withVacations: 7 });
  expect(teamNeeded('threeShifts', ['eu']).people).toBe(5);
  expect(teamNeeded('twoShifts', ['swiss']).forbiddenBy.article).toBe('ArGV 1 38(3)');
});

const systems = SHIFT_SYSTEMS.map((system) => [system, system === 'twoShifts' ? 'eu' : 'swiss']);

test.each(systems)('the smallest team for %s under %s law gets a year that is good to work', async (system, law) => {
  const sets = [law, 'comfort'];
  const plan = newPlan({
    ...YEAR,
    sets,
    system,
    people: range(1, teamNeeded(system, sets).people).map(() => ({ fte: 1 })),
  });
  const isGood = ({ status, roster }) => {
    const rows = rowsOf(roster).map((row) => row.replaceAll('OM', 'O').replaceAll('P', '-'));
    const count = (pattern) => sum(rows.map((row) => row.match(pattern)?.length ?? 0));
    const weekends = rows
      .flatMap((row) => range(0, 51).map((week) => row.slice(7 * week + 1, 7 * week + 3)))
      .filter((days) => days !== '--');
    const lone = sum([...'MANDO'].map((code) => count(new RegExp(`(?<=[^${code}])${code}(?=[^${code}])`, 'g'))));
    const split = weekends.filter((days) => days.includes('-')).length;
    return (
      isCompleteStatus(status) &&
      lone <= 0.02 * count(/\w/g) &&
      split <= 0.05 * weekends.length &&
      count(/N-[MD]/g) === 0
    );
  };
  // A run is stopped as soon as its roster will do, so a slow machine only takes longer.
  const solving = startSolving(
    { ...plan, solver: { ...plan.solver, timeLimit: 150 } },
    { launch, onProgress: (progress) => isGood(progress.outcome()) && solving.stop() },
  );
  await solving.ended;
  expect(isGood(solving.progress.outcome())).toBe(true);
});

test('a time zone suggests the law of its country', () => {
  const zones = ['Europe/Zurich', 'Europe/Berlin', 'Europe/Vienna', 'Asia/Tokyo'];
  expect(zones.map((timeZone) => suggestedSets({ timeZone })[0])).toEqual(['swiss', 'german', 'eu', 'comfort']);
});
