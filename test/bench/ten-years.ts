import { randomUUID } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { startServer } from '../../main/hosts/browser/server.ts';
import { range } from '../../shared/numbers.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { addRuleSet } from '../../shared/rules/sets/sets.ts';
import { addDays } from '../../shared/time/dates.ts';
import { findBrowser } from '../support/find-browser.js';
import { launch, solvedProgress } from './in-process.ts';
import { scratch } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { TYPE_ONCE } from './screen.ts';
import { median, table } from './table.ts';

const [YEARS, ROUNDS, EDITS, DAYS] = [10, 5, 6, 364];
/** Playwright's own wait looks too seldom. */
const FIRST_CELL = `(async () => {
  while (!document.querySelector('[role=gridcell]')) await new Promise(requestAnimationFrame);
})()`;
type Times = Record<'open' | 'frame' | 'saved', number[]>;

/** The same year by itself and at the end of a chain, in turns, each time in an app that has just started. */
export async function tenYears(): Promise<void> {
  const row = table('With ten years before, in milliseconds', ['Plan', 'Work', 'Alone', 'Linked', 'Ratio']);
  const browser = await chromium.launch({ executablePath: findBrowser() });
  for (const employees of [12, 72]) {
    const year = { ...paperPlan({ employees, weeks: DAYS / 7, preferences: 0.2, seed: 1 }), weeklyHours: 40 };
    const { roster } = (await solvedProgress(year, { gap: 0.9, timeLimit: 30 })).outcome();
    addRuleSet(year, 'swiss');
    const serve = serverFor(year);
    const setUp = await serve();
    const store = async (plan: Plan, follows?: number): Promise<void> => {
      const call = async (name: string, input: object): Promise<{ id: number }> => {
        const response = await fetch(`${setUp.url}call/${name}`, { method: 'POST', body: JSON.stringify(input) });
        const { answer, faults } = (await response.json()) as { answer: { id: number }; faults?: object };
        if (faults) throw new Error(JSON.stringify(faults));
        return answer;
      };
      const { id } = await call('plans.create', { plan, draft: { start: plan.start, roster }, follows });
      await call('commands.run', { planId: id, command: { id: randomUUID(), kind: 'roster.publish', note: '' } });
    };
    for (const at of range(0, YEARS)) {
      const [start, end] = [year.start, year.end].map((date) => addDays(date, (at - YEARS) * DAYS));
      await store(at < YEARS ? { ...year, start, end, preferences: [], absences: [] } : year, at || undefined);
    }
    await store(year);
    await setUp.close();
    const [alone, linked] = [0, 1].map((): Times => ({ open: [], frame: [], saved: [] }));
    for (const [id, times] of range(1, ROUNDS).flatMap(() => [
      [YEARS + 2, alone] as const,
      [YEARS + 1, linked] as const,
    ])) {
      const [server, page] = [
        await serve(),
        await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' }),
      ];
      await timeWork(page, `${server.url}#/plans/${id}/roster`, times);
      await page.close();
      await server.close();
    }
    const labels = { open: 'Open', frame: 'A typed duty, to the next frame', saved: 'The same, until it is saved' };
    for (const work of ['open', 'frame', 'saved'] as const) {
      const [one, chain] = [alone, linked].map((times) => median(times[work]));
      row(`${employees} people`, labels[work], one.toFixed(0), chain.toFixed(0), (chain / one).toFixed(2));
    }
  }
  await browser.close();
}

function serverFor({ start }: Plan): () => ReturnType<typeof startServer> {
  const [dataFolder, offset] = [mkdtempSync(join(scratch, 'years')), Date.parse(start) - Date.now()];
  const rendererFolder = join(import.meta.dirname, '../../dist/renderer');
  return () => startServer({ dataFolder, now: () => Date.now() + offset, port: 0, launch, rendererFolder });
}

async function timeWork(page: Page, url: string, times: Times): Promise<void> {
  const cell = page.getByRole('gridcell', { name: 'E001, Fri 10 Jan' });
  const opening = performance.now();
  await page.goto(url);
  await page.evaluate(FIRST_CELL);
  times.open.push(performance.now() - opening);
  await cell.click();
  for (const step of range(0, EDITS)) {
    const stored = page.waitForResponse('**/commands.run', { timeout: 3000 }).then(
      async (response) => (await response.text()).includes('"status":"done"'),
      () => false,
    );
    const typing = performance.now();
    const frame = await page.evaluate<number>(TYPE_ONCE(step % 2 ? 'n' : 'm'));
    const isStored = await stored;
    // The first key may meet the duty that is there.
    if (step === 0) continue;
    if (!isStored) throw new Error('a typed duty was not stored');
    times.frame.push(frame);
    times.saved.push(performance.now() - typing);
    await page.getByText(/^Saved$/).waitFor();
  }
}
