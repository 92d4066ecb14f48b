// Lays a roster out minute by minute and counts, by the rules that docs/formats.md states. It imports nothing of the product.

const DAY = 1440;
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const USUAL_KINDS = {
  vacation: { credit: 'target', leave: true },
  unavailable: { credit: 'none' },
  sick: { credit: 'rostered' },
  training: { credit: 'target', work: true },
};
export const FIGURES = ['target', 'worked', 'absent', 'credit', 'corrections'];

export const dayOf = (date) => Date.parse(date) / 86_400_000;
export const dateOf = (day) => new Date(day * 86_400_000).toISOString().slice(0, 10);
export const later = (date, days) => dateOf(dayOf(date) + days);
export const datesIn = (from, to) => Array.from({ length: dayOf(to) - dayOf(from) + 1 }, (_, i) => later(from, i));
/** 0 is Monday. */
const weekdayOf = (day) => (day + 3) % 7;
const total = (numbers) => numbers.reduce((sum, one) => sum + one, 0);

const offsets = new Map();
/** What a zone's clocks show at an instant. Both are minutes since 1970. */
export function wallAt(zone, instant) {
  const known = offsets.get(zone) ?? offsets.set(zone, new Map()).get(zone);
  const hour = Math.floor(instant / 60);
  if (!known.has(hour)) {
    const shown = new Date(hour * 3_600_000).toLocaleString('sv-SE', { timeZone: zone });
    known.set(hour, Date.parse(`${shown.replace(' ', 'T')}Z`) / 60_000 - hour * 60);
  }
  return instant + known.get(hour);
}

/** A time that the clocks show twice is the second in Europe, and the first in America. */
function instantOf(zone, wall) {
  const guesses = [0, -DAY, DAY].map((aside) => wall - (wallAt(zone, wall + aside) - (wall + aside)));
  return guesses.find((guess) => wallAt(zone, guess) === wall) ?? guesses[1];
}

/** `06:00-10:00,16:00-20:00` as minutes after midnight. */
function partsOf(hours) {
  let reached = 0;
  return hours.split(',').map((part) => {
    let [from, to] = part.match(/\d\d:\d\d/g).map((time) => 60 * time.slice(0, 2) + Number(time.slice(3)));
    while (from < reached) from += DAY;
    while (to <= from) to += DAY;
    return [from, (reached = to)];
  });
}
const lengthOf = (hours) => total(partsOf(hours).map(([from, to]) => to - from));

/** The earliest entry that lasts until that date, or else the present terms. */
const termsOn = (present, earlier = [], date) =>
  earlier.filter(({ until }) => date <= until).sort((a, b) => a.until.localeCompare(b.until))[0] ?? present;

/** Counting minutes is slow, and the same few stretches come again and again. */
const counted = new Map();
function minutesInWindow(zone, [start, end], { hours, days }, holidays) {
  const touched = [start, end].map((instant) => holidays.includes(dateOf(Math.floor(wallAt(zone, instant) / DAY))));
  const key = [zone, start, end, hours, days, touched].join();
  if (counted.size > 100_000) counted.clear();
  if (!counted.has(key)) {
    const [[from, to]] = partsOf(hours);
    const counts = (day) =>
      !days || days.includes(WEEKDAYS[weekdayOf(day)]) || (days.includes('holiday') && holidays.includes(dateOf(day)));
    const byDay = new Map();
    let minutes = 0;
    for (let instant = start; instant < end; instant++) {
      const wall = wallAt(zone, instant);
      const [day, time] = [Math.floor(wall / DAY), wall % DAY];
      if (!byDay.has(day)) byDay.set(day, counts(day));
      if (byDay.get(day) && ((from <= time && time < to) || time + DAY < to)) minutes++;
    }
    counted.set(key, minutes);
  }
  return counted.get(key);
}

export class Oracle {
  constructor({ plan, draft }) {
    Object.assign(this, { plan, draft, dates: datesIn(plan.start, plan.end), days: new Map() });
  }

  isWorkingDay(date) {
    return weekdayOf(dayOf(date)) < 5 && !this.plan.holidays.includes(date);
  }

  isEmployed({ joins, leaves }, date) {
    return !(date < joins) && !(date > leaves);
  }

  hasAccount(person) {
    return !!(person.weeklyHours ?? this.plan.weeklyHours);
  }

