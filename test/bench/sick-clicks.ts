import type { Browser } from 'playwright-core';
import { samplePlan } from '../../main/app/samples.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { solvedProgress } from './in-process.ts';

const DAYS = [40, 110, 180, 250, 320];
const READING_MS = 4000;
const CLICK_SICK = `(async () => {
  const named = (name) => [...document.querySelectorAll('button')].find((one) => one.textContent.trim() === name);
  const started = performance.now();
  named('Sick').click();
  await new Promise((resolve) => new MutationObserver(() => named('Accept')?.disabled === false && resolve())
    .observe(document.body, { subtree: true, childList: true, attributes: true }));
  await new Promise(requestAnimationFrame);
  return performance.now() - started;
})()`;

/** Milliseconds from the click on Sick until a proposal can be accepted, for a night of the sample year that begins today. */
export async function timeSickClicks(
  browser: Browser,
  url: string,
  planId: number,
  setDay: (date: string) => void,
): Promise<number[]> {
  const plan = samplePlan('year');
  const lines = toLines(plan, (await solvedProgress(plan, { timeLimit: 30 })).grid);
  await fetch(`${url}call/plans.create`, {
    method: 'POST',
    body: JSON.stringify({ plan, draft: { start: plan.start, ...lines } }),
  });
  const { dates } = new PlanContext(plan).calendar;
  const times: number[] = [];
  for (const day of DAYS) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: 'en-GB' });
    setDay(dates[day]);
    await page.goto(`${url}#/plans/${planId}/roster`);
    const [{ name }] = plan.employees.filter(({ id }) => lines.roster[id][day] === 'N');
    const date = new Date(dates[day]).toLocaleDateString('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });
    await page.getByRole('gridcell', { name: new RegExp(`^${name}, \\w+ ${date} `) }).click();
    await page.waitForTimeout(READING_MS);
    times.push(await page.evaluate<number>(CLICK_SICK));
    await page.close();
  }
  return times;
}
