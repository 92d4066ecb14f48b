import {
  FORM_CLOSED,
  FORM_MARKS,
  FORM_TAG,
  openRequests,
  spellHandedOut,
  type FormMark,
} from '../../../shared/import/forms.ts';
import { formatDate, formatDates, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { PALETTE } from '../../../shared/plan/palette.ts';
import { BOX, CENTRED, color, font, LANDSCAPE, MUTED, offerChoices, put, SHADED, solid } from './style.ts';
import { bytesOf, newWorkbook } from './excel.ts';

const HEADER_ROW = 9;
const FILLS: Record<FormMark, string> = {
  vacation: PALETTE.sky.fill,
  unavailable: PALETTE.slate.fill,
  free: PALETTE.yellow.fill,
  work: PALETTE.green.fill,
};

/** A calendar for one person to fill in. It shows their open requests, and closes the days that are settled. */
export async function writeWishForm(
  { plan, calendar, away, employment }: PlanContext,
  employee: number,
): Promise<Buffer> {
  const book = await newWorkbook();
  const person = plan.employees[employee];
  const letters = FORM_MARKS.map((mark) => t(`formLetter.${mark}`));
  const sheet = book.addWorksheet(t('priority.preferences'), {
    pageSetup: { ...LANDSCAPE, fitToHeight: 1 },
    views: [{ showGridLines: false }],
  });
  sheet.columns = [{ width: 18 }, ...range(1, 31).map(() => ({ width: 4.6 }))];
  const hidden = [FORM_TAG, person.id, nameOf(person), plan.start, plan.end, ...letters];
  [...hidden, ...spellHandedOut(plan, person.id)].forEach((text, i) => put(sheet, 1, i + 1, text));
  sheet.getRow(1).hidden = true;
  put(sheet, 2, 1, t('form.title', { name: nameOf(person), dates: formatDates(plan.start, plan.end) }), {
    font: font({ size: 14, bold: true }),
  });
  put(sheet, 3, 1, t('form.lead'), { font: font({ color: color(MUTED) }) });
  for (const [i, mark] of FORM_MARKS.entries()) {
    put(sheet, 5 + i, 2, letters[i], {
      font: font({ bold: true }),
      fill: solid(FILLS[mark]),
      border: BOX,
      alignment: CENTRED,
    });
    put(sheet, 5 + i, 3, t(`brush.${mark}`), { alignment: { indent: 1 } });
  }

  const { marks, remarks: earlier } = openRequests(plan, person.id);
  const months = calendar.months();
  for (const [i, month] of months.entries()) {
    const [row, first] = [HEADER_ROW + 2 + 2 * i, `${calendar.dates[month.from].slice(0, 8)}01`];
    sheet.getRow(row - 1).height = 12;
    sheet.getRow(row).height = 20;
    put(sheet, row, 1, new Date(first), {
      numFmt: 'mmmm yyyy',
      font: font({ bold: true }),
      alignment: { horizontal: 'left', vertical: 'middle' },
    });
    for (const day of range(month.from, month.to)) {
      put(
        sheet,
        row - 1,
        day - calendar.dayOf(first) + 2,
        `${formatDate(calendar.dates[day], 'shortWeekday').slice(0, 2)} ${day - calendar.dayOf(first) + 1}`,
        { font: font({ size: 7, color: color(MUTED) }), alignment: { horizontal: 'center' } },
      );
      const mark = marks.get(calendar.dates[day]);
      const isClosed =
        !mark && (!!away[employee][day] || day < employment[employee].from || day > employment[employee].to);
      const fill = isClosed
        ? ({ type: 'pattern', pattern: 'lightUp', fgColor: color(MUTED) } as const)
        : solid(calendar.kinds[day] === 'weekday' ? '#ffffff' : SHADED);
      const text = mark ? letters[FORM_MARKS.indexOf(mark)] : isClosed ? FORM_CLOSED : null;
      put(sheet, row, day - calendar.dayOf(first) + 2, text, {
        font: font({ bold: true }),
        border: BOX,
        alignment: CENTRED,
        fill,
      });
    }
  }
  const remarks = HEADER_ROW + 2 * months.length + 2;
  put(sheet, remarks, 1, t('form.remarks'), { font: font({ bold: true }), alignment: { vertical: 'top' } });
  put(sheet, remarks, 2, earlier ?? null, {
    border: BOX,
    numFmt: '@',
    alignment: { wrapText: true, vertical: 'top' },
  });
  sheet.mergeCells(remarks, 2, remarks, 32);
  sheet.getRow(remarks).height = 60;
  const rows = months.map((_, i) => `B${HEADER_ROW + 2 + 2 * i}:AF${HEADER_ROW + 2 + 2 * i}`);
  // Excel minds the case of a list that is spelt out, but not of one that stands in cells.
  const [first, last] = [letters.length, 1].map((back) => sheet.getCell(1, hidden.length - back + 1).$col$row);
  for (const cells of rows) offerChoices(sheet, cells, `${first}:${last}`, true);
  sheet.addConditionalFormatting({
    ref: rows.join(' '),
    rules: FORM_MARKS.map((mark, i) => ({
      type: 'cellIs',
      operator: 'equal',
      priority: i + 1,
      formulae: [`"${letters[i]}"`],
      style: { fill: { type: 'pattern', pattern: 'solid', bgColor: color(FILLS[mark]) } },
    })),
  });
  return bytesOf(book);
}
