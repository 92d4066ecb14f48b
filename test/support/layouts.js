import { cellName } from '../../shared/import/cells/sheet.ts';
import { addDays, datesBetween, isoWeek, weekdayOf } from '../../shared/time/dates.ts';
import { paintedSpreadsheet, serial, spreadsheet } from './spreadsheets.js';
import { TONGUES } from './tongues.js';

const FIRST_NAMES = 'Ada Bo Cyril Dörte Eli Fern Gus Hana Ivo Jun Kaja Léon'.split(' ');
const SURNAMES = 'Quill Tarn Vellum Wrenna Oster Pike Rehn Sable Umber Yarrow Zindel Ash'.split(' ');
const HOURS = ['06:00-14:00', '14:00-22:00', '22:00-06:00'];
const LEAVE = 3;
const GREEN = '92D050';

/** What has misled the importer on real sheets, each with the traits that it needs. With `asks`, a question is right. */
export const PITFALLS = {
  none: {},
  numbersAsNames: { shape: 'people', naming: 'number', numbered: false },
  namesWithNumbers: { naming: 'coded' },
  olderYearBelow: { shape: 'people', span: 'month', dates: 'day', asks: true },
  untitledLegend: { shape: 'people', down: false, spelling: 'codes', legend: true, legendStyle: 2 },
  legendOverTotals: { shape: 'people', down: false, spelling: 'codes', legend: false, weekdays: false, weeks: false },
  slashInLeave: { shape: 'people', spelling: 'codes', legend: true },
  splitNights: { shape: 'people', spelling: 'hours' },
  tasks: { shape: 'people', spelling: 'codes' },
  postsAndFirstNames: { shape: 'shifts', naming: 'first', asks: true },
  onePostFilled: { shape: 'shifts', down: true, asks: true },
  weekAndWeekday: { shape: 'list', span: 'weeks' },
  dayMonthAndYear: { shape: 'list' },
  declinedRows: { shape: 'list', asks: true },
  sheetOfHolidays: {},
  plainSerials: { dates: 'serial' },
  wishesBeside: { shape: 'people', down: true, span: 'month', dates: 'dotted', legend: false, asks: true },
  cellsForEachDay: {
    shape: 'people',
    down: false,
    dates: 'iso',
    weeks: false,
    weekdays: false,
    totals: false,
    remarks: false,
  },
  secondView: { shape: 'people', spelling: 'codes', span: 'month' },
  boards: { shape: 'shifts', span: 'weeks', dates: 'dotted' },
  slipInDays: { shape: 'people', dates: 'day', span: 'month', asks: true },
  hiddenPerson: { shape: 'people', span: 'month', totals: false, asks: true },
  leaveByColour: { shape: 'people', legend: false },
  lateComer: { shape: 'people', span: 'quarter', parting: 'sheets', asks: true },
};

/**
 * A known roster, written in a layout drawn at random. `truth` has for each name and date the shift's hours, its name if
 * `namesShifts`, or 'vacation', and `traits` says what was drawn.
 */
