import { expect, test } from 'vitest';
import { en } from '../../../shared/messages/en/index.ts';
import { t } from '../../../shared/messages/translate.ts';

test('every message compiles and fills all of its placeholders', () => {
  for (const [key, text] of Object.entries(en)) {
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

test('count picks the singular, and users’ text is never read as a message', () => {
  expect([1, 0, 1200].map((count) => t('team.count', { count }))).toEqual([
    '1 person',
    '0 people',
    expect.stringMatching(/^1['’]200 people$/),
  ]);
  expect(t('notice.removed', { name: '{x} | @:y <b>' })).toBe('Removed “{x} | @:y <b>”.');
});
