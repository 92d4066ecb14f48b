import type { Grid } from '../../../shared/constraints/grid.ts';
import { addAbsences } from '../../../shared/import/apply.ts';
import type { Sheet } from '../../../shared/import/cells/sheet.ts';
import type { Layout } from '../../../shared/import/description.ts';
import type { Reading } from '../../../shared/import/reading.ts';
import { InputError, message, type Message, type MessageKey } from '../../../shared/messages/message.ts';
import { spellingsOf } from '../../../shared/messages/translate.ts';
import { Calendar } from '../../../shared/plan/calendar.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import type { AbsenceKind, Plan } from '../../../shared/plan/format/schema.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import { checkedReading, gridOfReading, type RosterOptions } from '../roster-file.ts';
import { isMonthView } from './find-sheets.ts';

const XLS_COLUMNS = 256;

/**
 * The roster of a Watchbill workbook, with what was typed into it or into a month's view. The list of duties shows which of
 * the two was edited. Absences that were typed are added to `plan`.
 */
export function readRosterSheets(
  plan: Plan,
  sheets: Sheet[],
  found: Map<MessageKey, Sheet>,
  options: RosterOptions,
): { grid: Grid; warnings: Message[] } | undefined {
  const main = found.get('sheet.roster');
  if (!main || plan.employees.length === 0) return undefined;
  const calendar = new Calendar(plan);
  if (main.rows.some((cells) => cells.length === XLS_COLUMNS) && calendar.days + 1 > XLS_COLUMNS)
    throw new InputError(message('fault.cutByXls'));
  const read = (sheet: Sheet, layout: Layout): Reading =>
    checkedReading(plan, [sheet], { ...options, said: { ...options.said, layout } });
  const reading = read(main, 'row.person');
  const grid = gridOfReading(plan, reading);
  const rows = new Map(plan.employees.map(({ id }, row) => [id, row]));
  const cellOf = ({ names }: Reading, name: string, date: IsoDate): number =>
    (rows.get(names.get(name)?.who ?? '') ?? NaN) * calendar.days + calendar.dayOf(date);
  const typed = (own: Reading): { cell: number; employee: string; kind: AbsenceKind; date: IsoDate }[] =>
    own.entries.flatMap(({ name, date, word }) => {
      const meaning = own.words.get(word)?.meaning;
      return meaning?.kind === 'absence'
        ? { cell: cellOf(own, name, date), employee: own.names.get(name)?.who ?? '', kind: meaning.absence, date }
        : [];
    });

  const warnings: Message[] = [];
  const absences = typed(reading);
  const exported = new Set<number>();
  let baseline: Grid | undefined | null = null;
  for (const sheet of sheets.filter(isMonthView)) {
    const month = attempt(() => read(sheet, 'row.person'));
    const own = month && gridOfReading(plan, month);
    for (const { name, date } of spellingsOf('handout.absentMark').flatMap(
      (mark) => month?.words.get(mark)?.entries ?? [],
    ))
      if (month) exported.add(cellOf(month, name, date));
    const shown = [...(month?.names.keys() ?? [])].flatMap(
      (name) =>
        month?.dates
          .filter((date) => plan.start <= date && date <= plan.end)
          .map((date) => cellOf(month, name, date)) ?? [],
    );
    const differing = shown.filter((cell) => own?.[cell] !== grid[cell]);
    const list = found.get('book.dutyList');
    if (differing.length > 0 && baseline === null)
      baseline = list && attempt(() => gridOfReading(plan, read(list, 'list')));
    const edited = differing.filter((cell) => own?.[cell] !== baseline?.[cell]);
    if (!own || edited.some((cell) => grid[cell] !== baseline?.[cell]))
      warnings.push(message('book.viewDiffers', { name: sheet.name, roster: main.name }));
    else for (const cell of edited) grid[cell] = own[cell];
    if (month) absences.push(...typed(month));
  }
  // A mark that the export wrote stands for a row of the absences, which may have been changed or deleted there.
  const { away } = new PlanContext(plan);
  const isMark = (kind: AbsenceKind, cell: number): boolean => {
    const listed = away[Math.floor(cell / calendar.days)]?.[cell % calendar.days];
    return listed === kind || (exported.has(cell) && (kind !== 'sick' || !listed));
  };
  addAbsences(
    plan,
    absences.filter(({ kind, cell, date }) => plan.start <= date && date <= plan.end && !isMark(kind, cell)),
  );
  return { grid, warnings };
}

/** A view that cannot be read must not stop the rest. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
