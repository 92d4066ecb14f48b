// The statutes once more, hour by hour and without any of the product's code. A row covers 2027, which begins on a Friday.

/** The hour at which each shift begins, its length, and its hours of work. `P` is a day of on-call. */
export const SHIFTS = {
  M: [6, 8, 8],
  A: [14, 8, 8],
  N: [22, 8, 8],
  D: [6, 12, 12],
  L: [18, 12, 12],
  S: [8, 4, 4],
  H: [8, 8, 7],
  E: [8, 9, 8],
  F: [7, 11, 10],
  G: [7, 10, 9],
  B: [12, 8, 8],
  T: [6, 15, 10],
  U: [7, 14, 10],
  V: [14, 10, 10],
  W: [23, 7, 6],
  X: [20, 11, 9],
  Y: [19, 12, 10],
  Z: [22, 9, 9],
};

const upTo = (count, first = 0) => Array.from({ length: Math.max(0, count) }, (_, index) => first + index);
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const DAYS = upTo(365);
const weekdayOf = (day) => (day + 4 + 700) % 7;
const SUNDAYS = DAYS.filter((day) => weekdayOf(day) === 6);
/** The first lies in 2026. */
const MONDAYS = upTo(53).map((week) => 7 * week - 4);
const WHOLE_WEEKS = MONDAYS.filter((day) => day >= 0 && day + 7 <= 365);
const MONTHS = [...Map.groupBy(DAYS, (day) => new Date(Date.UTC(2027, 0, 1 + day)).getUTCMonth()).values()];

/** `courses` and `callOuts` are `[day, hour, length]`, after that day's duty. */
function layOut(row, { courses = [], callOuts = [] }) {
  const hoursOf = ([day, hour, length]) => upTo(length, 24 * day + hour);
  const duties = DAYS.filter((day) => SHIFTS[row[day]]).map((day) => {
    const [start, length, work] = SHIFTS[row[day]];
    const [course, callOut] = [courses, callOuts].map((list) => list.filter(([own]) => own === day).flatMap(hoursOf));
    const hours = [...hoursOf([day, start, length]), ...course];
    const atNight = hours.filter((hour) => hour % 24 >= 23 || hour % 24 < 6).length;
    const [from, to] = [hours[0], hours.at(-1) + 1];
    return { day, letter: row[day], hours, callOut, atNight, from, to, length, work: work + course.length };
  });
  const busy = new Set(duties.flatMap(({ hours, callOut }) => [...hours, ...callOut]));
  const worked = DAYS.map(() => 0);
  for (const { day, work, callOut } of duties) worked[day] = work + callOut.length;
  const isFree = (from, length) => upTo(length, from).every((hour) => !busy.has(hour));
  const lastOf = (duty) => (duty.callOut.at(-1) ?? duty.to - 1) + 1;
  return {
    duties,
    busy,
    isFree,
    hoursIn: (from, days) => total(worked.slice(Math.max(0, from), from + days)),
    /** Whether these hours lie inside a rest of `rest` hours. */
    restsOver: (from, length, rest) =>
      upTo(rest - length + 1, from + length - rest).some((start) => isFree(start, rest)),
    restsIn: (from, to, length) => upTo(to - from - length + 1, from).some((start) => isFree(start, length)),
    /** From each duty to the next, in the pieces that a call-out leaves. */
    rests: duties.slice(1).map((next, index) => {
      const one = duties[index];
      const pieces = [...(one.callOut.length > 0 ? [one.callOut[0] - one.to] : []), next.from - lastOf(one)];
      return { one, next, pieces, last: pieces.at(-1) };
    }),
    gaps: upTo(duties.length + 1).map(
      (i) => (duties[i]?.from ?? 24 * 365 + 6) - (duties[i - 1] ? lastOf(duties[i - 1]) : 6),
    ),
  };
}

const windowsOf = (weeks) => MONDAYS.slice(0, MONDAYS.length - weeks + 1);
const isOnWeekend = ({ day, from }) => weekdayOf(day) >= 5 || (weekdayOf(day) === 4 && from % 24 >= 17);

