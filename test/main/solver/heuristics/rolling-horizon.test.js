import { expect, test } from 'vitest';
import { Random } from '../../../../main/solver/core/random.ts';
import { periodsOf, rollHorizon } from '../../../../main/solver/heuristics/rolling-horizon/horizon.ts';
import sample from '../../../../resources/samples/control-centre-year.json' with { type: 'json' };
import { ofForm } from '../../../../shared/constraints/forms.ts';
import { deviations } from '../../../../shared/constraints/measure.ts';
import { score } from '../../../../shared/constraints/score.ts';
import { say } from '../../../../shared/messages/translate.ts';
import { coursesOf, sharedLoads } from '../../../../shared/report/figures/cumulative.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { setLevelled } from '../../../../shared/rules/level.ts';
import { parsePlan } from '../../../../shared/rules/parse-plan.ts';
import { people, planOf, shift } from '../../../support/plans.js';
import { recordingChannel, solved } from '../../../support/solver.js';

const YEAR = { start: '2027-01-01', days: 365 };

const day = [shift('D', '08:00-16:00')];
const dayAndNight = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')];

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
  const [{ done, due }] = coursesOf(problem, grid, sharedLoads(problem)[0].balance);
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

test('without mean field, the sample year is filled period by period and breaks no must', async () => {
  const { progress, patternStarts } = await solved(parsePlan(sample), { gap: 1 }, { without: ['mean-field'] });
  expect(progress.score).toMatchObject({ broken: 0, open: 0 });
  expect(Object.keys(patternStarts)).toHaveLength(12);
  expect(progress.trace.log.map(({ text }) => say(text))).toContainEqual(expect.stringMatching(/^Period 7 of 7/));
});
