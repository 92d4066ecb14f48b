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

const minutesIn = (spans) => total(spans.map(([start, end]) => end - start));
const eachMinute = (spans) => spans.flatMap(([start, end]) => Array.from({ length: end - start }, (_, i) => start + i));
const holds = (spans, minute) => spans.some(([start, end]) => start <= minute && minute < end);
/** The minutes of `spans` that pass a test, as spans again. */
function where(spans, test) {
  return spans.flatMap((span) => {
    const kept = [];
    for (const minute of eachMinute([span]).filter(test)) {
      if (kept.at(-1)?.[1] === minute) kept.at(-1)[1]++;
      else kept.push([minute, minute + 1]);
    }
    return kept;
  });
}
function without(spans, gaps) {
  return spans.flatMap(([start, end]) => {
    const near = gaps.filter(([from, to]) => from < end && start < to);
    if (near.some(([from, to]) => from <= start && end <= to)) return [];
    return near.length > 0 ? where([[start, end]], (minute) => !holds(near, minute)) : [[start, end]];
  });
}
const shared = (spans, others) => minutesIn(spans) - minutesIn(without(spans, others));

/** By the minutes of presence, the break that the law asks for. Just past a step, it grows minute by minute. */
const LAWFUL_BREAK = {
  'Europe/Zurich': (presence) =>
    Math.max(0, Math.min(15, presence - 330), Math.min(30, presence - 420), Math.min(60, presence - 540)),
};

