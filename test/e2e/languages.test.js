import { expect, test } from 'vitest';
import { readSheets } from '../../main/exchange/sheets.ts';
import { openApp } from './app.js';

test('the app starts in the system’s language, with its sample, log and export, and keeps another that is chosen', async () => {
  const app = await openApp(undefined, undefined, undefined, { locale: 'de-CH' });
  const { page, button } = app;
  await button('Beispiel ausprobieren').click();
  await button('Optimieren').click();
  await page.getByText('Ein Dienstplan ist gefunden').waitFor({ timeout: 120_000 });
  await button('Stoppen').click();
  await app.sees('Gestoppt.');
  await app.go('Regeln');
  await app.sees('Stunden Ruhe, bevor');
  await app.sees('höchstens 2 N an Freitagen in je 4 Wochen für Gruppe Lernende');
  await app.go('Import und Abgabe');
  const sheetNames = async (name) => (await readSheets((await app.download(name)).bytes)).map((sheet) => sheet.name);
  expect(await sheetNames('Nach Excel exportieren')).toEqual(expect.arrayContaining(['Dienstplan', 'Schichten']));

  await button('Einstellungen und Sicherungen').click();
  await page.getByLabel('Sprache', { exact: true }).selectOption('Français');
  await app.go('Optimiser');
  await app.sees('Arrêté. Le meilleur planning');
  await app.go('Importer et distribuer');
  expect(await sheetNames('Exporter vers Excel')).toEqual(expect.arrayContaining(['Planning', 'Postes']));
  await app.restart();
  await app.sees('Nouveau plan');
  expect(await page.locator('html').getAttribute('lang')).toBe('fr-CH');
  await page.keyboard.press('F1');
  await app.inDialog('Sauvegardes').click();
  await app.sees('Watchbill sauvegarde tous les plans');
  await app.inDialog('formats de fichier').click();
  await app.sees('The Watchbill workbook');
});
