import { datesBetween, weekdayOf } from '../../shared/time/dates.ts';
import { openHandlers } from './handlers.js';
import { planData, shift } from './plans.js';

const DATES = datesBetween('2028-03-01', '2028-05-31');
const onWeekdays = (id) => DATES.map((date) => (weekdayOf(date) < 5 ? id : null));

/** March to May 2028. Ida has days, Jon has nights, and Kim is sick for all of March and has no duty at all. */
export const spring = (fields = {}) => ({
  plan: planData({
    start: DATES[0],
    days: DATES.length,
    weeklyHours: 40,
    shifts: [
      shift('D', '08:00-16:00', 0, { cover: { weekday: 1, weekend: 2, holiday: 1 } }),
      shift('N', '22:00-06:00', 0, { creditedHours: 7.5 }),
    ],
    employees: ['Ida', 'Jon', 'Kim'].map((name) => ({ id: name[0], name, licenses: ['T'] })),
    absences: [
      { employee: 'K', kind: 'sick', from: '2028-03-01', to: '2028-03-31' },
      { employee: 'K', kind: 'vacation', from: '2028-04-03', to: '2028-04-04' },
    ],
    supplements: [{ id: 'night', hours: '23:00-06:00', timeShare: 0.1 }],
    ...fields,
  }),
  draft: { start: DATES[0], roster: { I: onWeekdays('D'), J: onWeekdays('N'), K: DATES.map(() => null) } },
});

/** That plan, published in February, on Wednesday 10 May at 15:00. */
export async function inMay({ closedUntil, ...fields } = {}) {
  const app = openHandlers('2028-02-20T10:00Z');
  await app.call('plans.create', spring(fields));
  await app.run({ kind: 'roster.publish', note: '' });
  app.setClock('2028-05-10T13:00Z');
  if (closedUntil) await app.run({ kind: 'month.close', last: closedUntil });
  /** Each person's row for payroll, by heading. */
  const payroll = async (month) => {
    const [headings, ...rows] = String(await app.exported('hoursCsv', { month }))
      .trim()
      .split('\r\n')
      .map((line) => line.split(';'));
    return Object.fromEntries(
      rows.map((row) => [row[0], Object.fromEntries(row.map((cell, i) => [headings[i], Number(cell)]).slice(3))]),
    );
  };
  return { ...app, payroll };
}
