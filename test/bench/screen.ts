import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { startServer } from '../../main/hosts/browser/server.ts';
import { range } from '../../shared/numbers.ts';
import { findBrowser } from '../support/find-browser.js';
import { launch, solvedProgress } from './in-process.ts';
import { scratch } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { timeSickClicks } from './sick-clicks.ts';
import { median, table } from './table.ts';

const EDITS = 20;
const FRAME = 'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))';
export const TYPE_ONCE = (key: string): string => `(async () => {
  const started = performance.now();
  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: '${key}', bubbles: true }));
  await ${FRAME};
  return performance.now() - started;
})()`;
const SCROLL = `(async () => {
  const [grid, frames] = [document.querySelector('[role=grid]'), []];
  for (let step = 0; step < 100; step++) {
    const started = performance.now();
    grid.scrollTop += 36;
    await ${FRAME};
    frames.push(performance.now() - started);
  }
  return grid.scrollTop > 0 ? frames : [];
})()`;

/** The built renderer in a headless browser, which draws without a graphics card. */
export async function screenTimes(): Promise<void> {
  const row = table('On screen, in milliseconds', ['Work', 'Median', 'Slowest']);
  const show = (name: string, times: number[]): void =>
    row(name, median(times).toFixed(0), Math.max(...times).toFixed(0));
  let offset = 0;
  const setDay = (date: string): void => void (offset = Date.parse(`${date}T09:00Z`) - Date.now());
  const server = await startServer({
    dataFolder: scratch,
    now: () => Date.now() + offset,
    port: 0,
    launch,
    rendererFolder: join(import.meta.dirname, '../../dist/renderer'),
  });
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' });
  const open = async (employees: number, id: number): Promise<void> => {
    // With contracts, each edit also moves a balance.
    const plan = { ...paperPlan({ employees, weeks: 52, preferences: 0.2, seed: 1 }), weeklyHours: 40 };
    const { roster } = (await solvedProgress(plan, { gap: 0.9, timeLimit: 30 })).outcome();
    await fetch(`${server.url}call/plans.create`, {
      method: 'POST',
      body: JSON.stringify({ plan, draft: { start: plan.start, roster } }),
    });
    await page.goto(`${server.url}#/plans/${id}/roster`);
    await page.getByText(plan.name).waitFor();
  };
  const call = async (name: string, input: object): Promise<string> =>
    (await fetch(`${server.url}call/${name}`, { method: 'POST', body: JSON.stringify(input) })).text();
  const run = async (command: object): Promise<void> => {
    const answer = await call('commands.run', { planId: 1, command: { id: randomUUID(), ...command } });
    if (!answer.includes('"status":"done"')) throw new Error(answer);
  };
  const typeDuties = async (date: string): Promise<number[]> => {
    await page.getByRole('button', { name: 'Month', exact: true }).click();
    await page.getByRole('gridcell', { name: `E001, ${date}` }).click();
    const edits: number[] = [];
    for (const step of range(1, EDITS)) {
      edits.push(await page.evaluate<number>(TYPE_ONCE(step % 2 ? 'n' : 'm')));
      await page.getByText(/^Saved$/).waitFor();
    }
    // A refusal would be quick too. The first key may meet the duty that is there.
    const journal = await call('journal.list', { planId: 1, limit: EDITS - 1 });
    if (journal.match(/"duties\.set"/g)?.length !== EDITS - 1) throw new Error('the typed duties were not stored');
    return edits;
  };
  try {
    setDay('2019-12-01');
    await open(72, 1);
    show('From a typed duty to the next frame, 72 people with accounts for a year', await typeDuties('Thu 2 Jan'));
    await run({ kind: 'roster.publish', note: '' });
    // Late in the year, the guards have the most days to compare.
    setDay('2020-12-20');
    await run({ kind: 'month.close', last: '2020-11-30' });
    await page.reload();
    show('The same in its December, published and with eleven months closed', await typeDuties('Fri 18 Dec'));
    await open(156, 2);
    await page.getByRole('button', { name: 'Year' }).click();
    show('A frame while scrolling the year view of 156 people', await page.evaluate<number[]>(SCROLL));
    await page.close();
    show(
      'From the click on Sick to the first proposal, in the sample year',
      await timeSickClicks(browser, server.url, 3, setDay),
    );
  } finally {
    await browser.close();
    await server.close();
  }
}