export async function randomSheet(random, pitfall = 'none') {
  const traits = { pitfall };
  const fixed = PITFALLS[pitfall];
  const pick = (trait, options) => (traits[trait] = fixed[trait] ?? options[Math.floor(random() * options.length)]);
  const has = (trait, chance = 0.4) => (traits[trait] = fixed[trait] ?? random() < chance);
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
    return {
      whole: `${first} ${last}`,
      comma: `${last}, ${first}`,
      surname: last,
      initial: `${first[0]}. ${last}`,
      first,
      number: String(411 + 3 * i),
      coded: `QB${7 + i}`,
    }[naming];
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
  // Someone without any day off would rightly be asked about.
  for (const row of roster) row[9] = -1;
  // Where one of the posts has a name every day, nobody holds another.
  if (pitfall === 'onePostFilled')
    roster.forEach((row, i) => row.forEach((_, day) => (row[day] = day % names.length === i ? 0 : -1)));
  if (pitfall === 'splitNights')
    for (const row of roster)
      row.forEach((duty, day) => row[day - 1] === 2 && duty !== 2 && day < dates.length - 1 && (row[day] = -1));
  if (pitfall === 'splitNights') for (const row of roster) row[dates.length - 2] = -1;
  const isComing = (i, day) => pitfall === 'lateComer' && i === 1 && dates[day].slice(0, 7) === start.slice(0, 7);
  roster.forEach((row, i) => row.forEach((_, day) => isComing(i, day) && (row[day] = -1)));
  const hasPosts = ['postsAndFirstNames', 'onePostFilled'].includes(pitfall);
  const leave = pitfall === 'slashInLeave' ? ['A/L', words.leave[1]] : words.leave;
  const spelling = pick('spelling', ['codes', 'codes', 'shifts', 'hours']);
  const filler = pick('filler', ['', '', '-', words.off]);
  const wordOf = (duty) =>
    duty < 0
      ? filler
      : duty === LEAVE
        ? leave[spelling === 'codes' ? 0 : 1]
        : { ...words, hours: HOURS }[spelling][duty];
  function cellsOf(i, day) {
    const duty = roster[i][day];
    const isWork = duty >= 0 && duty < LEAVE;
    if (pitfall === 'cellsForEachDay')
      return isWork ? [words.place, ...HOURS[duty].split('-'), 8] : [duty < 0 ? '' : leave[1], '', '', ''];
    if (pitfall === 'tasks' && isWork && day % 5 > 0) return [`${wordOf(duty)}: ${words.tasks[day % 3]}`];
    if (pitfall === 'leaveByColour' && duty === LEAVE) return [{ fill: GREEN }];
    if (pitfall !== 'splitNights') return [wordOf(duty)];
    const parts = [roster[i][day - 1] === 2 && '0:00-6:00', duty === 2 && `22:00-24:00 ${words.place}`].filter(Boolean);
    return [parts.join(' / ') || wordOf(duty)];
  }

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
      serial: serial(date).v + (date.endsWith('9') ? 0.4375 : 0),
      iso: date,
      dotted: date.split('-').reverse().join('.'),
      long: said(date, { day: 'numeric', month: 'short', year: 'numeric' }),
      day: pitfall === 'slipInDays' && date.endsWith('-12') ? 2 : Number(date.slice(8)),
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
    const [titles, partsOf] = {
      weekAndWeekday: [[words.week, words.parts[0]], (date) => [isoWeek(date), said(date, { weekday: 'long' })]],
      dayMonthAndYear: [words.parts, (date) => date.split('-').reverse().map(Number)],
    }[pitfall] ?? [[words.date], (date) => [dateCell(date)]];
    const [status, granted, declined] = pitfall === 'declinedRows' ? words.status : [];
    const row = (when, who, ...rest) => [
      ...(traits.numbered ? [who, ...when] : [...when, who]),
      ...rest.map((cell) => cell ?? ''),
    ];
    const records = days.flatMap((day) =>
      names.flatMap((name, i) => {
        const remark = traits.remarks && day % 9 === 0 ? 'swapped at short notice' : '';
        if (roster[i][day] >= 0) return [row(partsOf(dates[day]), name, wordOf(roster[i][day]), remark, granted)];
        return declined && day % 4 === 0 ? [row(partsOf(dates[day]), name, wordOf(LEAVE), '', declined)] : [];
      }),
    );
    return [row(titles, words.name, words.shift, traits.remarks ? words.remark : '', status), ...records];
  }

  const onDuty = (duty, day) => names.filter((_, i) => roster[i][day] === duty);

  function boardsOf(days) {
    return days.flatMap((day) => [
      [dateCell(dates[day]), ...words.shifts],
      ...names.flatMap((_, post) => {
        const cells = [0, 1, 2].map((duty) => onDuty(duty, day)[post] ?? '');
        return cells.some(Boolean) ? [[`${words.place} ${post + 1}`, ...cells]] : [];
      }),
      [],
    ]);
  }

  function gridOf(days, byShift = shape === 'shifts', cells = cellsOf) {
    const counted = pitfall === 'legendOverTotals' ? [0, 1, 2, LEAVE] : [];
    const line = (label, own, before = '', after = '', counts = counted.map(() => '')) => [
      ...(traits.numbered ? [before] : []),
      label,
      ...counts,
      ...own,
      ...(traits.hoursAfter ? [after] : []),
    ];
    const each = (cell) => days.flatMap((day, i) => cell(dates[day], day, i));
    const people = names.map((name, i) => [
      ...(traits.groups && i % 3 === 0 ? [line(`${words.group} ${'ABCD'[i / 3]}`, [])] : []),
      line(
        name,
        each((_, day) => cells(i, day)),
        i + 1,
        8 * days.filter((day) => roster[i][day] >= 0).length,
        counted.map((duty) => days.filter((day) => roster[i][day] === duty).length),
      ),
    ]);
    if (pitfall === 'hiddenPerson')
      people.splice(2, 0, [
        line(
          { v: 'Mo Gone', hides: isDown ? 'column' : 'row' },
          each(() => wordOf(0)),
        ),
      ]);
    const body = byShift
      ? (hasPosts ? words.posts : words.shifts).map((shift, duty) => [
          line(
            spelling === 'hours' ? `${shift} ${HOURS[duty]}` : shift,
            each((_, day) => onDuty(duty, day).join(' / ')),
          ),
        ])
      : people.filter((_, i) => !isComing(i, days[0]));
    const isWide = pitfall === 'cellsForEachDay';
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
      ...(counted.length > 0 ? [line('', [], '', '', counted.map(wordOf))] : []),
      line(
        traits.corner ? (isDown || shape === 'shifts' ? words.date : words.name) : '',
        each((date) => (isWide ? ['', dateCell(date), '', ''] : dateCell(date))),
        '',
        words.hours,
        counted.map((duty) => (duty === LEAVE ? leave[1] : `${words.shifts[duty]} ${HOURS[duty]}`)),
      ),
      ...(isWide
        ? [
            line(
              '',
              each(() => ['', ...words.times]),
            ),
          ]
        : []),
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
  const laid = (rows) => (isDown ? turned(rows) : rows);
  const blocks = parts.map((days) =>
    shape === 'list' ? listOf(days) : pitfall === 'boards' ? boardsOf(days) : laid(gridOf(days)),
  );
  const otherwise = () => laid(gridOf(parts[0], false, (i, day) => [wordOf((i + day) % 3)]));
  if (pitfall === 'wishesBeside') {
    const beside = (left, right) => [...left, '', '', ...right];
    const wishes = otherwise();
    blocks[0] = [
      beside([words.wishes, ...wishes[0].slice(1).map(() => '')], [words.title]),
      ...wishes.map((cells, row) => beside(cells, blocks[0][row])),
    ];
  }
  if (pitfall === 'olderYearBelow') {
    // The calendar of eleven years before has the same weekdays.
    const older = (cell) => (typeof cell === 'string' ? cell.replace(traits.year, traits.year - 11) : cell);
    blocks.push([[], [`${words.title} ${traits.year - 11}`], ...otherwise().map((cells) => cells.map(older))]);
  }
  const legend = [
    [[words.legend], ...words.codes.map((code, i) => [code, words.shifts[i], HOURS[i]]), leave],
    [[words.codes.map((code, i) => `${code} = ${words.shifts[i]} ${HOURS[i]}`).join(', ')], [leave.join(' = ')]],
    [[], ...words.posts.map((post) => [...(traits.numbered ? [''] : []), `${leave[1]} (${post})`, leave[0]])],
  ][pick('legendStyle', [0, 1])];
  const sheetOf = (own, first) => {
    const rows = [
      [`${words.title} ${first.slice(0, 4)}`],
      [],
      ...own.flatMap((block) => [...block, []]),
      ...(traits.legend && spelling === 'codes' && shape === 'people' ? legend : []),
      ...(pitfall === 'leaveByColour' ? [[words.legend], [{ fill: GREEN }, leave[1]]] : []),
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
  if (pitfall === 'secondView') sheets.push([words.shift, sheetOf([laid(gridOf(parts[0], true))], start)]);
  if (pitfall === 'sheetOfHolidays') {
    const [name, holidays, ...titles] = words.holidays;
    const rows = Array.from({ length: 12 }, (_, i) => [
      holidays,
      serial(addDays(start, 100 * i)),
      serial(addDays(start, 100 * i + 30)),
    ]);
    sheets.unshift([name, { rows: [['', ...titles], ...rows] }]);
  }
  const whatOf = (duty) => (hasPosts ? words.posts : HOURS)[duty] ?? 'vacation';
  const truth = names.flatMap((name, i) =>
    dates.flatMap((date, day) => (roster[i][day] < 0 ? [] : `${name} ${date} ${whatOf(roster[i][day])}`)),
  );
  return {
    bytes: ['hiddenPerson', 'leaveByColour'].includes(pitfall)
      ? await paintedSpreadsheet(Object.fromEntries(sheets))
      : spreadsheet(
          Object.fromEntries(sheets),
          pitfall === 'cellsForEachDay' ? 'xlsx' : pick('format', ['xlsx', 'xlsx', 'biff8']),
        ),
    namesShifts: hasPosts,
    truth: truth.sort(),
    traits,
  };
}