function swissForAll(row, { rests }, { has, rotating }) {
  const isShort = ({ pieces, last }) =>
    last < 11 && (pieces.length === 1 || total(pieces) < 11 || Math.max(...pieces) < 4);
  const short = rests.filter(isShort);
  const weeks = short.map(({ next }) => next.day - weekdayOf(next.day));
  const isExcused =
    has('shortRest') &&
    short.every(({ pieces, last }) => pieces.length === 1 && last >= 8) &&
    new Set(weeks).size === weeks.length;
  const turns = DAYS.filter((day) => row[day] === 'P');
  const spells = [];
  for (const day of turns) {
    if (day - (spells.at(-1)?.at(-1) ?? -99) > 14) spells.push([]);
    spells.at(-1).push(day);
  }
  const spread = (spell) => spell.at(-1) - spell[0] + 1;
  return {
    'restHours ArG 15a': short.length > 0 && !isExcused,
    'forwardRotation ArGV 1 34(4)':
      !has('backward') &&
      rests.some(
        ({ one, next }) =>
          next.day === one.day + 1 &&
          next.from - one.from < 24 &&
          [one, next].every(({ letter }) => rotating.includes(letter)),
      ),
    'dutyCount ArGV 1 14': turns.some(
      (first) => turns.filter((day) => day >= first && day < first + 28).length > (has('smallTeam') ? 14 : 7),
    ),
    'pause ArGV 1 14':
      !has('smallTeam') && spells.some((spell) => spread(spell) > (has('splitOnCall') ? 28 : spell.length)),
  };
}

function swissInRotation(row, { duties, rests, gaps, hoursIn, isFree, restsOver, restsIn }, { has, rotating }) {
  const isLong = (duty) =>
    has('longWeekends') && rotating === 'DL' && rotating.includes(duty.letter) && isOnWeekend(duty);
  const [weeks, most] = [has('twentyWeeks') ? 20 : 16, has('fiftyHours') ? 50 : 45];
  const sundayRest = has('shortSundays') ? 24 : 35;
  const fewer = has('sundays13') ? 13 : has('sundays17') ? 17 : 0;
  let earliest = 0;
  const lacksRestDay = WHOLE_WEEKS.some((monday) => {
    earliest = Math.max(earliest, 24 * monday);
    while (!isFree(earliest - 11, 35)) earliest++;
    return (earliest += 24) > 24 * (monday + 28) + 11;
  });
  const presenceIn = (from, days) =>
    total(
      duties
        .filter(({ day }) => from <= day && day < from + days)
        .map(({ hours, callOut }) => hours.length + callOut.length),
    );
  const endsWeek = ({ day }) => upTo(7, day - 6).every((other) => SHIFTS[row[other]]);
  return {
    'hourCount ArG 9, ArGV 1 38(1)': windowsOf(weeks).some((day) => hoursIn(day, 7 * weeks) > most * weeks),
    'hourCount ArGV 1 38(2)': DAYS.some((day) => hoursIn(day, 7) > (has('sixtyHours') ? 60 : 52)),
    'dutyLength ArGV 1 38(3)': duties.some((duty) => duty.work > (isLong(duty) ? 12 : 9)),
    'dutyLength ArGV 1 38(3) span': duties.some((duty) => duty.to - duty.from > (isLong(duty) ? 14 : 10)),
    'restDays ArGV 1 37(1)': total(gaps.map((hours) => Math.max(0, Math.floor((hours - 11) / 24)))) < 61,
    'restSundays ArGV 1 37(1), 21(4)':
      !fewer && SUNDAYS.filter((day) => restsOver(24 * day + 6, 10, sundayRest)).length < 26,
    'restSundays ArGV 1 37(2)': SUNDAYS.filter((day) => restsOver(24 * day - 1, 24, sundayRest)).length < fewer,
    'dutyLength ArGV 1 37(2)': fewer > 0 && duties.some(({ work }) => work > 8),
    'hourCount ArGV 1 37(2)': fewer === 13 && windowsOf(16).some((day) => presenceIn(day, 112) > 42 * 16),
    'weeklyRest ArGV 1 19(1)':
      has('shortSundays') && WHOLE_WEEKS.some((day) => !restsIn(24 * day - 11, 24 * (day + 7) + 11, 35)),
    'weeklyRest ArGV 1 37(3)': lacksRestDay,
    'workRun ArGV 1 37(4)': rests.some(
      ({ one, next, last }) => endsWeek(one) && (next.day === one.day + 1 || last < 24),
    ),
    'forwardBlocks ArGV 1 34(4)': !has('backward') && rotating === 'MAN' && /N[-P]{1,6}A/.test(row),
  };
}