function breakOf(zone, usual, planned, real) {
  if (usual <= 0) return usual;
  const due = LAWFUL_BREAK[zone] ?? ((presence) => Math.max(0, Math.min(usual, presence - 360)));
  const of = (presence) => {
    const [was, is] = [due(minutesIn(planned)), due(presence)];
    if (is === was) return usual;
    if (is > was) return Math.max(usual, is);
    return Math.min(usual, usual > was ? Math.max(0, presence - (LAWFUL_BREAK[zone] ? 330 : 360)) : is);
  };
  return real.length > planned.length ? total(real.map((part) => of(minutesIn([part])))) : of(minutesIn(real));
}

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
    const { fte } = termsOn(
      steps.sort((a, b) => a.from.localeCompare(b.from)).at(-1) ?? person,
      person.earlierFte,
      date,
    );
    return (own ?? usual ?? 0) * 12 * fte;
  }

  /** With fixed weekdays, the week's minutes are owed in their proportions. */
  target(person, date) {
    const steps = (person.workdays ?? []).filter(({ from = '' }) => from <= date);
    const { hours = [1, 1, 1, 1, 1, 0, 0] } =
      steps.sort((a, b) => (a.from ?? '').localeCompare(b.from ?? '')).at(-1) ?? {};
    if (this.plan.holidays.includes(date)) return 0;
    return ((5 * hours[weekdayOf(dayOf(date))]) / total(hours)) * this.contractDay(person, date);
  }

  kindOf({ kind }, date) {
    const own = this.plan.absenceKinds?.find(({ id }) => id === kind);
    return { credit: 'target', ...USUAL_KINDS[kind], ...termsOn(own, own?.earlier, date) };
  }

  spansOf(date, hours) {
    return this.real(date, partsOf(hours));
  }

  real(date, parts) {
    return parts.map((part) => part.map((time) => instantOf(this.plan.timeZone, dayOf(date) * DAY + time)));
  }

  shift(id) {
    return this.plan.shifts.find((one) => one.id === id);
  }

  /** Hours that belong to a shift lie on its date or the next, wherever they share more with it. */
  placed(date, shift, hours) {
    const own = partsOf(hours);
    if (!shift) return own;
    const [next, planned] = [
      own.map((part) => part.map((time) => time + DAY)),
      partsOf(this.planned(shift, date).hours),
    ];
    return shared(next, planned) > shared(own, planned) ? next : own;
  }

  /** What a shift counts for the law and for the account, if it takes these minutes after midnight. */
  price(shift, date, parts) {
    const { hours, pause, paid, isOnCall } = this.planned(shift, date);
    if (parts.length === 0) return { work: 0, worked: 0 };
    if (isOnCall) return { work: 0, worked: paid ?? 0 };
    const net = minutesIn(this.real(date, parts)) - breakOf(this.plan.timeZone, pause, partsOf(hours), parts);
    const work = pause >= lengthOf(hours) ? 0 : Math.max(0, net);
    return { work, worked: paid === undefined ? work : paid && Math.max(0, paid + net - (lengthOf(hours) - pause)) };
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
      breakAt: times.breakAt,
    };
  }

  /** The shifts in a cell, the work first, each with its real minutes. */
  duties(person, date) {
    return this.remembered(`duties ${person.id} ${date}`, () => this.layOut(person, date));
  }

  remembered(key, make) {
    if (!this.days.has(key)) this.days.set(key, make());
    return this.days.get(key);
  }

  layOut(person, date) {
    if (!this.draft || date < this.plan.start || date > this.plan.end) return [];
    const at = dayOf(date) - dayOf(this.draft.start);
    const [first, second] = [this.draft.roster, this.draft.secondLine].map((line) =>
      this.plan.shifts.find(({ id }) => id === line?.[person.id]?.[at]),
    );
    const isPair = first && second && (first.alongside?.includes(second.id) || second.alongside?.includes(first.id));
    const shifts = isPair ? [first, second] : [first ?? second].filter(Boolean);
    const order = (shift) => (shift.creditedHours === 0 ? 2 * DAY : 0) + partsOf(shift.hours)[0][0];
    const missed = this.missed(person, date, shifts);
    return shifts
      .sort((a, b) => order(a) - order(b))
      .map((shift, line) => {
        const { hours, isOnCall } = this.planned(shift, date);
        const changed = this.adjustments(person, date).findLast(
          (one) => one.kind === 'times' && (one.shift ? one.shift === shift.id : line === 0),
        );
        const entered = changed && this.placed(date, shift, changed.hours);
        const parts = without(entered ?? partsOf(hours), missed);
        return { shift, entered, spans: this.real(date, parts), isOnCall, ...this.price(shift, date, parts) };
      });
  }

  missed(person, date, shifts) {
    return this.absences(person, date)
      .filter(({ shift, hours }) => hours && shifts.some(({ id }) => id === shift))
      .flatMap(({ shift, hours }) => this.placed(date, this.shift(shift), hours));
  }

  /** What someone does in a day's duty: for each unbroken time, the shift and the date that it is spent on. */
  stints(person, date, duties = this.duties(person, date)) {
    const reliefs = (duties.length > 0 ? (this.plan.adjustments ?? []) : [])
      .filter(
        (one) => one.kind === 'relief' && one.employee === person.id && Math.abs(dayOf(one.date) - dayOf(date)) <= 1,
      )
      .filter((one) => this.plan.start <= one.date && one.date <= this.plan.end)
      .map((one) => ({ date: one.date, shift: this.shift(one.shift), hours: one.hours }))
      .map((one) => ({ ...one, spans: this.real(one.date, this.placed(one.date, one.shift, one.hours)) }));
    const desks = reliefs.filter(
      (one) => one.shift.creditedHours !== 0 && this.isLicensed(person, one.shift, one.date),
    );
    const kept = reliefs.filter(
      (one) => one.date === date && one.shift.creditedHours === 0 && !duties.some(({ shift }) => shift === one.shift),
    );
    const own = duties.flatMap(({ shift, spans, isOnCall }) => {
      if (isOnCall || desks.length === 0) return spans.map((span) => ({ shift, date, span }));
      return [undefined, ...desks].flatMap((relief) =>
        where(spans, (minute) => desks.find((one) => holds(one.spans, minute)) === relief).map((span) => ({
          shift: relief?.shift ?? shift,
          date: relief?.date ?? date,
          span,
        })),
      );
    });
    const held = duties.map(({ shift }) => shift);
    const left = ({ shift, hours }) =>
      this.real(date, without(this.placed(date, shift, hours), this.missed(person, date, held)));
    return [
      ...own,
      ...kept.flatMap((one) => left(one).map((span) => ({ shift: one.shift, date, span, isKept: true }))),
    ];
  }

  isLicensed(person, { type }, date) {
    const periods = person.licenseDates?.filter((one) => one.type === type) ?? [];
    const isValid = periods.length === 0 || periods.some(({ from, to }) => !(date < from) && !(date > to));
    return person.licenses.includes(type) && isValid && this.isEmployed(person, date);
  }

  /** The same state, where each sickness for some hours of a duty has cut that duty short and credits what it took. */
  get booked() {
    const isOpen = (one) => one.hours && one.creditedHours === undefined;
    const book = (absence, date) => {
      const person = this.plan.employees.find(({ id }) => id === absence.employee);
      const own = { ...absence, from: date, to: date, weekdays: undefined };
      if (!this.hasAccount(person) || this.kindOf(absence, date).credit !== 'rostered') return own;
      for (const back of absence.shift ? [0] : [0, 1]) {
        const on = later(date, -back);
        const gap = this.placed(date, this.shift(absence.shift), absence.hours).map((part) =>
          part.map((time) => time + back * DAY),
        );
        const duties = this.duties(person, on);
        const stored = this.absences(person, on).filter(
          (one) => one.hours && !isOpen(one) && duties.some(({ shift }) => shift.id === one.shift),
        );
        const losses = duties.flatMap(({ shift, entered, isOnCall }) => {
          const base = entered && shared(entered, gap) > 0 ? entered : partsOf(this.planned(shift, on).hours);
          const whole = without(
            base,
            stored.flatMap(({ hours }) => this.placed(on, shift, hours)),
          );
          const [was, is] = [whole, without(whole, gap)].map((parts) => this.price(shift, on, parts).worked);
          return shared(whole, gap) > 0 ? { id: shift.id, minutes: isOnCall ? 0 : was - is } : [];
        });
        const creditedHours = total(losses.map(({ minutes }) => minutes)) / 60;
        if (losses.length > 0) return { ...own, from: on, to: on, shift: absence.shift ?? losses[0].id, creditedHours };
      }
      return own;
    };
    if (!this.withHours && this.plan.absences.some(isOpen)) {
      const absences = this.plan.absences.flatMap((absence) => {
        const dates = isOpen(absence) ? datesIn(absence.from, absence.to) : [];
        const parts = dates
          .filter((date) => absence.weekdays?.includes(weekdayOf(dayOf(date)) + 1) ?? true)
          .map((date) => book(absence, date));
        return parts.some((part) => !isOpen(part)) ? parts : absence;
      });
      this.withHours = Object.assign(new Oracle({ plan: { ...this.plan, absences }, draft: this.draft }), {
        raw: this,
      });
      this.withHours.withHours = this.withHours;
    }
    return (this.withHours ??= this);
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
    if (!isMet) return undefined;
    // Half a day of leave for which the duty was cut short is sickness too.
    const stored = this.raw ?? this;
    const duties = stored.duties(person, date);
    const missed = duties
      .slice(0, 1)
      .flatMap(({ shift, spans }) => without(this.spansOf(date, this.planned(shift, date).hours), spans));
    const halves = stored
      .credits(person, date, ({ hours }) => hours)
      .filter(
        ({ credit, absence }) =>
          credit !== 'rostered' &&
          shared(this.real(date, this.placed(date, this.shift(absence.shift), absence.hours)), missed) > 0,
      );
    return total([stored.pay(person, date, duties), ...halves.map(({ paid }) => paid)]);
  }

  /** With the lump sum of on-call from which someone was called to a desk. */
  pay(person, date, duties) {
    const kept = new Set(this.stints(person, date, duties).flatMap(({ shift, isKept }) => (isKept ? shift : [])));
    return total([
      ...duties.map(({ worked }) => worked),
      ...[...kept].map((shift) => this.planned(shift, date).paid ?? 0),
    ]);
  }

  /** No day is credited twice: sickness comes first, then work, then the rest. */
  credits(person, date, counts = () => true) {
    const rank = (absence) => {
      const { credit, work } = this.kindOf(absence, date);
      return 2 * (absence.kind === 'sick' ? 0 : credit === 'rostered' ? 1 : work ? 2 : 3) + (absence.hours ? 0 : 1);
    };
    const credits = [];
    for (const absence of this.isEmployed(person, date)
      ? this.absences(person, date)
          .filter(counts)
          .sort((a, b) => rank(a) - rank(b))
      : []) {
      const { credit, work, leave } = this.kindOf(absence, date);
      const own =
        absence.creditedHours === undefined ? this.lostMinutes(person, absence, date) : 60 * absence.creditedHours;
      if (credit === 'none' && !work && !leave && own === undefined) continue;
      if (credits.some(({ hours }) => !hours || hours === absence.hours) || (work && this.restsOn(absence, date)))
        continue;
      const target = this.target(person, date);
      const left = Math.max(0, target - total(credits.map(({ minutes }) => minutes)));
      const taken = credits.flatMap(({ hours }) => partsOf(hours));
      const length = absence.hours && minutesIn(without(partsOf(absence.hours), taken));
      const minutes = own ?? (work ? (length ?? (target > 0 ? left : 480)) : Math.min(length ?? left, left));
      const paid = credit === 'none' && own === undefined ? 0 : minutes;
      credits.push({
        absence,
        credit,
        work,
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
    return this.remembered(`${person.id} ${date}`, () => this.booked.count(person, date));
  }

  count(person, date) {
    const { timeZone, holidays, supplements = [] } = this.plan;
    const [credits, adjustments, rostered] = [
      this.credits(person, date),
      this.adjustments(person, date),
      this.duties(person, date),
    ];
    const whole = credits.filter(({ hours }) => !hours);
    const isOnLeave = whole.every(({ credit, work }) => credit === 'target' && !work);
    const usual = total(
      rostered.map(({ shift }) => this.price(shift, date, partsOf(this.planned(shift, date).hours)).work),
    );
    const isRecalled =
      isOnLeave && (rostered[0]?.entered || (usual > 0 && 2 * usual <= this.contractDay(person, date)));
    const duties = credits.some(({ replaces }) => replaces) && !isRecalled ? [] : rostered;
    const isLast = date === this.plan.end && !this.plan.linked?.next && !this.plan.future;
    const callOuts = [...adjustments, ...(isLast ? this.adjustments(person, later(date, 1)) : [])].flatMap((one) =>
      one.kind === 'callOut' ? this.spansOf(one.date, one.hours) : [],
    );
    const work = [...duties.flatMap((duty) => (duty.isOnCall ? [] : this.withoutBreak(date, duty))), ...callOuts];
    const inForce = supplements
      .filter(({ from, to }) => !(date < from) && !(date > to))
      .map((supplement) => ({ timeShare: 0, ...termsOn(supplement, supplement.earlier, date), id: supplement.id }));
    const rivals = inForce.filter(({ onlyHighest }) => onlyHighest).sort((a, b) => b.timeShare - a.timeShare);
    const earned = inForce
      .map((terms) => {
        const higher = rivals.slice(0, Math.max(0, rivals.indexOf(terms)));
        const isFree = (minute) =>
          higher.every((other) => !minutesInWindow(timeZone, [minute, minute + 1], other, holidays));
        const spans = higher.length > 0 ? where(work, isFree) : work;
        const minutes = total(spans.map((span) => minutesInWindow(timeZone, span, terms, holidays)));
        return { id: terms.id, minutes, credit: minutes * terms.timeShare };
      })
      .filter(({ minutes }) => minutes > 0);
    const late = adjustments
      .flatMap((one) => one.supplements ?? [])
      .map(({ id, hours }) => ({ id, minutes: 60 * hours }));
    return {
      spans: [...this.stints(person, date, duties).map(({ span }) => span), ...callOuts],
      target: this.target(person, date),
      worked: this.pay(person, date, duties) + total(callOuts.map(([start, end]) => end - start)),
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

  withoutBreak(date, { shift, spans, work }) {
    const { breakAt } = this.planned(shift, date);
    const length = minutesIn(spans) - work;
    if (!breakAt || length <= 0) return spans;
    const [[start]] = this.placed(date, shift, `${breakAt}-${breakAt.slice(0, 4)}9`);
    return without(spans, this.real(date, [[start, start + length]]));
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

  /** By calendar year, as it will end. What is due goes by twelfths for whole months, and by days within one. */
  leave(person) {
    const { plan } = this;
    const { leaveKnownFrom: known = plan.start, leaveLapsesAfter, absenceKinds = [] } = plan;
    const absent = this.booked.plan.absences.flatMap(({ employee, from, to }) =>
      employee === person.id ? datesIn(from, to) : [],
    );
    const entered = [...new Set(absent)].flatMap((date) =>
      this.booked.credits(person, date).flatMap(({ leave, minutes }) => (leave ? { date, minutes } : [])),
    );
    const takenIn = (from, to) => total(entered.map(({ date, minutes }) => (from <= date && date <= to ? minutes : 0)));
    const earns = (date) =>
      !this.absences(person, date).some(
        ({ kind, hours }) => !hours && absenceKinds.some(({ id, lowersLeave }) => id === kind && lowersLeave),
      );
    let carried = 60 * (person.carried?.leave ?? 0);
    return [...new Set(this.dates.map((date) => date.slice(0, 4)))].map((year) => {
      const { joins, leaves } = person;
      const isWhole =
        plan.wholeLeaveAfterJune &&
        leaves >= `${year}-07-01` &&
        leaves <= `${year}-12-31` &&
        !(dayOf(leaves) - dayOf(joins) < 181);
      const earner = isWhole ? { ...person, leaves: undefined } : person;
      const earned = (dates) => total(dates.map((date) => (earns(date) ? this.contractDay(earner, date) : 0)));
      const day = total(monthsIn(year).map((dates) => earned(dates) / dates.length)) / 12;
      const added =
        carried + 60 * total((person.leaveCorrections ?? []).map((one) => (`${one.year}` === year ? one.hours : 0)));
      const [due, taken] = [(person.vacationDays ?? 25) * day + added, takenIn(year, `${year}-12-31`)];
      const after = leaveLapsesAfter && year + leaveLapsesAfter.slice(4).replace('02-29', '02-28');
      const left = due - taken - (known <= after ? Math.max(0, carried - takenIn(year, after)) : 0);
      const isKnown =
        known <= `${year}-07-01` ||
        known <= joins ||
        added < 0 ||
        entered.some(({ date }) => date.startsWith(year) && date < known);
      carried = isKnown ? left : Math.min(left, Math.max(0, added - taken));
      return { year, due, taken, left, passedOn: carried };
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

  /** Everyone's stints of a day's duties, each with the time that lies outside its shift's hours. */
  atWork(date) {
    return this.remembered(`at work ${date}`, () =>
      this.plan.employees
        .filter((person) => this.isEmployed(person, date))
        .filter(
          (person) => this.absences(person, date).every(({ hours }) => hours) || this.duties(person, date)[0]?.entered,
        )
        .flatMap((person) => this.stints(person, date))
        .map((stint) => {
          const own = this.spansOf(stint.date, this.planned(stint.shift, stint.date).hours);
          return { ...stint, extra: stint.shift.creditedHours === 0 ? [] : without([stint.span], own) };
        }),
    );
  }

  /** The minutes in which a shift has too few. Work outside someone's own shift counts for any of its type, to be lenient. */
  gaps(shift, date) {
    const needed = this.required(shift, date);
    if (needed === 0) return [];
    const present = [-2, -1, 0, 1]
      .flatMap((days) => this.atWork(later(date, days)))
      .flatMap((stint) => {
        if (stint.shift === shift && stint.date === date) return [stint.span];
        return stint.shift.type === shift.type && shift.creditedHours !== 0 ? stint.extra : [];
      });
    const hours = this.spansOf(date, this.planned(shift, date).hours);
    const throughout = present.filter(([start, end]) => start <= hours[0][0] && hours.at(-1)[1] <= end);
    if (throughout.length >= needed) return [];
    if (shared(hours, present) === 0) return hours;
    return where(hours, (minute) => present.filter((span) => holds([span], minute)).length < needed);
  }

  /** The minutes of a date's demand with too few at work. Those of the first morning and the last are left to other plans. */
  shortOf({ hours, min = 0, types, weekdays, onHolidays, from, to }, date) {
    const isHoliday = this.plan.holidays.includes(date) && onHolidays !== undefined;
    const applies = isHoliday ? onHolidays : (weekdays?.includes(weekdayOf(dayOf(date)) + 1) ?? true);
    if (!applies || date < from || date > to) return [];
    const counts = ({ type, creditedHours, asNeeded }) =>
      types ? types.includes(type) : creditedHours !== 0 && !asNeeded;
    const present = [-2, -1, 0, 1]
      .flatMap((days) => this.atWork(later(date, days)))
      .flatMap(({ shift, span }) => (counts(shift) ? [span] : []));
    const [[first], [last]] = [this.plan.start, later(this.plan.end, 1)].map(
      (edge, i) => this.spansOf(edge, i ? '00:00-01:00' : '12:00-13:00')[0],
    );
    return where(
      this.spansOf(date, hours),
      (minute) => first <= minute && minute < last && present.filter((span) => holds([span], minute)).length < min,
    );
  }

  /** Each required minute without enough people, and each breach of the plan's own musts of rest and weekly hours. */
  *flaws() {
    const { employees, shifts, rules } = this.plan;
    for (const date of this.dates)
      for (const shift of shifts)
        if (this.gaps(shift, date).length > 0) yield `${shift.id} on ${date} is not covered throughout`;
    for (const date of this.dates)
      for (const entry of this.plan.demand ?? [])
        if (this.shortOf(entry, date).length > 0) yield `${entry.hours} on ${date} is not covered by enough people`;
    const musts = rules.filter(
      (rule) => rule.weight === undefined && rule.enabled !== false && !rule.set && rule.only === 'work',
    );
    const isSoft = ({ softFrom, softTo }, from, to) => softFrom <= to && from <= softTo;
    for (const person of employees) {
      const days = this.dates
        .map((date) => ({
          date,
          duties: this.duties(person, date).filter(({ isOnCall, spans }) => !isOnCall && spans.length > 0),
        }))
        .filter(({ duties }) => duties.length > 0);
      for (const { min, ...rule } of musts.filter(({ kind }) => kind === 'restHours')) {
        const times = days.map(({ duties }) => duties.flatMap(({ spans }) => spans.flat()));
        for (let i = 1; i < days.length; i++)
          if (
            Math.min(...times[i]) - Math.max(...times[i - 1]) < 60 * min &&
            !isSoft(rule, days[i - 1].date, days[i].date)
          )
            yield `${person.id} lacks rest before ${days[i].date}`;
      }
      for (const { max, ...rule } of musts.filter(({ kind, per }) => kind === 'hourCount' && per === 'week')) {
        for (const [monday, week] of Map.groupBy(days, ({ date }) => dayOf(date) - weekdayOf(dayOf(date))))
          if (
            total(week.flatMap(({ duties }) => duties.map(({ work }) => work))) > 60 * max &&
            !isSoft(rule, dateOf(monday), dateOf(monday + 6))
          )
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
