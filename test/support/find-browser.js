import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = [
  'microsoft-edge',
  'microsoft-edge-stable',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
];

export function findBrowser() {
  const {
    WATCHBILL_BROWSER,
    PATH = '',
    PROGRAMFILES,
    'PROGRAMFILES(X86)': PROGRAMFILES_X86,
    LOCALAPPDATA,
  } = process.env;
  const onWindows = [PROGRAMFILES_X86, PROGRAMFILES, LOCALAPPDATA]
    .filter((root) => root !== undefined)
    .flatMap((root) =>
      [
        'Microsoft/Edge/Application/msedge.exe',
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
      ].map((path) => join(root, path)),
    );
  const onMac = ['Microsoft Edge', 'Google Chrome', 'Chromium'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return [WATCHBILL_BROWSER, ...onWindows, ...onMac, ...onPath].find((path) => path && existsSync(path));
}
