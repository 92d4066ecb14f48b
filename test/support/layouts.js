import { cellName } from '../../shared/import/cells/sheet.ts';
import { addDays, datesBetween, isoWeek, weekdayOf } from '../../shared/time/dates.ts';
import { serial, spreadsheet } from './spreadsheets.js';

const FIRST_NAMES = 'Ada Bo Cyril Dörte Eli Fern Gus Hana Ivo Jun Kaja Léon'.split(' ');
const SURNAMES = 'Quill Tarn Vellum Wrenna Oster Pike Rehn Sable Umber Yarrow Zindel Ash'.split(' ');
const HOURS = ['06:00-14:00', '14:00-22:00', '22:00-06:00'];
const TONGUES = [
  {
    locale: 'en-GB',
    codes: ['E', 'L', 'N'],
    shifts: ['Early', 'Late', 'Night'],
    leave: ['AL', 'Annual leave'],
    off: 'OFF',
    title: 'Control room rota',
    name: 'Name',
    date: 'Date',
    shift: 'Shift',
    total: 'Total',
    legend: 'Key',
    week: 'Week',
    remark: 'Notes',
    hours: 'Hours',
    group: 'Team',
  },
  {
    locale: 'de',
    codes: ['F', 'S', 'N'],
    shifts: ['Früh', 'Spät', 'Nacht'],
    leave: ['U', 'Urlaub'],
    off: 'frei',
    title: 'Dienstplan Leitstelle',
    name: 'Mitarbeiter',
    date: 'Datum',
    shift: 'Dienst',
    total: 'Summe',
    legend: 'Legende',
    week: 'KW',
    remark: 'Bemerkung',
    hours: 'Stunden',
    group: 'Gruppe',
  },
  {
    locale: 'fr',
    codes: ['M', 'S', 'N'],
    shifts: ['Matin', 'Soir', 'Nuit'],
    leave: ['CA', 'Congé'],
    off: 'repos',
    title: 'Planning du centre',
    name: 'Nom',
    date: 'Date',
    shift: 'Poste',
    total: 'Total',
    legend: 'Légende',
    week: 'Sem.',
    remark: 'Remarques',
    hours: 'Heures',
    group: 'Équipe',
  },
];
const LEAVE = 3;

/**
 * A known roster, written in a layout drawn at random. `truth` has for each name and date the shift's hours or 'vacation', and
 * `traits` says what was drawn.
 */
