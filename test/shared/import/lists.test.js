import { expect, test } from 'vitest';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { listChoicesSchema, listKindOf, readList } from '../../../shared/import/lists.ts';
import { say } from '../../../shared/messages/translate.ts';
import { faultsFrom, planOf } from '../../support/plans.js';

const plan = planOf({
  shiftTypes: [{ id: 'T', name: 'Switching' }],
  employees: [{ id: 'E1', name: 'Zoë Graf', licenses: [] }],
});

async function read(bytes, choices = {}) {
  const sheets = await readSheets(Buffer.from(bytes));
  const reading = readList(sheets, listKindOf(sheets), plan, listChoicesSchema.parse(choices));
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
  const { plan: after } = await read(
    'Wer;Von;Bis;Grund\nzoë graf;4.1.2027;6 janv. 2027;Ferien\nE1;2027-01-08;;maladie\n',
  );
  expect(after.absences).toEqual([
    { employee: 'E1', kind: 'vacation', from: '2027-01-04', to: '2027-01-06' },
    { employee: 'E1', kind: 'sick', from: '2027-01-08', to: '2027-01-08' },
  ]);
});

test('all faults are listed with their cells, nothing is imported, and each can be settled', async () => {
  const text = 'Name,From,To,Reason\nZoe G.,1/4/2027,1/6/2027,Sabbatical\n';
  const first = await read(text);
  expect([first.plan, first.faults.map((fault) => fault.split(' ')[1])]).toEqual([undefined, ['A2', 'D2', 'B2', 'C2']]);
  const settled = await read(text, {
    order: 'mdy',
    people: [['Zoe G.', 'E1']],
    kinds: [['Sabbatical', 'unavailable']],
  });
  expect(settled.plan.absences).toEqual([
    { employee: 'E1', kind: 'unavailable', from: '2027-01-04', to: '2027-01-06' },
  ]);
});

test('a stray byte in a UTF-8 file is named, and does not garble every other name', async () => {
  const bytes = Buffer.concat([Buffer.from('Name\nZoë\nRen'), Buffer.of(0xe9)]);
  expect(await faultsFrom(() => read(bytes))).toEqual([expect.stringContaining('Line 3')]);
});
