import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { exportFile } from '../../main/exchange/export.ts';
import { bytesOf, newWorkbook } from '../../main/exchange/workbook/excel.ts';
import { solid } from '../../main/exchange/workbook/style.ts';
import { startServer } from '../../main/hosts/browser/server.ts';
import { nameOf } from '../../shared/plan/names.ts';
import type { Draft } from '../../shared/storage/versions.ts';
import { addDays, datesBetween } from '../../shared/time/dates.ts';
import { findBrowser } from '../support/find-browser.js';
import { launch } from './in-process.ts';
import { scratch } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { median, table } from './table.ts';

const RUNS = 3;
const CYCLE = ['M', 'M', 'A', 'A', 'N', 'N', null, null, null, null];

/** From picking the file until its preview is on screen, for a year of 156 people. */
export async function importTimes(): Promise<void> {
  const row = table('Previews of an import', ['File', 'Seconds', 'Slowest']);
  const plan = paperPlan({ employees: 156, weeks: 52, preferences: 0.02, seed: 1 });
  const dates = datesBetween(plan.start, plan.end);
  const draftWith = (edits: number): Draft => ({
    start: plan.start,
    roster: Object.fromEntries(
      plan.employees.map(({ id }, at) => [
        id,
        dates.map((_, day) => CYCLE[(at + day + Number(at < edits && day % 30 === 0)) % CYCLE.length]),
      ]),
    ),
  });
  const book = await newWorkbook();
  const sheet = book.addWorksheet('Plan');
  sheet.addRow(['Name', ...dates.map((date) => new Date(date))]);
  for (const [id, duties] of Object.entries(draftWith(40).roster))
    sheet
      .addRow([nameOf(plan.employees.find((one) => one.id === id) ?? { id }), ...duties])
      .eachCell((cell) => (cell.fill = solid('#ffeecc')));
  const own = await exportFile('workbook', { plan, draft: draftWith(40) });
  const [foreign, workbook] = [await bytesOf(book), Buffer.from(own.base64, 'base64')];

  const now = (): number => Date.parse(addDays(plan.start, -30));
  const rendererFolder = join(import.meta.dirname, '../../dist/renderer');
  const server = await startServer({ dataFolder: scratch, now, port: 0, launch, rendererFolder });
  const browser = await chromium.launch({ executablePath: findBrowser() });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' });
  const body = JSON.stringify({ plan, draft: draftWith(0) });
  await fetch(`${server.url}call/plans.create`, { method: 'POST', body });
  const time = async (
    name: string,
    route: string,
    buffer: Buffer,
    shown: RegExp,
    then?: () => Promise<void>,
  ): Promise<void> => {
    const times: number[][] = [];
    for (let run = 0; run < RUNS; run++) {
      await page.goto(`${server.url}#/${route}`);
      await page.reload();
      await page.getByText('Paste cells').waitFor();
      await page.waitForTimeout(3000);
      const started = performance.now();
      await page.locator('input[type=file]').first().setInputFiles({ name: 'year.xlsx', mimeType: '', buffer });
      await page.getByText(shown).first().waitFor();
      const read = performance.now();
      await then?.();
      times.push([read - started, performance.now() - read]);
    }
    for (const [step, title] of (then ? [name, 'Its changes, after Next'] : [name]).entries()) {
      const seconds = times.map((both) => both[step] / 1000);
      row(title, median(seconds).toFixed(1), Math.max(...seconds).toFixed(1));
    }
  };
  try {
    await time('A coloured sheet, as a new plan', '', foreign, /^Result: 156/);
    await time('That sheet, into a plan', 'plans/1/files', foreign, /^Result: 156/, async () => {
      await page.getByRole('button', { name: 'Next' }).click();
      await page.getByText('What changes').waitFor();
    });
    await time('Watchbill’s own workbook', 'plans/1/files', workbook, /changes nothing/);
  } finally {
    await browser.close();
    await server.close();
  }
}
