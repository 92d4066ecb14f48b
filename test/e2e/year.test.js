import { expect, test } from 'vitest';
import { people, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

test('a pattern is chosen, checked and followed through a year, which then carries over to the next', async () => {
  const shifts = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')];
  const plan = planOf({
    name: 'Plan 2027',
    start: '2027-01-01',
    days: 365,
    region: 'CH-VD',
    shifts,
    employees: people(4),
    rules: [{ kind: 'restHours', min: 11 }],
  });
  const app = await openApp(plan, 'patterns');
  const { page, button } = app;
  await button('Add pattern').click();
  await button(/^DuPont/).click();
  await app.sees('this pattern keeps every rule');
  await page.getByRole('grid').getByRole('row').nth(1).locator('td').nth(4).click();
  await page.keyboard.press('d');
  await app.sees('Breaks a must: At least 11 hours');
  await app.sees('2 instead of 1');
  await button('Undo').click();
  await page.getByLabel('Start of E2').selectOption({ label: 'Week 1' });
  await page.getByRole('slider', { name: 'Pattern or wishes' }).press('Home');
  await app.optimize();
  await app.sees('so it is kept as it is');
  await app.go('Roster');
  await expect.poll(async () => (await app.rows())[1]?.slice(0, 10)).toBe('---DDD-NNN');
  await app.go('Statistics');
  expect(await page.getByRole('row', { name: /^E2/ }).innerText()).toContain('100%');
  await button('Over time').click();
  await page.getByRole('img', { name: 'E4' }).waitFor();

  await app.go('Dates and holidays');
  await button('Plan next year').click();
  await button('Create plan').click();
  await app.sees('The plan covers 366 days.');
  await app.go('Team');
  await button('Details of E3').click();
  await app.type('First day', '2028-04-01');
  const next = await app.stored(2);
  expect(next).toMatchObject({ name: 'Plan 2028', holidays: expect.arrayContaining(['2028-04-14']) });
  const { draft } = (await app.host.call('plans.open', { id: 1 })).work;
  expect([next.history[0].shifts.slice(-28), next.employees[2].joins, next.patterns[0].starts.length]).toEqual([
    draft.roster.E1.slice(-28),
    '2028-04-01',
    4,
  ]);
});
