import fc from 'fast-check';
import { between, maybe, rarely } from './arbitraries.js';

/** One arbitrary for each kind of rule. A test holds this list equal to the library's. */
export function ruleArbitraries({ types, shifts, employees, dates }) {
  const selection = fc.record({ types: rarely(fc.subarray(types)), shifts: rarely(fc.subarray(shifts)) });
  const limits = (most) =>
    fc
      .tuple(maybe(between(0, most)), maybe(between(0, most)))
      .map(([min, max]) => (min > max ? { min: max, max: min } : { min, max }));
  const common = fc
    .tuple(
      fc.record({ weight: maybe(fc.constantFrom(0.5, 2)), employees: rarely(fc.subarray(employees)) }),
      rarely(dates),
    )
    .map(([fields, range]) => ({ ...fields, from: range?.[0], to: range?.[1] }));
  const blanks = {
    restHours: [selection, fc.record({ min: fc.constantFrom(8, 11, 24, 50) })],
    restDays: [selection, limits(6)],
    shiftsPerWeek: [selection, limits(5)],
    forbiddenSequence: [fc.record({ shifts: fc.array(fc.constantFrom(...shifts), { minLength: 1, maxLength: 3 }) })],
    restSundays: [selection, limits(2)],
  };
  return Object.fromEntries(
    Object.entries(blanks).map(([kind, parts]) => [
      kind,
      fc.tuple(common, ...parts).map((fields) => Object.assign({ kind }, ...fields)),
    ]),
  );
}
