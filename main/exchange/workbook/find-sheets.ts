import { remembering, type Sheet } from '../../../shared/import/cells/sheet.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { spellingsOf } from '../../../shared/messages/translate.ts';
import { fold } from '../../../shared/messages/typed-text.ts';
import { isIsoDate } from '../../../shared/time/dates.ts';
import { DUTY_HEADINGS } from '../duties.ts';
import { OWNER_HEADINGS, TABLES } from './tables.ts';

const HEADER_ROWS = 10;

const folded = remembering(fold);

export function says(cell: string, key: MessageKey): boolean {
  return spellingsOf(key).some((spelling) => folded(spelling) === folded(cell));
}

export function isMonthView({ name }: Sheet): boolean {
  return /^\d{4}-\d\d$/.test(name);
}

/** A workbook's sheets by what they are. One that was renamed is known by its headings. */
export function findSheets(sheets: Sheet[]): Map<MessageKey, Sheet> {
  const found = new Map<MessageKey, Sheet>();
  const free = new Set(sheets.filter((sheet) => !isMonthView(sheet)));
  const claim = (key: MessageKey, fits: (sheet: Sheet) => boolean): void => {
    const sheet = found.has(key) ? undefined : [...free].find(fits);
    if (sheet) found.set(key, sheet);
    if (sheet) free.delete(sheet);
  };
  const views = [
    'book.plan',
    'sheet.roster',
    'sheet.statistics',
    'sheet.problems',
    'book.dutyList',
    'book.lists',
  ] as const;
  for (const key of [...views, ...TABLES.map(({ sheet }) => sheet)]) claim(key, ({ name }) => says(name, key));
  const hasHeadings = ({ rows }: Sheet, keys: readonly MessageKey[], least: number): boolean =>
    rows.slice(0, HEADER_ROWS).some((cells) => {
      const titles = cells.filter((cell) => cell && !cell.startsWith('#'));
      return (
        titles.length >= least &&
        titles.length <= keys.length &&
        titles.every((cell) => keys.some((key) => says(cell, key)))
      );
    });
  claim('book.plan', ({ rows }) => rows.slice(0, 20).some(([label = '']) => says(label, 'dates.timeZone')));
  if (!found.has('book.plan')) return found;
  claim('book.dutyList', (sheet) => hasHeadings(sheet, DUTY_HEADINGS, DUTY_HEADINGS.length));
  // Lists with the same headings keep their order.
  for (const { sheet: key, columns, owner, path } of TABLES) {
    const extra: MessageKey[] = [
      'book.number',
      ...(owner ? [OWNER_HEADINGS[owner]] : []),
      ...(path === 'rules' ? (['book.sentence'] as const) : []),
    ];
    const keys = [...extra, ...columns.map(([, heading]) => heading)];
    claim(key, (sheet) => hasHeadings(sheet, keys, Math.max(2, Math.ceil(0.6 * keys.length))));
  }
  claim('sheet.statistics', ({ rows }) =>
    rows.slice(0, 3).some((cells) => cells.some((cell) => says(cell, 'statistics.restDays'))),
  );
  claim('sheet.roster', ({ rows }) =>
    rows.slice(0, HEADER_ROWS).some((cells) => cells[0] === '' && isIsoDate(cells[1] ?? '')),
  );
  return found;
}
