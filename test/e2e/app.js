import { readFile } from 'node:fs/promises';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { moveClock, withClock } from '../support/clock.js';
import { scratchFolder } from '../support/folders.js';
import { launchBrowser, startHost } from '../support/host.js';
import { gridOf } from '../support/plans.js';

/** Counts the page's calls that are under way, up to the moment at which their answers have been read. */
const COUNT_CALLS = `window.calls = 0;
  const send = window.fetch;
  window.fetch = async (...request) => {
    window.calls++;
    try {
      const response = await send(...request);
      return new Response(await response.text(), response);
    } finally {
      setTimeout(() => window.calls--);
    }
  };`;

/** Text matches whole words in their own case, so that "Imported" is not found in "Not imported", nor "2 cells" in "12 cells". */
function asWords(text) {
  if (typeof text !== 'string') return text;
  const escaped = RegExp.escape(text.trim()).replaceAll('\\x20', '\\s+');
  return new RegExp(`${/^\w/.test(text) ? '\\b' : ''}${escaped}${/\w$/.test(text) ? '\\b' : ''}`);
}

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

/** The app on an empty data folder, or with `plan` open and `rows` as its roster. Any error in the page's console fails the test.
 * Its clock is set to `now`, since what may change depends on the date. */
export async function openApp(plan, screen = 'team', rows, { now = '2026-12-01T10:00Z', ...options } = {}) {
  let offset = Date.parse(now) - Date.now();
  const start = () => startHost(folder, undefined, withClock(offset));
  const folder = scratchFolder();
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    locale: 'en-GB',
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  await context.addInitScript(COUNT_CALLS);
  await context.addInitScript(moveClock, offset);
  // Generous, since a wait that is met costs nothing.
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (line) => line.type() === 'error' && !line.text().includes('net::ERR') && errors.push(line.text()),
  );
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const app = {
    page,
    context,
    folder,
    button,
    host: await start(),
    /** What stood on the page before an action's calls were answered must not pass for their outcome. */
    settled: () => page.waitForFunction(() => globalThis.calls === 0),
    async go(name) {
      const navigation = page.getByRole('navigation');
      const [link, folded] = [
        navigation.getByRole('link', { name, exact: true }),
        navigation.getByRole('button', { expanded: false }),
      ];
      await navigation.waitFor();
      await app.settled();
      while ((await link.count()) === 0 && (await folded.count()) > 0) await folded.first().click();
      await link.click();
      await app.settled();
    },
    async sees(text) {
      await app.settled();
      await page.getByText(asWords(text)).filter({ visible: true }).first().waitFor();
    },
    cell: (name, date) => page.getByRole('gridcell', { name: new RegExp(`^${name}, \\w+ ${date} `) }),
    async type(label, text) {
      await page.getByLabel(label, { exact: true }).first().fill(text);
      await page.keyboard.press('Enter');
    },
    async drag(from, to) {
      await from.hover();
      await page.mouse.down();
      const { x, y, width, height } = await to.boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
      await page.mouse.up();
    },
    async stored(id = 1) {
      await app.sees(/^Saved$/);
      return (await app.host.call('plans.get', { id })).plan;
    },
    /** The duties in view, a string for each person. */
    rows: () =>
      page
        .locator('.grid-days')
        .evaluateAll((rows) =>
          rows.map((row) =>
            [...row.children].map((cell) => cell.querySelector('.duty')?.firstChild.textContent.trim() ?? '-').join(''),
          ),
        ),
    inDialog: (name) => page.getByRole('dialog').getByRole('button', { name, exact: true }),
    async optimize() {
      await app.go('Optimize');
      await button(/^Optimize/).click();
      await app.settled();
      await page.getByRole('link', { name: 'See the roster' }).waitFor({ timeout: 120_000 });
    },
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
    },
    async upload(name, files) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(name).click()]);
      await chooser.setFiles(
        Object.entries(files).map(([file, content]) => ({
          name: file,
          mimeType: 'application/octet-stream',
          buffer: Buffer.from(content),
        })),
      );
    },
    async restart(signal, meanwhile) {
      await app.host.stop(signal);
      meanwhile?.();
      app.host = await start();
      await page.goto(app.host.url);
    },
    /** Closes the app, and opens its first plan at a later time. */
    async returnAt(time) {
      await app.stored();
      offset = Date.parse(time) - Date.now();
      await context.addInitScript(moveClock, offset);
      await app.restart();
      await page.goto(`${app.host.url}#/plans/1`);
      await page.getByRole('grid').waitFor();
    },
  };
  onTestFinished(async () => {
    await context.close();
    await app.host.stop();
    expect(errors).toEqual([]);
  });
  const opened = plan && (await app.host.call('plans.create', { plan }));
  if (rows) {
    const draft = { start: plan.start, ...toLines(plan, gridOf(plan, rows)) };
    await app.host.call('plans.save', { id: opened.id, revision: 1, draft: { revision: 0, draft } });
  }
  await page.goto(opened ? `${app.host.url}#/plans/${opened.id}/${screen}` : app.host.url);
  return app;
}