  contractDay(person, date) {
    if (!this.isEmployed(person, date)) return 0;
    const [own, usual] = [person, this.plan].map((owner) => termsOn(owner, owner.earlierHours, date).weeklyHours);
    const steps = (person.fteChanges ?? []).filter(({ from }) => from <= date);
    const { fte } = steps.sort((a, b) => a.from.localeCompare(b.from)).at(-1) ?? person;
    return (own ?? usual ?? 0) * 12 * fte;
  }

  kindOf({ kind }, date) {
    const own = this.plan.absenceKinds?.find(({ id }) => id === kind);
    return { credit: 'target', ...USUAL_KINDS[kind], ...termsOn(own, own?.earlier, date) };
  }

  spansOf(date, hours) {
    return partsOf(hours).map((part) => part.map((time) => instantOf(this.plan.timeZone, dayOf(date) * DAY + time)));
  }

  /** A shift's hours on a date, and the minutes of them that are not work and that are not paid. */
  planned(shift, date) {
    const times = termsOn(shift, shift.earlier, date);
    const isWeekend = weekdayOf(dayOf(date)) >= 5;
    const other = isWeekend ? times.weekendHours : this.plan.holidays.includes(date) ? times.holidayHours : undefined;
    const hours = other ?? times.hours;
    const pause =
      isWeekend && times.weekendCreditedHours !== undefined
        ? lengthOf(hours) - 60 * times.weekendCreditedHours
        : lengthOf(times.hours) -
          (times.creditedHours === undefined ? lengthOf(times.hours) : 60 * times.creditedHours);
    return {
      hours,
      pause,
      paid: times.paidHours === undefined ? undefined : 60 * times.paidHours,
      isOnCall: shift.creditedHours === 0,
    };
  }

  /** The shifts in a cell, the work first, each with its real minutes. */
  duties(person, date) {
    if (!this.draft || date < this.plan.start || date > this.plan.end) return [];
    const at = dayOf(date) - dayOf(this.draft.start);
    const [first, second] = [this.draft.roster, this.draft.secondLine].map((line) =>
      this.plan.shifts.find(({ id }) => id === line?.[person.id]?.[at]),
    );
    const isPair = first && second && (first.alongside?.includes(second.id) || second.alongside?.includes(first.id));
    const shifts = isPair ? [first, second] : [first ?? second].filter(Boolean);
    const order = (shift) => (shift.creditedHours === 0 ? 2 * DAY : 0) + partsOf(shift.hours)[0][0];
    const changed = this.adjustments(person, date).findLast(({ kind }) => kind === 'times');
    return shifts
      .sort((a, b) => order(a) - order(b))
      .map((shift, line) => {
        const { hours, pause, paid, isOnCall } = this.planned(shift, date);
        const spans = this.spansOf(date, (line === 0 && changed?.hours) || hours);
        const elapsed = total(spans.map(([start, end]) => end - start));
        const work = isOnCall ? 0 : Math.max(0, elapsed - pause);
        const worked =
          paid === undefined ? work : isOnCall || paid === 0 ? paid : Math.max(0, paid + elapsed - lengthOf(hours));
        return { shift, spans, isOnCall, work, worked };
      });
  }

  adjustments(person, date) {
    return (this.plan.adjustments ?? []).filter((one) => one.employee === person.id && one.date === date);
  }

  absences(person, date) {
    return this.plan.absences.filter(
      ({ employee, from, to, weekdays }) =>
        employee === person.id &&
        from <= date &&
        date <= to &&
        (weekdays?.includes(weekdayOf(dayOf(date)) + 1) ?? true),
    );
  }

  /** A course that was entered in one stroke rests on the days off between two of its working days. */
  restsOn({ from, to, weekdays }, date) {
    if (this.isWorkingDay(date) || (weekdays && weekdayOf(dayOf(date)) >= 5)) return false;
    return [datesIn(from, date), datesIn(date, to)].every((dates) => dates.some((one) => this.isWorkingDay(one)));
  }

  /** What a sickness without stored hours credits, if it has met a duty on any of its days. */
  lostMinutes(person, absence, date) {
    const isOpen = !absence.hours && this.kindOf(absence, date).credit === 'rostered' && this.hasAccount(person);
    if (!isOpen || date < this.plan.start || date > this.plan.end) return undefined;
    if (this.absences(person, date).some((other) => !other.hours && this.kindOf(other, date).credit === 'target'))
      return undefined;
    const isMet = datesIn(absence.from, absence.to).some(
      (day) => this.absences(person, day).includes(absence) && this.duties(person, day).length > 0,
    );
    return isMet ? total(this.duties(person, date).map(({ worked }) => worked)) : undefined;
  }

