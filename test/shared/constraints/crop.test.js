import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { crop, cut, paste } from '../../../shared/constraints/crop.ts';
import { HARD } from '../../../shared/constraints/forms.ts';
import { breachesOf, score } from '../../../shared/constraints/score.ts';
import { RULE_KINDS } from '../../../shared/rules/library.ts';
import { plans } from '../../support/arbitraries.js';

test('any change inside a part changes its score and the whole’s by the same amount', () => {
  const property = fc.property(plans({ kinds: RULE_KINDS, rules: 4 }), fc.integer(), (plan, seed) => {
    const compiled = compile(plan);
    const { days, duties } = compiled.calendar;
    // As weights, the musts show in the objective too.
    const constraints = compiled.constraints.map((constraint) => ({
      ...constraint,
      weight: constraint.weight === HARD ? 7 : constraint.weight,
    }));
    const problem = { ...compiled, constraints };
    const random = new Random(seed);
    const drawn = (length) => Uint8Array.from({ length }, () => (random.next() < 0.5 ? random.below(duties) : 0));
    const [from, to] = [random.below(days), random.below(days)].sort((a, b) => a - b);
    const part = {
      from,
      to,
      employees: [...plan.employees.keys()].filter((employee) => employee === 0 || random.next() < 0.6),
    };
    const before = drawn(problem.employees * days);
    const piece = drawn(part.employees.length * (to - from + 1));
    const after = paste(problem, before, part, piece);
    const overlaps = (grid) =>
      constraints.some((form) => form.source.kind === 'overlap' && breachesOf(problem, form, grid).length > 0);
    fc.pre(!overlaps(before) && !overlaps(after));
    // A stint from another day's cell counts for the solver only where that cell is fixed.
    const lent = constraints
      .flatMap(({ neighbours = [] }) => neighbours)
      .map(({ employee, day }) => employee * days + day);
    fc.pre(lent.every((cell) => before[cell] === after[cell]));
    const window = crop(problem, before, part);
    expect(cut(problem, after, part)).toEqual(piece);
    expect(score(window, piece).objective - score(window, cut(problem, before, part)).objective).toBeCloseTo(
      score(problem, after).objective - score(problem, before).objective,
      6,
    );
  });
  fc.assert(property, { numRuns: 1000 });
});
