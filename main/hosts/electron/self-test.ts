import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { Menu, type BrowserWindow } from 'electron';
import { coreChecks, demand, eventually, runChecks } from '../../app/self-test.ts';
import { pageAsPdf } from './calls.ts';

/** Makes every call from the page, through the preload. A Windows app has no console, so the report is a file too. */
export function selfTest(window: BrowserWindow, folder: string): Promise<boolean> {
  const inPage = <Value>(code: string): Promise<Value> => window.webContents.executeJavaScript(code) as Promise<Value>;
  const checks = {
    async window() {
      await eventually(() => inPage('!!document.querySelector("h1")'), 'the page shows nothing');
      demand(Menu.getApplicationMenu()?.items.length, 'there is no menu');
    },
    async preload() {
      demand(await inPage('typeof window.watchbill?.call === "function"'), 'the bridge is missing');
      demand(await inPage('typeof require + typeof process === "undefinedundefined"'), 'the page can reach Node');
      await inPage('watchbill.listen((event) => { window.heard = event; })');
    },
    ...coreChecks((name, input) => inPage(`watchbill.call(${JSON.stringify(name)}, ${JSON.stringify(input)})`)),
    events: () => eventually(() => inPage('window.heard?.includes(\'"finished":true\')'), 'the page heard of no run'),
    async pdf() {
      demand(Buffer.from(await pageAsPdf(window)).includes('%PDF'), 'the page gives no PDF');
    },
  };
  return runChecks(checks, (line) => {
    console.log(line);
    appendFileSync(join(folder, 'self-test.txt'), `${line}\n`);
  });
}
