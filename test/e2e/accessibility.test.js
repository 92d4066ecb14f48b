import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { samplePlan } from '../../main/app/samples.ts';
import { setLanguage, t } from '../../shared/messages/translate.ts';
import { openApp } from './app.js';
import { people, planOf } from '../support/plans.js';

const SIDEWAYS = `[document.documentElement, ...document.querySelectorAll('.content, .dialog-body')]
  .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => 'scrolls sideways: ' + box.className)`;
const VIOLATIONS = `axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>
  violations.map(({ id, nodes }) => id + ': ' + nodes.slice(0, 3).map(({ html }) => html.slice(0, 160)).join(' ')))`;

/** Goes through every screen and dialog, with results on them, and calls `look` at each. */
async function tour(options, look) {
  const plan = samplePlan('weeks');
  const app = await openApp(undefined, undefined, undefined, { reducedMotion: 'reduce', ...options });
  const { page } = app;

  const found = {};
  const see = async (name) => {
    const faults = await look(page, name);
    if (faults.length > 0) found[name] = faults;
  };
  const press = (key) => app.button(t(key)).first().click();
  const open = async (screen) => {
    await app.go(t(`screen.${screen}`));
    await page.getByRole('heading', { level: 1, name: t(`screen.${screen}`) }).waitFor();
  };
  const dialog = async (key) => {
    await press(key);
    await page.getByRole('dialog').waitFor();
    await see(key);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  };

  await app.sees(t('plans.welcome'));
  await see('welcome');
  const grid = [
    'Name;4.1.2027;5.1.2027;6.1.2027;7.1.2027;8.1.2027;9.1.2027;10.1.2027',
    'Anna;M;N;;V;V;M;M',
    'Ben;N;;M;?;N;N;',
  ];
  await app.upload(t('plans.openFile'), { 'roster.csv': grid.join('\n') });
  await app.sees(t('import.codesTitle'));
  await see('import');
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: t('plans.new') }).click();
  for (const step of ['dates', 'rules', 'system', 'people']) {
    if (step !== 'dates') await press('action.next');
    await see(`new ${step}`);
  }
  await app.host.call('plans.create', { plan: { ...plan, solver: { timeLimit: 600 } } });
  await app.host.call('backups.make');
  await page.goto(app.host.url);
  await app.sees(plan.name);
  await see('plans');
  for (const key of ['settings.title', 'help.title', 'import.paste']) await dialog(key);

  await page.getByRole('link', { name: plan.name }).click();
  await press('screen.optimize');
  await app.sees(t('log.firstRoster', { objective: '|' }).split('|')[0]);
  await press('optimize.stop');
  await page.getByRole('link', { name: t('optimize.seeRoster') }).waitFor();
  await app.sees(t('summary.filled'));
  const DIALOGS = {
    dates: ['next.title'],
    team: ['team.add'],
    rules: ['rules.add', 'rules.sets', 'rules.write'],
    patterns: ['patterns.add'],
    absences: ['kinds.title'],
    roster: ['versions.publish'],
    changes: ['eventName.absence'],
  };
  const list = readFileSync(new URL('../../renderer/screens/index.ts', import.meta.url), 'utf8');
  const screens = [...list.matchAll(/name: '([^']+)',\s+section/g)].map(([, name]) => name);
  expect(screens).toHaveLength(list.match(/section: '/g).length);
  for (const screen of screens) {
    await open(screen);
    await see(screen);
    for (const key of DIALOGS[screen] ?? []) await dialog(key);
  }

  await open('statistics');
  await press('statistics.charts');
  await see('charts');
  await press('statistics.course');
  await see('course');
  await open('roster');
  await page.getByRole('gridcell').first().click();
  for (const key of ['eventName.swap', 'book.note', 'rows.title', 'screen.files']) await dialog(key);
  await page
    .getByRole('gridcell')
    .filter({ has: page.locator('.duty') })
    .first()
    .click();
  for (const key of ['standIn.title', 'sick.button', 'part.button']) await dialog(key);
  for (const zoom of ['zoom.week', 'zoom.year']) {
    await press(zoom);
    await see(zoom);
  }
  await open('vacations');
  await press('vacations.solve');
  await app.sees(t('vacations.fine'));
  await see('vacations result');
  await open('changes');
  await press('eventName.absence');
  await page.getByLabel(t('eventField.employee'), { exact: true }).selectOption({ index: 1 });
  await app.type(t('eventField.to'), plan.end);
  await app.inDialog(t('changes.propose')).click();
  await app.button(t('changes.accept')).waitFor();
  await see('proposal');
  await press('changes.discard');
  await open('stress');
  await app.type(t('stress.draws'), '10');
  await press('stress.run');
  await app.sees(t('stress.map'));
  await see('stress result');
  await page.goto(`${app.host.url}#/plans/1/print`);
  await app.button(t('print.print')).waitFor();
  await see('print');

  await open('patterns');
  await press('patterns.add');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: t('rotation.dupont') })
    .click();
  await app.sees(t('patterns.people'));
  await see('pattern');
  await app.host.call('plans.create', { plan: planOf({ days: 3, employees: people(2) }) });
  await page.goto(`${app.host.url}#/plans/2/team`);
  await app.button(t('shortfalls.all', { count: 1 })).waitFor();
  await see('shortfall');
  await page.getByText(t('team.details'), { exact: true }).first().click();
  await see('employee');
  await page.keyboard.press('Escape');
  await open('optimize');
  await press('screen.optimize');
  await app.sees(t('conflicts.fixes'));
  await see('conflicts');
  await app.button(new RegExp(`^${t('summary.cover')}:`)).click();
  await see('summary');
  await page.keyboard.press('Escape');
  await open('staffing');
  await press('staffing.search');
  await app.sees(t('staffing.chart'));
  await see('staffing result');
  await open('roster');
  await page.getByRole('button', { name: t('roster.problems', { count: '|' }).split('|')[0] }).click();
  await see('problems');

  const desks = samplePlan('desks');
  const { id } = await app.host.call('plans.create', { plan: desks });
  const week = (row) => Array.from({ length: 91 }, (_, day) => desks.shifts[(row + day) % desks.shifts.length].id);
  const draft = {
    start: desks.start,
    roster: Object.fromEntries(desks.employees.map((one, row) => [one.id, week(row)])),
  };
  await app.host.call('plans.save', { id, revision: 1, draft: { revision: 0, draft } });
  await page.goto(`${app.host.url}#/plans/${id}/shifts`);
  await app.sees(t('desks.table'));
  await see('desks');
  for (const key of ['desks.addTime', 'course.add']) await dialog(key);
  await open('team');
  await see('team with desks');
  await page.getByText(t('team.details'), { exact: true }).last().click();
  await dialog('trainee.open');
  await open('roster');
  for (const view of ['view.desk', 'view.hour']) {
    await page.getByLabel(t('statistics.view'), { exact: true }).selectOption({ label: t(view) });
    await see(view);
  }
  await open('statistics');
  await page.getByRole('link', { name: t('council.open') }).click();
  await app.sees(t('council.share'));
  await see('council');
  return found;
}

test('axe finds nothing on any screen, in light or dark, at 1366 × 768', { timeout: 900_000 }, async () => {
  setLanguage('en');
  const found = await tour({}, async (page) => {
    if (!(await page.evaluate('!!window.axe'))) await page.evaluate(axe.source);
    const faults = await page.evaluate(SIDEWAYS);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      faults.push(...(await page.evaluate(VIOLATIONS)).map((fault) => `${colorScheme} ${fault}`));
    }
    return faults;
  });
  expect(found).toEqual({});
});

test.each(['de', 'fr'])(
  'in %s, no page scrolls sideways when that screen is scaled by 1.5',
  { timeout: 900_000 },
  async (language) => {
    setLanguage(language);
    // What the taskbar, the title and the menu leave of 1366 × 768.
    const options = { locale: `${language}-CH`, viewport: { width: 910, height: 420 }, deviceScaleFactor: 1.5 };
    expect(await tour(options, (page) => page.evaluate(SIDEWAYS))).toEqual({});
  },
);
