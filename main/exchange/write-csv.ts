import Papa from 'papaparse';

/** What Excel would run. A negative number is none of it. */
const FORMULA = /^(?!-\d+([.,]\d+)?$)[=+\-@\t\r]/;
/** What it would run if it split a cell at the separator of another regional format. */
const INNER_FORMULA = { ';': /(?<=,"?)(?=[=+\-@])/g, ',': /(?<=[;\n]"?)(?=[=+\-@])/g };

interface Signs {
  decimal: string;
  delimiter: ';' | ',';
}

/** Where the decimal sign is a point, and lists are still parted by semicolons. */
const SEMICOLON_REGIONS = ['CH', 'LI'];

/** Excel reads a CSV by the computer's regional format, whatever the language: 8.5 is a date in Germany, and 8,5 is text in Zurich. */
function regionalSigns(): Signs {
  const { WATCHBILL_REGION, LC_ALL, LC_MESSAGES, LANG } = process.env;
  // Node calls a system without any locale American.
  const isNowhere = process.platform !== 'win32' && /^(C|POSIX|)(\.|$)/.test(LC_ALL || LC_MESSAGES || LANG || '');
  const signsIn = (locale?: string): Signs => {
    const format = new Intl.NumberFormat(locale);
    const decimal = format.format(0.5).includes(',') ? ',' : '.';
    const { region = '' } = new Intl.Locale(locale ?? format.resolvedOptions().locale);
    return { decimal, delimiter: decimal === ',' || SEMICOLON_REGIONS.includes(region) ? ';' : ',' };
  };
  try {
    return signsIn(WATCHBILL_REGION || (isNowhere ? 'de-CH' : undefined));
  } catch {
    return signsIn();
  }
}

/** With a byte-order mark, as Excel expects. Text stays text, also where the file is opened under another regional format. */
export function writeCsv(rows: (string | number | null)[][]): string {
  const { decimal, delimiter } = regionalSigns();
  const cells = rows.map((row) =>
    row.map((value) =>
      typeof value === 'number' ? String(value).replace('.', decimal) : value?.replace(INNER_FORMULA[delimiter], "'"),
    ),
  );
  return `\ufeff${Papa.unparse(cells, { delimiter, escapeFormulae: FORMULA })}\r\n`;
}