function swissOutside(row, { duties, busy, hoursIn, isFree, restsOver }, { has, holidays, rotating }) {
  const most = has('fiftyHours') ? 50 : 45;
  const nights = duties.filter(({ atNight }) => atNight > 0);
  const within = (list, from, days) => list.filter(({ day }) => from <= day && day < from + days);
  const isFreeSunday = (day) => restsOver(24 * day - 1, 24, 35);
  const worksWeekendsOnly = (sunday) => has('weekendStaff') && isFree(24 * (sunday + 1) + 7, 85);
  const lacksLieu = (sunday) =>
    sunday + 6 < 365 &&
    upTo(24, 24 * sunday - 1).filter((hour) => busy.has(hour)).length > 5 &&
    !upTo(13, sunday - 6).some((day) => day >= 0 && day !== sunday && restsOver(24 * day + 6, 14, 35));
  const isFullDay = (day) => {
    const duty = duties.find((one) => one.day === day);
    const afternoon = rotating.includes(duty?.letter) ? 14 : 12;
    const lies = (from, to) =>
      [...duty.hours, ...duty.callOut].some((hour) => 24 * day + from <= hour && hour < 24 * day + to);
    return !!duty && duty.atNight < 3 && lies(6, 14) && lies(afternoon, 20);
  };
  const freeHolidays = (monday) => upTo(5, monday).filter((day) => holidays.includes(day) && hoursIn(day, 1) === 0);
  const otherHours = (monday) =>
    total(
      upTo(7, monday)
        .filter((day) => weekdayOf(day) > 4 || !holidays.includes(day))
        .map((day) => (day < 0 ? 0 : hoursIn(day, 1))),
    );
  const holidaysIn = (monday) => upTo(5, monday).filter((day) => holidays.includes(day)).length;
  const spells = [[]];
  for (const duty of duties) {
    if (duty.atNight > 1) spells.at(-1).push(duty);
    else spells.push([]);
  }
  const isTooDense = (spell) =>
    spell.length > 0 &&
    spell.at(-1).day - spell[0].day >= 84 &&
    DAYS.some(
      (first) => within(spell, first, 9).length > 6 && upTo(3, first).some((day) => within(spell, day, 7).length > 5),
    );
  const weekends = has('weekendStaff') ? duties.filter(isOnWeekend) : [];
  return {
    'hourCount ArG 9': MONDAYS.some((day) => hoursIn(day, 7) > most),
    'dutyLength ArG 10(3) span': duties.some(({ from, to }) => to - from > 14),
    'dutyLength ArG 17a': nights.some(({ work }) => work > (has('longNights') ? 10 : 9)),
    'dutyLength ArG 17a span': nights.some(({ from, to }) => to - from > (has('longNights') ? 12 : 10)),
    'dutyCount ArG 17a(2)':
      has('longNights') &&
      DAYS.some(
        (day) =>
          within(nights, day, 7).length > 3 &&
          within(nights, day, 7).some(({ work, length }) => work > 9 || length > 10),
      ),
    'restSundays ArG 20(1)': SUNDAYS.slice(0, -1).some(
      (day) => !isFreeSunday(day) && !isFreeSunday(day + 7) && !worksWeekendsOnly(day),
    ),
    'workRun ArGV 1 21(3)': /[^-P]{7}/.test(row),
    'restForSunday ArG 20(2), ArGV 1 21(5)': SUNDAYS.some(lacksLieu),
    'halfDay ArG 21': MONDAYS.some((monday) => upTo(6, monday).every(isFullDay)),
    'hourCount ArGV 1 23': MONDAYS.some(
      (monday) =>
        holidaysIn(monday) > 0 &&
        5 * otherHours(monday) > most * (5 - holidaysIn(monday)) &&
        5 * hoursIn(monday, 7) > most * (5 - freeHolidays(monday).length),
    ),
    'dutyCount ArGV 1 30(3)': spells.some(isTooDense),
    'restSundays ArGV 1 39(2)': has('weekendStaff') && SUNDAYS.filter(isFreeSunday).length < 5,
    'dutyLength ArGV 1 39(2)': weekends.some(({ work }) => work > 10),
    'dutyLength ArGV 1 39(2) span':
      has('weekendStaff') && duties.some((duty) => duty.to - duty.from > (isOnWeekend(duty) ? 12 : 14)),
  };
}