  /** No day is credited twice: sickness comes first, then work, then the rest. */
  credits(person, date) {
    const rank = (absence) => {
      const { credit, work } = this.kindOf(absence, date);
      return 2 * (absence.kind === 'sick' ? 0 : credit === 'rostered' ? 1 : work ? 2 : 3) + (absence.hours ? 0 : 1);
    };
    const credits = [];
    for (const absence of this.isEmployed(person, date)
      ? this.absences(person, date).sort((a, b) => rank(a) - rank(b))
      : []) {
      const { credit, work, leave } = this.kindOf(absence, date);
      const own =
        absence.creditedHours === undefined ? this.lostMinutes(person, absence, date) : 60 * absence.creditedHours;
      if (credit === 'none' && !work && !leave && own === undefined) continue;
      if (credits.some(({ hours }) => !hours || hours === absence.hours) || (work && this.restsOn(absence, date)))
        continue;
      const target = this.isWorkingDay(date) ? this.contractDay(person, date) : 0;
      const left = Math.max(0, target - total(credits.map(({ minutes }) => minutes)));
      const length = absence.hours && lengthOf(absence.hours);
      const minutes = own ?? (work ? (length ?? (target > 0 ? left : 480)) : Math.min(length ?? left, left));
      const paid = credit === 'none' && own === undefined ? 0 : minutes;
      credits.push({
        hours: absence.hours,
        minutes,
        paid,
        leave,
        replaces: !absence.hours && (paid > 0 || credit !== 'none'),
      });
    }
    return credits;
  }

  /** One person's day: when they work, and what it puts on their account, in minutes. */
  day(person, date) {
    const key = `${person.id} ${date}`;
    if (!this.days.has(key)) this.days.set(key, this.count(person, date));
    return this.days.get(key);
  }

  count(person, date) {
    const { timeZone, holidays, supplements = [] } = this.plan;
    const [credits, adjustments, rostered] = [
      this.credits(person, date),
      this.adjustments(person, date),
      this.duties(person, date),
    ];
    const duties = credits.some(({ replaces }) => replaces) ? [] : rostered;
    const callOuts = adjustments.flatMap(({ kind, hours }) => (kind === 'callOut' ? this.spansOf(date, hours) : []));
    const work = [...duties.flatMap(({ spans, isOnCall }) => (isOnCall ? [] : spans)), ...callOuts];
    const earned = supplements
      .filter(({ from, to }) => !(date < from) && !(date > to))
      .map((supplement) => {
        const terms = termsOn(supplement, supplement.earlier, date);
        const minutes = total(work.map((span) => minutesInWindow(timeZone, span, terms, holidays)));
        return { id: supplement.id, minutes, credit: minutes * (terms.timeShare ?? 0) };
      })
      .filter(({ minutes }) => minutes > 0);
    const late = adjustments
      .flatMap((one) => one.supplements ?? [])
      .map(({ id, hours }) => ({ id, minutes: 60 * hours }));
    return {
      rostered,
      spans: [...duties.flatMap(({ spans }) => spans), ...callOuts],
      target: this.isWorkingDay(date) ? this.contractDay(person, date) : 0,
      worked: total(duties.map(({ worked }) => worked)) + total(callOuts.map(([start, end]) => end - start)),
      absent: total(credits.map(({ paid }) => paid)),
      credit: total(earned.map(({ credit }) => credit)),
      corrections: 60 * total(adjustments.map(({ amount = 0 }) => amount)),
      supplements: Object.fromEntries(
        supplements
          .map(({ id }) => [id, total([...earned, ...late].map((one) => (one.id === id ? one.minutes : 0)))])
          .filter(([, minutes]) => minutes !== 0),
      ),
      leave: total(credits.map(({ minutes, leave }) => (leave ? minutes : 0))),
    };
  }

  /** By month, as YYYY-MM. */
  months(person) {
    let balance = 60 * (person.carried?.hours ?? 0);
    return [...Map.groupBy(this.dates, (date) => date.slice(0, 7))].map(([month, dates]) => {
      const days = dates.map((date) => this.day(person, date));
      const figures = Object.fromEntries(FIGURES.map((figure) => [figure, total(days.map((day) => day[figure]))]));
      const supplements = (this.plan.supplements ?? []).map(({ id }) =>
        total(days.map((day) => day.supplements[id] ?? 0)),
      );
      balance += figures.worked + figures.absent + figures.credit + figures.corrections - figures.target;
      return { month, ...figures, supplements, balance };
    });
  }

