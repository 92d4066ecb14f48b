import { expect, test } from 'vitest';
import { say } from '../../../shared/messages/translate.ts';
import { whyUnmet } from '../../../shared/planning/why-unmet.ts';
import { judge, shift } from '../../support/plans.js';

const day = [shift('D', '08:00-16:00')];

test('an unmet wish says why', () => {
  const why = (fields) => {
    const { problem, grid } = judge(['D-', '-D'], { shifts: day, ...fields });
    return say(whyUnmet(problem, grid, 0, 0, Uint8Array.of(0, 1)));
  };
  expect(why({ rules: [{ kind: 'workRun', max: 1 }] })).toMatch(
    /^Every exchange on this day breaks a must. With E2: .*At most 1/,
  );
  expect(why({})).toMatch(/^The best exchange, with E2, would add 1.5/);
});
