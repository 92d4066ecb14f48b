import { storeChain } from './chains.js';
import { openHandlers } from './handlers.js';
import { planData, shift, shiftsIn } from './plans.js';

const NAMES = ['Ida', 'Jon', 'Kim', 'Lea'];
const rosterOf = (rows) => Object.fromEntries(rows.map((row, at) => [NAMES[at][0], shiftsIn(row)]));
const part = (name, start, rows, fields) => ({
  plan: planData({
    ...{ name, start, days: rows[0].length, weeklyHours: 40, timeZone: 'Europe/Oslo' },
    shifts: [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')],
    employees: NAMES.map((name) => ({ id: name[0], name, licenses: ['T'] })),
    rules: [{ kind: 'restHours', min: 11 }],
    ...fields,
  }),
  draft: { start, roster: rosterOf(rows) },
});

/** From Saturday 25 December 2027 and from 1 January. Kim is free on the last night, but begins the year at 06:00. */
export const december = (fields) =>
  part('Desk 2027', '2027-12-25', ['--DDNNN', 'DDNN--D', 'NN-----', '----DD-'], fields);
export const january = (fields) =>
  part('Desk 2028', '2028-01-01', ['NN---DD', '--DDD--', 'DDNN---', '----NNN'], fields);

/** Both plans, published unless `isDraft`, and linked unless `isApart`. Commands take the plan's id first. */
export async function atNewYear(now, { first, second, isApart, isDraft } = {}) {
  const app = openHandlers('2027-12-20T09:00:00Z');
  const parts = [december(first), january(second)];
  if (isApart) for (const one of parts) await app.call('plans.create', one);
  else await storeChain(app.call, parts);
  let count = 0;
  const commandOf = (order) => ({ id: `across ${count++}`, ...order });
  const preview = (planId, order) => app.call('commands.preview', { planId, command: commandOf(order) });
  const run = async (planId, order) => {
    const { confirmation } = await preview(planId, order);
    return app.call('commands.run', { planId, command: commandOf({ ...order, confirmed: confirmation }) });
  };
  for (const id of isDraft ? [] : [1, 2]) await run(id, { kind: 'roster.publish', note: '' });
  app.setClock(now);
  return { ...app, preview, run, work: async (id) => (await app.call('plans.open', { id })).work };
}