  /** By calendar year. What is due goes by twelfths for whole months, and by days within one. */
  leave(person) {
    const years = [...new Set(this.dates.map((date) => date.slice(0, 4)))];
    return years.map((year, i) => {
      const day =
        total(
          monthsIn(year).map((dates) => total(dates.map((date) => this.contractDay(person, date))) / dates.length),
        ) / 12;
      const absent = this.plan.absences.flatMap(({ employee, from, to }) =>
        employee === person.id ? datesIn(from, to) : [],
      );
      const taken = [...new Set(absent)]
        .filter((date) => date.startsWith(year))
        .flatMap((date) => this.credits(person, date));
      return {
        due: (person.vacationDays ?? 25) * day + (i === 0 ? 60 * (person.carried?.leave ?? 0) : 0),
        taken: total(taken.map(({ minutes, leave }) => (leave ? minutes : 0))),
      };
    });
  }

  /** Of overlapping special cover, the entry with the fewest days in the plan wins, and then the later one. */
  required(shift, date) {
    const day = weekdayOf(dayOf(date));
    const isHoliday = day < 5 && !this.isWorkingDay(date);
    const applies = ({ from, to }, one) => !(one < from) && !(one > to);
    const [special] = this.plan.specialCover
      .filter((entry) => entry.shift === shift.id && entry.enabled !== false && applies(entry, date))
      .filter(({ weekdays }) => !weekdays || (!isHoliday && weekdays.includes(day + 1)))
      .map((entry) => ({ entry, days: this.dates.filter((one) => applies(entry, one)).length }))
      .reverse()
      .sort((a, b) => a.days - b.days);
    return special ? (special.entry.min ?? 0) : shift.cover[day >= 5 ? 'weekend' : isHoliday ? 'holiday' : 'weekday'];
  }

  /** Each required minute without enough people, and each breach of the plan's own musts of rest and weekly hours. */
  *flaws() {
    const { employees, shifts, rules } = this.plan;
    for (const date of this.dates) {
      const present = employees.filter(
        (one) => this.isEmployed(one, date) && this.absences(one, date).every(({ hours }) => hours),
      );
      const duties = present.flatMap((person) => this.day(person, date).rostered);
      for (const shift of shifts) {
        const [needed, held] = [
          this.required(shift, date),
          duties.flatMap((duty) => (duty.shift === shift ? duty.spans : [])),
        ];
        for (const [start, end] of needed > 0 ? this.spansOf(date, this.planned(shift, date).hours) : []) {
          const heads = new Uint8Array(end - start);
          for (const [from, to] of held)
            for (let at = Math.max(from, start); at < Math.min(to, end); at++) heads[at - start]++;
          if (heads.some((count) => count < needed)) yield `${shift.id} on ${date} is not covered throughout`;
        }
      }
    }
    const musts = rules.filter(
      (rule) => rule.weight === undefined && rule.enabled !== false && !rule.set && rule.only === 'work',
    );
    for (const person of employees) {
      const days = this.dates
        .map((date) => ({ date, duties: this.day(person, date).rostered.filter(({ isOnCall }) => !isOnCall) }))
        .filter(({ duties }) => duties.length > 0);
      for (const { min } of musts.filter(({ kind }) => kind === 'restHours')) {
        const times = days.map(({ duties }) => duties.flatMap(({ spans }) => spans.flat()));
        for (let i = 1; i < days.length; i++)
          if (Math.min(...times[i]) - Math.max(...times[i - 1]) < 60 * min)
            yield `${person.id} lacks rest before ${days[i].date}`;
      }
      for (const { max } of musts.filter(({ kind, per }) => kind === 'hourCount' && per === 'week')) {
        for (const [monday, week] of Map.groupBy(days, ({ date }) => dayOf(date) - weekdayOf(dayOf(date))))
          if (total(week.flatMap(({ duties }) => duties.map(({ work }) => work))) > 60 * max)
            yield `${person.id} works too long in the week of ${dateOf(monday)}`;
      }
    }
  }
}

const years = new Map();
function monthsIn(year) {
  if (!years.has(year))
    years.set(year, [...Map.groupBy(datesIn(`${year}-01-01`, `${year}-12-31`), (date) => date.slice(0, 7)).values()]);
  return years.get(year);
}