function german({ duties, rests, hoursIn, isFree }, { has, holidays, isOutside }) {
  const isWorkingDay = (day) => weekdayOf(day) < 6 && !holidays.includes(day);
  const exceeds = (from, days) => hoursIn(from, days) > 8 * upTo(days, from).filter(isWorkingDay).length;
  const monthsHold = (from, days, count) =>
    MONTHS.every(
      (month, index) =>
        month[0] >= from + days ||
        month.at(-1) < from ||
        upTo(count, index - count + 1).some(
          (first) =>
            first >= 0 &&
            first + count <= 12 &&
            !exceeds(MONTHS[first][0], MONTHS.slice(first, first + count).flat().length),
        ),
    );
  const isOver = (from, weeks, months) => exceeds(from, 7 * weeks) && !monthsHold(from, 7 * weeks, months);
  const nights = duties.filter(({ atNight }) => atNight > 2);
  const isNightWorker = (from) =>
    !isOutside || (nights.length >= 48 && nights.some(({ day }) => from <= day && day < from + 28));
  const isSundayLike = (day) => weekdayOf(day) === 6 || holidays.includes(day);
  const mostOn = (day) => (has('twelveHours') || has('permit') || (has('longSundays') && isSundayLike(day)) ? 12 : 10);
  const least = has('tenHoursRest') ? 10 : 11;
  const taken = new Set();
  const lacksLieu = DAYS.filter((day) => isSundayLike(day) && !isFree(24 * day, 24))
    .map((day) => ({ day, days: weekdayOf(day) === 6 ? 14 : 56 }))
    .sort((a, b) => a.day + a.days - b.day - b.days)
    .some(({ day, days }) => {
      const free = upTo(2 * days - 2, day - days + 1).find(
        (other) => other >= 0 && !isSundayLike(other) && !taken.has(other) && isFree(24 * other, 24),
      );
      taken.add(free);
      return free === undefined;
    });
  const long = [...rests.filter(({ last }) => last >= 12).map(({ one }) => one.day), duties.at(-1)?.day];
  const lacksLongRest = rests
    .filter(({ last }) => last < 11)
    .some(({ one: { day } }) => {
      const at = long.findIndex((other) => Math.abs(other - day) < 28);
      return at < 0 ? day + 28 <= 365 : !long.splice(at, 1);
    });
  const weeks = has('yearAverage') ? 52 : 24;
  return {
    'dutyLength ArbZG §3': duties.some(({ day, work, callOut }) => work + callOut.length > mostOn(day)),
    'hourCount ArbZG §3': windowsOf(weeks).some((day) => isOver(day, weeks, 6)),
    'hourCount ArbZG §6(2)':
      !has('permit') && !has('yearAverage') && windowsOf(4).some((day) => isNightWorker(day) && isOver(day, 4, 1)),
    'restHours ArbZG §5': rests.some(({ last }) => last < least),
    'dutyLength ArbZG §5 span': duties.some(({ length }) => length > 24 - least),
    'restHours ArbZG §5(2)': has('tenHoursRest') && lacksLongRest,
    'restSundays ArbZG §11': SUNDAYS.filter((day) => isFree(24 * day, 24)).length < 15,
    'daysInLieu ArbZG §11(3)': lacksLieu,
  };
}

function eu({ duties, rests, hoursIn, isFree, restsIn }, { has }) {
  let earliest = 0;
  const lacksRest = (monday) => {
    if (!has('fortnight')) return !restsIn(24 * monday - 11, 24 * (monday + 7) + 11, 35);
    earliest = Math.max(earliest, 24 * monday);
    while (!isFree(earliest - 11, 35)) earliest++;
    return (earliest += 24) > 24 * (monday + 14) + 11;
  };
  return {
    'restHours 2003/88 Art. 3': rests.some(({ last }) => last < 11),
    'dutyLength 2003/88 Art. 3 span': duties.some(({ length }) => length > 13),
    'weeklyRest 2003/88 Art. 5': WHOLE_WEEKS.some(lacksRest),
    'hourCount 2003/88 Art. 6, 16': windowsOf(17).some((day) => hoursIn(day, 7 * 17) > 48 * 17),
  };
}

/** By the kind and article of each rule that binds this person, whether a row breaks it. `options` are those that differ from the usual. */
export function judgeByStatute(
  law,
  row,
  { options = [], holidays = [], isOutside = false, rotating = 'MAN', ...beside } = {},
) {
  const time = layOut(row, beside);
  const terms = { has: (name) => options.includes(name) !== (name === 'longWeekends'), holidays, isOutside, rotating };
  if (law !== 'swiss') return (law === 'german' ? german : eu)(time, terms);
  return { ...swissForAll(row, time, terms), ...(isOutside ? swissOutside : swissInRotation)(row, time, terms) };
}
