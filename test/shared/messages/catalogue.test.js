import { afterEach, describe, expect, test } from 'vitest';
import { de } from '../../../shared/messages/de/index.ts';
import { en } from '../../../shared/messages/en/index.ts';
import { fr } from '../../../shared/messages/fr/index.ts';
import { formatDate, formatNumber, languageAmong, setLanguage, t } from '../../../shared/messages/translate.ts';

afterEach(() => setLanguage('en'));
const blanksOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

describe.each(Object.entries({ en, de, fr }))('%s', (language, catalogue) => {
  test('has every message, with the same blanks', () => {
    const blanks = (texts) => Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, blanksOf(text)]));
    expect(blanks(catalogue)).toEqual(blanks(en));
  });

  test('every message compiles and fills all of its blanks', () => {
    setLanguage(language);
    for (const [key, text] of Object.entries(catalogue)) {
      const names = [...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
      const filled = t(key, Object.fromEntries(names.map((name) => [name, `<${name}>`])));
      expect(filled, key).toBe(
        text
          .split(' | ')
          .at(-1)
          .replace(/\{(\w+)\}/g, '<$1>'),
      );
    }
  });
});

test.each(Object.entries({ de, fr }))('no phrase is left in English in %s', (_, catalogue) => {
  const isPhrase = (text) => new Set(text.replace(/\{\w+\}/g, '').match(/\p{L}{2,}/gu)).size > 1;
  expect(Object.keys(en).filter((key) => catalogue[key] === en[key] && isPhrase(en[key]))).toEqual([
    'team.namesExample',
  ]);
});

test.each([
  ['en', ['1 person', '0 people'], /^1['’]234\.5$/, 'Sun 28 Mar 2027'],
  ['de', ['1 Person', '0 Personen'], /^1['’]234\.5$/, 'So. 28. März 2027'],
  ['fr', ['1 personne', '0 personne'], /^1[\s'’]234,5$/, 'dim. 28 mars 2027'],
])('plurals, numbers and dates in %s', (language, counts, number, date) => {
  setLanguage(language);
  expect([1, 0].map((count) => t('team.count', { count }))).toEqual(counts);
  expect(formatNumber(1234.5)).toMatch(number);
  expect(formatDate('2027-03-28')).toBe(date);
});

test('the system’s first language that Watchbill speaks is taken, and otherwise English', () => {
  const systems = [['it-CH', 'fr-CH', 'de'], ['de_CH.UTF-8'], ['fry', 'it'], []];
  expect(systems.map(languageAmong)).toEqual(['fr', 'de', 'en', 'en']);
});

test('users’ text is never read as a message', () => {
  expect(t('notice.removed', { name: '{x} | @:y <b>' })).toBe('Removed “{x} | @:y <b>”.');
});
