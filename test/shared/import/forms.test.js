import { expect, test } from 'vitest';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { writeWishForm } from '../../../main/exchange/workbook/wish-form.ts';
import { changesFrom, guardApproved } from '../../../shared/import/changes/merge.ts';
import { applyForm, readForm } from '../../../shared/import/forms.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { planOf } from '../../support/plans.js';
import { editedBytes } from '../../support/workbooks.js';

const on = (day) => `2027-03-${String(day).padStart(2, '0')}`;
const request = (from, to, more) => ({
  employee: 'E1',
  kind: 'vacation',
  from: on(from),
  to: on(to),
  fromForm: true,
  ...more,
});
const withAll = (absences, more) => planOf({ start: on(1), days: 31, absences, ...more });
const days = (from, to, mark) => Array.from({ length: to - from + 1 }, (_, i) => [from + i, mark]);

/** A form that was handed out when the plan had `then`, filled in, and imported when it has `now`. */
async function imported(then, marks, now = then) {
  const bytes = await editedBytes(await writeWishForm(new PlanContext(withAll(then)), 0), ({ book }) => {
    for (const [day, mark] of marks) book.worksheets[0].getCell(11, day + 1).value = mark;
  });
  const [app, plan] = [withAll(now), withAll(now)];
  applyForm(plan, readForm('form.xlsx', await readSheets(bytes), plan));
  const changes = changesFrom({ plan }, { plan: app }, { guard: guardApproved });
  return [plan.absences, changes.map(({ kind, question }) => (question ? `${kind}?` : kind))];
}

const [OPEN, APPROVED] = [request(1, 5), request(1, 5, { approved: true })];

test.each([
  [
    'a fortnight typed Monday to Friday is one request',
    [],
    [...days(1, 5, 'V'), ...days(8, 12, 'V')],
    [],
    [request(1, 12)],
    ['added'],
  ],
  [
    'a weekend that is taken out stays out',
    [request(1, 12)],
    days(6, 7, null),
    undefined,
    [OPEN, request(8, 12)],
    ['changed'],
  ],
  [
    'V over a vacation is no second one',
    [request(1, 5, { fromForm: undefined })],
    days(1, 5, 'V'),
    undefined,
    [request(1, 5, { fromForm: undefined })],
    [],
  ],
  ['a second copy replaces the open request', [], days(15, 19, 'V'), [OPEN], [request(15, 19)], ['changed']],
  ['a second copy leaves what is approved', [], days(15, 19, 'V'), [APPROVED], [APPROVED, request(15, 19)], ['added']],
  [
    'a later form leaves what is approved',
    [APPROVED],
    [...days(1, 5, null), [17, 'V']],
    undefined,
    [APPROVED, request(17, 17)],
    ['added'],
  ],
  ['withdrawing what has been approved since is a question', [OPEN], days(1, 5, null), [APPROVED], [], ['removed?']],
  ['a request that was declined does not come back', [OPEN], [], [], [], []],
  ['a request that the manager has moved stays there', [OPEN], [], [request(22, 26)], [request(22, 26)], []],
  [
    'a request that grows keeps its priority',
    [request(1, 3, { priority: 3 })],
    [[4, 'V']],
    undefined,
    [request(1, 4, { priority: 3 })],
    ['changed'],
  ],
  [
    'a day that has become a course is a question',
    [],
    [[2, 'V']],
    [request(2, 2, { kind: 'training', fromForm: undefined })],
    [request(2, 2, { kind: 'training', fromForm: undefined }), request(2, 2)],
    ['added?'],
  ],
])('%s', async (_, then, marks, now, absences, kinds) => {
  expect(await imported(then, marks, now)).toEqual([absences, kinds]);
});
