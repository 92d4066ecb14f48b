import { expect, test } from 'vitest';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { listChoicesSchema, readStaffList } from '../../../shared/import/staff-list.ts';
import { say } from '../../../shared/messages/translate.ts';
import { faultsFrom, planOf } from '../../support/plans.js';
import { importedInto } from '../../support/spreadsheets.js';

const plan = planOf({
  shiftTypes: [{ id: 'T', name: 'Switching' }],
  employees: [{ id: 'E1', name: 'Zoë Graf', licenses: [] }],
});

async function read(bytes, choices = {}) {
  const sheets = await readSheets(Buffer.from(bytes));
  const reading = readStaffList(sheets, plan, listChoicesSchema.parse(choices));
  return { ...reading, faults: reading.faults.map(say) };
}

test.each([
  ['English', 'Name,Percentage,Licenses\nZoë Graf,80%,Switching\n"Ben Frei",0.5,\n'],
  [
    'German, with a title and decimal commas',
    Buffer.from(
      'Team 2027;;;\r\n\r\nPensum;NACHNAME; Vorname ;Switching\r\n0,8;Graf;Zoë;x\r\n\r\n50;Frei;Ben;\r\n',
      'latin1',
    ),
  ],
  [
    'French, in UTF-16',
    Buffer.from('\ufeffNom\tTaux d’activité\tLicences\nGraf, Zoë\t80 %\tswitching\nBen Frei\t50\t\n', 'utf16le'),
  ],
])('a staff list in %s updates and adds people', async (_, bytes) => {
  expect((await read(bytes)).plan.employees).toMatchObject([
    { id: 'E1', name: 'Zoë Graf', fte: 0.8, licenses: ['T'] },
    { name: 'Ben Frei', fte: 0.5, licenses: [] },
  ]);
});

test('an absence list reads its dates and kinds in any of the languages', async () => {
  const { plan: after } = await importedInto(
    plan,
    Buffer.from('Wer;Von;Bis;Grund\nzoë graf;4.1.2027;6 janv. 2027;Ferien\nE1;2027-01-08;;maladie\n'),
    'absences',
  );
  expect(after.absences).toEqual([
    { employee: 'E1', kind: 'vacation', from: '2027-01-04', to: '2027-01-06' },
    { employee: 'E1', kind: 'sick', from: '2027-01-08', to: '2027-01-08' },
  ]);
});

test('what an absence list leaves open is asked with its cell, and each can be settled', async () => {
  const bytes = Buffer.from('Name,From,To,Reason\nZoe G.,1/4/2027,1/6/2027,Sabbatical\n');
  expect((await importedInto(plan, bytes, 'absences')).questions.map((text) => /[A-D]2/.exec(text)[0])).toEqual([
    'B2',
    'A2',
    'D2',
  ]);
  const settled = await importedInto(plan, bytes, 'absences', {
    order: 'mdy',
    people: [['Zoe G.', 'E1']],
    codes: [['Sabbatical', { kind: 'absence', absence: 'unavailable' }]],
  });
  expect(settled.plan.absences).toEqual([
    { employee: 'E1', kind: 'unavailable', from: '2027-01-04', to: '2027-01-06' },
  ]);
});

test('a stray byte in a UTF-8 file is named, and does not garble every other name', async () => {
  const bytes = Buffer.concat([Buffer.from('Name\nZoë\nRen'), Buffer.of(0xe9)]);
  expect(await faultsFrom(() => read(bytes))).toEqual([expect.stringContaining('Line 3')]);
});

test('a column of phone numbers is read', async () => {
  expect((await read('Name;Natel\nZoë Graf;079 123 45 67\n')).plan.employees[0].phone).toBe('079 123 45 67');
});
