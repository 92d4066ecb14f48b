import { expect, test } from 'vitest';
import { readSheets } from '../../main/exchange/sheets.ts';
import { openApp } from './app.js';
import { planOf } from '../support/plans.js';

test('the app starts in the system’s language, with its sample, log and export, and keeps another that is chosen', async () => {
  const app = await openApp(undefined, undefined, undefined, { locale: 'de-CH' });
  const { page, button } = app;
  await button('Beispiel ausprobieren').click();
  await button('Optimieren').click();
  await page.getByText('Ein Dienstplan ist gefunden').waitFor({ timeout: 120_000 });
  await button('Stoppen').click();
  await app.sees('Gestoppt.');
  await app.go('Regeln');
  await page.locator('summary', { hasText: 'Schweiz' }).click();
  await app.sees('dazwischen mindestens');
  await app.sees('Höchstens 2 N an Freitagen in je 4 Wochen für Gruppe Lernende');
  await app.go('Drucken und Export');
  const sheetNames = async (name) => (await readSheets((await app.download(name)).bytes)).map((sheet) => sheet.name);
  expect(await sheetNames('Ganze Arbeitsmappe, vertraulich')).toEqual(
    expect.arrayContaining(['Dienstplan', 'Schichten']),
  );

  await button('Einstellungen und Sicherungen').click();
  await page.getByLabel('Sprache', { exact: true }).selectOption('Français');
  await app.go('Optimiser');
  await app.sees('Arrêté. Le meilleur planning');
  await app.go('Imprimer et exporter');
  expect(await sheetNames('Classeur complet, confidentiel')).toEqual(expect.arrayContaining(['Planning', 'Postes']));
  await app.restart();
  await app.sees('Nouveau plan');
  expect(await page.locator('html').getAttribute('lang')).toBe('fr-CH');
  await page.keyboard.press('F1');
  await app.inDialog('Sauvegardes').click();
  await app.sees('Watchbill sauvegarde tous les plans');
  await app.inDialog('formats de fichier').click();
  await app.sees('The Watchbill workbook');
});

test('dates are shown and read day first, even on an American system', async () => {
  const app = await openApp(planOf(), 'dates', undefined, { locale: 'en-US' });
  const field = app.page.getByLabel('Last day', { exact: true });
  expect(await field.inputValue()).toBe('10.01.2027');
  for (const [typed, end] of [
    ['3/4/2027', '2027-04-03'],
    ['5.2.', '2027-02-05'],
    ['1 March 28', '2028-03-01'],
  ]) {
    await app.type('Last day', typed);
    expect((await app.stored()).end).toBe(end);
  }
  await app.type('Last day', '31.2.2027');
  await app.sees('February 2027 has no day 31.');
  await app.type('Last day', '31.13.2027');
  await app.sees('enter a date such as 28.03.2027');
  await expect.poll(() => field.inputValue()).toBe('01.03.2028');
});
