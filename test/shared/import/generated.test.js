import { expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { range } from '../../../shared/numbers.ts';
import { PITFALLS, randomSheet } from '../../support/layouts.js';
import { entriesOf, imported } from '../../support/spreadsheets.js';

async function tried(seed, pitfall) {
  const random = new Random(seed * 7919);
  const { bytes, truth, traits, namesShifts } = await randomSheet(() => random.next(), pitfall);
  const result = await imported(bytes);
  return { seed, traits, ...result, isRight: entriesOf(result, namesShifts).join() === truth.join() };
}

test('a known roster in a random layout comes back the same, or with a question, and no cell goes unmentioned', async () => {
  const results = await Promise.all(range(1, 120).map((seed) => tried(seed)));
  const silent = results.filter(({ isRight, questions }) => !isRight && questions.length === 0);
  expect(silent.map(({ seed, traits }) => ({ seed, traits }))).toEqual([]);
  expect(results.filter(({ isRight, questions }) => isRight && questions.length === 0).length).toBeGreaterThan(110);

  for (const { canvases, used, skipped } of results.map(({ reading }) => reading))
    for (const { table } of canvases) {
      const isListed = ({ sheet, row, column }) =>
        skipped.some(
          (area) =>
            area.sheet === sheet &&
            area.top <= row &&
            row <= area.bottom &&
            area.left <= column &&
            column <= area.right,
        );
      const unmentioned = [...table.texts.keys()].filter(
        (cell) => table.texts[cell] && !!used[table.index][cell] === isListed(table.refOf(cell)),
      );
      expect(unmentioned).toEqual([]);
    }
}, 60_000);

test.each(Object.keys(PITFALLS).slice(1))(
  'in random layouts with %s, the first guess is right, and asks only if it should',
  async (pitfall) => {
    const results = await Promise.all(range(1, 6).map((seed) => tried(seed, pitfall)));
    const amiss = results.filter(
      ({ isRight, questions }) => !isRight || (questions.length > 0 && !PITFALLS[pitfall].asks),
    );
    expect(amiss.map(({ seed, traits, questions }) => ({ seed, traits, questions }))).toEqual([]);
  },
  30_000,
);