export function randomSheet(random) {
  const traits = {};
  const pick = (trait, options) => (traits[trait] = options[Math.floor(random() * options.length)]);
  const has = (trait, chance = 0.4) => (traits[trait] = random() < chance);
  const words = TONGUES[pick('tongue', [0, 1, 2])];
  const said = (date, options) => new Date(date).toLocaleDateString(words.locale, { ...options, timeZone: 'UTC' });
  const shape = pick('shape', ['people', 'people', 'people', 'shifts', 'list']);
  const isDown = shape !== 'list' && has('down');
  const month = `${pick('year', [2026, 2027])}-${pick('month', ['01', '02', '04', '07', '11', '12'])}-01`;
  const span = pick('span', ['month', 'month', 'quarter', 'weeks']);
  const start = span === 'weeks' ? addDays(month, 14 - weekdayOf(month)) : month;
  const afterMonths = (count) => addDays(`${addDays(month, 31 * count + 2).slice(0, 8)}01`, -1);
  const dates = datesBetween(start, span === 'weeks' ? addDays(start, 27) : afterMonths(span === 'month' ? 1 : 3));

  const naming = pick('naming', ['whole', 'comma', 'surname', 'initial']);
  const names = SURNAMES.slice(0, pick('people', [3, 6, 12])).map((last, i) => {
    const first = FIRST_NAMES[i];
    return { whole: `${first} ${last}`, comma: `${last}, ${first}`, surname: last, initial: `${first[0]}. ${last}` }[
      naming
    ];
  });
  const roster = names.map(() => {
    let duty;
    return dates.map(
      (_, day) =>
        (duty =
          day > 0 && random() < 0.6
            ? duty
            : [0, 1, 2, -1, -1, shape === 'shifts' ? -1 : LEAVE][Math.floor(random() * 6)]),
    );
  });
  // A list or a row of names knows only the days and people that it mentions.
  roster.forEach((row, i) => ([row[0], row[dates.length - 1]] = [i % 3, i % 3]));
  const spelling = pick('spelling', ['codes', 'codes', 'shifts', 'hours']);
  const filler = pick('filler', ['', '', '-', words.off]);
  const wordOf = (duty) =>
    duty < 0
      ? filler
      : duty === LEAVE
        ? words.leave[spelling === 'codes' ? 0 : 1]
        : { ...words, hours: HOURS }[spelling][duty];

  const style = pick('dates', [
    'cell',
    'iso',
    'dotted',
    'long',
    ...(shape === 'list' ? [] : ['day', 'day', 'weekdayDay', 'dayMonth']),
  ]);
  const dateCell = (date) =>
    ({
      cell: serial(date),
      iso: date,
      dotted: date.split('-').reverse().join('.'),
      long: said(date, { day: 'numeric', month: 'short', year: 'numeric' }),
      day: Number(date.slice(8)),
      weekdayDay: `${said(date, { weekday: 'short' })} ${date.slice(8)}`,
      dayMonth: said(date, { day: 'numeric', month: 'short' }),
    })[style];
  const hasWeekdays = has('weekdays', 0.6);
  const weekday = (date) => said(date, { weekday: 'short' });
  for (const trait of [
    'weeks',
    'totals',
    'hoursAfter',
    'numbered',
    'spaced',
    'legend',
    'merged',
    'indented',
    'groups',
    'remarks',
    'reordered',
    'corner',
  ])
    has(trait, trait === 'corner' ? 0.7 : 0.3);

  function listOf(days) {
    const order = traits.numbered ? [1, 0, 2, 3] : [0, 1, 2, 3];
    const records = days.flatMap((day) =>
      names.flatMap((name, i) =>
        roster[i][day] < 0
          ? []
          : [
              [
                dateCell(dates[day]),
                name,
                wordOf(roster[i][day]),
                traits.remarks && day % 9 === 0 ? 'swapped at short notice' : '',
              ],
            ],
      ),
    );
    return [[words.date, words.name, words.shift, traits.remarks ? words.remark : ''], ...records].map((cells) =>
      order.map((at) => cells[at]),
    );
  }

  function gridOf(days) {
    const line = (label, cells, before = '', after = '') => [
      ...(traits.numbered ? [before] : []),
      label,
      ...cells,
      ...(traits.hoursAfter ? [after] : []),
    ];
    const each = (cell) => days.map((day, i) => cell(dates[day], day, i));
    const onDuty = (duty, day) => names.filter((_, i) => roster[i][day] === duty);
    const body =
      shape === 'shifts'
        ? words.shifts.map((shift, duty) => [
            line(
              spelling === 'hours' ? `${shift} ${HOURS[duty]}` : shift,
              each((_, day) => onDuty(duty, day).join(' / ')),
            ),
          ])
        : names.map((name, i) => [
            ...(traits.groups && i % 3 === 0 ? [line(`${words.group} ${'ABCD'[i / 3]}`, [])] : []),
            line(
              name,
              each((_, day) => wordOf(roster[i][day])),
              i + 1,
              8 * days.filter((day) => roster[i][day] >= 0).length,
            ),
          ]);
    const needsMonths = ['day', 'weekdayDay'].includes(style);
    return [
      ...(needsMonths
        ? [
            line(
              '',
              each((date, _, i) =>
                i === 0 || date.endsWith('-01')
                  ? said(date, { month: 'long', ...(traits.merged && { year: 'numeric' }) })
                  : '',
              ),
            ),
          ]
        : []),
      ...(traits.weeks
        ? [
            line(
              words.week,
              each((date) => (weekdayOf(date) === 0 ? isoWeek(date) : '')),
            ),
          ]
        : []),
      ...(hasWeekdays && style !== 'weekdayDay' ? [line('', each(weekday))] : []),
      line(
        traits.corner ? (isDown || shape === 'shifts' ? words.date : words.name) : '',
        each(dateCell),
        '',
        words.hours,
      ),
      ...(traits.reordered && !traits.groups && days[0] > 0 ? body.toReversed() : body).flatMap((lines) =>
        traits.spaced ? [...lines, []] : lines,
      ),
      ...(traits.totals
        ? [
            line(
              words.total,
              each((_, day) => roster.filter((row) => row[day] >= 0 && row[day] < LEAVE).length),
            ),
          ]
        : []),
      ...(traits.remarks
        ? [
            line(
              words.remark,
              each((_, day) => (day % 11 === 3 ? 'Grid test, level 2' : '')),
            ),
          ]
        : []),
    ];
  }

  const turned = (rows) =>
    Array.from({ length: Math.max(...rows.map(({ length }) => length)) }, (_, at) =>
      rows.map((cells) => cells[at] ?? ''),
    );
  const parting = shape === 'list' || span === 'month' ? 'whole' : pick('parting', ['whole', 'stacked', 'sheets']);
  const parts = [
    ...Map.groupBy(dates.keys(), (day) =>
      parting === 'whole' ? 0 : span === 'weeks' ? Math.floor(day / 7) : dates[day].slice(0, 7),
    ).values(),
  ];
  const blocks = parts.map((days) => (shape === 'list' ? listOf(days) : isDown ? turned(gridOf(days)) : gridOf(days)));
  const legend = [
    [[words.legend], ...words.codes.map((code, i) => [code, words.shifts[i], HOURS[i]]), words.leave],
    [[words.codes.map((code, i) => `${code} = ${words.shifts[i]} ${HOURS[i]}`).join(', ')], [words.leave.join(' = ')]],
  ][pick('legendStyle', [0, 1])];
  const sheetOf = (own, first) => {
    const rows = [
      [`${words.title} ${first.slice(0, 4)}`],
      [],
      ...own.flatMap((block) => [...block, []]),
      ...(traits.legend && spelling === 'codes' && shape === 'people' ? legend : []),
    ];
    const indent = traits.indented ? 1 : 0;
    return {
      rows: rows.map((cells) => [...Array(indent).fill(''), ...cells]),
      merges: traits.merged ? [`${cellName(0, indent)}:${cellName(0, indent + 3)}`] : [],
    };
  };
  const sheets =
    parting === 'sheets'
      ? blocks.map((block, i) => [`Plan ${i + 1}`, sheetOf([block], dates[parts[i][0]])])
      : [['Plan', sheetOf(blocks, start)]];
  const truth = names.flatMap((name, i) =>
    dates.flatMap((date, day) => (roster[i][day] < 0 ? [] : `${name} ${date} ${HOURS[roster[i][day]] ?? 'vacation'}`)),
  );
  return {
    bytes: spreadsheet(Object.fromEntries(sheets), pick('format', ['xlsx', 'xlsx', 'biff8'])),
    truth: truth.sort(),
    traits,
  };
}
