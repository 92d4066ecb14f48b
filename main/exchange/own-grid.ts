import { cellTidier, personFinder } from '../../shared/import/cells/plan-words.ts';
import type { Sheet } from '../../shared/import/cells/sheet.ts';
import { isVacancy } from '../../shared/import/cells/words.ts';
import type { CellMark, CellRole } from '../../shared/import/description.ts';
import { spellingsOf } from '../../shared/messages/translate.ts';
import { fold } from '../../shared/messages/typed-text.ts';
import { range } from '../../shared/numbers.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { isIsoDate } from '../../shared/time/dates.ts';

const HEADER_ROWS = 10;

/** The marks for a grid as Watchbill writes it, so that no name or code, however odd, is left to a guess. */
export function ownGridMarks(plan: Plan, { rows }: Sheet): CellMark[] | undefined {
  const top = rows.slice(0, HEADER_ROWS).findIndex(([label, first = '']) => !label && isIsoDate(first));
  if (top < 0) return undefined;
  const [findPerson, tidyCell] = [personFinder(plan), cellTidier(plan)];
  const labels = rows.map(([label = '']) => tidyCell(label));
  const named = labels.map((label, row) => (row > top ? findPerson(label) : -1));
  // Further down, the same text is a shift's code or a title.
  const people = named.map((person, row) => (named.indexOf(person) === row ? person : -1));
  const titles = spellingsOf('book.legend').map(fold);
  const legend = labels.findIndex((label, row) => row > top && people[row] < 0 && titles.includes(fold(label)));
  const last = people.findLastIndex((person, row) => person >= 0 && (legend < 0 || row < legend));
  if (last < 0) return undefined;
  // A name that is typed under the last one takes the place of the blank row.
  const covers = spellingsOf('roster.coverOf').map((label) => label.replace('{shift}', ''));
  const isCover = (row: number): boolean =>
    covers.some((word) => labels[row].startsWith(word)) && rows[row].slice(1).every((cell) => /^\d*$/.test(cell));
  const end = labels.findIndex((label, row) => row > last && (row === legend || isCover(row)));
  const isAdded = (row: number): boolean => row < end && labels[row] !== '' && !labels[row].startsWith('#');
  const blank = labels.findIndex((label, row) => row > last && (row === end || (label === '' && !isAdded(row + 1))));
  const right = rows[top].findLastIndex((cell) => isIsoDate(cell));
  const mark = (row: number, left: number, to: number, role: CellRole): CellMark => ({
    sheet: 0,
    top: row,
    bottom: row,
    left,
    right: to,
    role,
    along: left > 0 ? 'row' : 'column',
  });
  // A line without duties that names nobody is a heading, and one that begins with # a note.
  const isRead = (row: number): boolean =>
    people[row] >= 0 || (!labels[row].startsWith('#') && rows[row].slice(1, right + 1).some(Boolean));
  return [
    // A weekday such as "Mo" can also be a shift's code.
    ...range(0, top - 1).flatMap((row) => (findPerson(labels[row]) < 0 ? mark(row, 1, right, 'skip') : [])),
    mark(top, 1, right, 'date'),
    ...labels.flatMap((label, row) => (label && blank >= 0 && row >= blank ? mark(row, 1, right, 'skip') : [])),
    ...range(top + 1, blank < 0 ? rows.length - 1 : blank - Number(blank === end))
      .filter(isRead)
      .flatMap((row) => [mark(row, 1, right, 'entries'), ...(labels[row] ? [mark(row, 0, 0, 'person')] : [])]),
  ];
}

/** The names on such a grid that the plan lacks, and that are not `known` from elsewhere. */
export function strangersIn(plan: Plan, sheet: Sheet, known: Set<string>): string[] {
  const [findPerson, tidyCell] = [personFinder(plan), cellTidier(plan)];
  const rows = ownGridMarks(plan, sheet)?.filter(({ role }) => role === 'person') ?? [];
  const names = new Set(rows.map(({ top }) => tidyCell(sheet.rows[top][0])));
  return [...names.difference(known)].filter((name) => findPerson(name) < 0 && !isVacancy(name));
}
