import type { Grid } from '../../constraints/grid.ts';
import { message, type Message } from '../../messages/message.ts';
import { hoursOn } from '../../plan/calendar.ts';
import { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { isOutsideRotation, rotatingShifts } from '../../plan/duties/rotation.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Shift, ShiftTimes } from '../../plan/format/schema.ts';
import { usualCreditOn, wallLength } from '../../plan/hours/duty-time.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { codeOf, nameOf } from '../../plan/names.ts';
import type { Margin } from '../../rules/define.ts';
import { definitionOf, scopeOf } from '../../rules/library.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { isChosen, isLaw, optionsOf, SET_OPTIONS, setsIn, type OptionName } from '../../rules/sets/sets.ts';
import { DAY, HOUR, totalLength } from '../../time/clock.ts';
import { formatHours } from '../sentences.ts';

/** What a law leaves to the user's judgement, and no figure of the roster settles. */
export interface LawNote {
  text: Message;
  /** A shift whose break should count as work. */
  shift?: number;
  /** An option whose paper or reason is not noted. */
  option?: OptionName;
  /** A duty that only the clock change makes too long. */
  over?: { rule: Rule; employee: number; margin: Margin };
}

/** Longer than any ordinary day with its break. */
const LONG_SHIFT = 10 * HOUR;
const MOST_CALL_OUTS_A_MONTH = 5;
const LONGEST_ON_ONE_SHIFT = 42;

export function lawNotesOf(context: PlanContext, grid?: Grid): LawNote[] {
  const isSwiss = setsIn(context.plan).includes('swiss');
  const texts = isSwiss ? [...manyCallOuts(context), ...(grid ? longOnOneShift(context, grid) : [])] : [];
  return [
    ...(isSwiss ? breaksAlone(context) : []),
    ...missingPapers(context),
    ...texts.map((text) => ({ text })),
    ...(grid ? longerByTheClockChange(context, grid) : []),
  ];
}

function missingPapers({ plan }: PlanContext): LawNote[] {
  const isNoted = (name: OptionName): boolean => !!plan.setOptions?.find(({ id }) => id === name)?.note?.trim();
  return setsIn(plan)
    .flatMap(optionsOf)
    .filter((name) => SET_OPTIONS[name].needsNote && isChosen(plan, name) && !isNoted(name))
    .map((option) => ({
      option,
      text:
        option === 'backward'
          ? message('note.noRequest')
          : message('note.noPaper', { option: message(`setOption.${option}`) }),
    }));
}

/** Lengths go by the clock, since no roster can avoid that night. */
function* longerByTheClockChange(context: PlanContext, grid: Grid): Generator<LawNote> {
  const { plan, calendar } = context;
  const time = WorkingTime.of(context);
  const days = [...calendar.dates.keys()].filter(
    (day) => calendar.instant(day + 2, 0) - calendar.instant(day, 0) > 2 * DAY,
  );
  const rules = inForce(context).rules.filter(
    ({ kind, set, enabled }) => kind === 'dutyLength' && isLaw(set) && enabled !== false,
  );
  for (const day of days) {
    for (const [employee, person] of plan.employees.entries()) {
      const row = grid.subarray(employee * calendar.days, (employee + 1) * calendar.days);
      const [single] = calendar.alphabet.members[row[day]];
      if (!single) continue;
      const [real, wall] = [
        time.partsOf(employee, day, row[day], single),
        time.wallPartsOf(employee, day, row[day], single),
      ];
      const more = (totalLength(real) - totalLength(wall)) / HOUR;
      const [over] = (more > 0 ? rules : []).flatMap((rule) => {
        const scope = scopeOf(rule, context, { days: { from: day, to: day } });
        const margins = scope.employees.includes(employee)
          ? definitionOf(rule.kind).margins?.(rule, scope, row, employee)
          : [];
        return (margins ?? [])
          .filter(({ found, limit }) => found <= limit && found + more > limit)
          .map((margin) => ({ rule, employee, margin: { ...margin, found: margin.found + more } }));
      });
      if (!over) continue;
      const { found, limit } = over.margin;
      const [when, article] = [{ date: calendar.dates[day] }, { article: over.rule.article ?? '' }];
      yield { over, text: message('note.clockChange', { name: nameOf(person), when, found, limit, article }) };
    }
  }
}

/** The first day of each kind on which one person alone has a long shift that loses a break. */
function daysAlone({ plan, calendar, demand }: PlanContext, index: number): number[] {
  const shift = plan.shifts[index];
  const isAlone = (day: number): boolean => {
    const length = wallLength(calendar.hoursOf(day, shift));
    return demand[index][day].max === 1 && length > LONG_SHIFT && usualCreditOn(calendar, day, shift) < length;
  };
  const days = isOnCall(shift) ? [] : [...calendar.dates.keys()].filter(isAlone);
  return [...Map.groupBy(days, (day) => calendar.kinds[day]).values()].map(([day]) => day);
}

function breaksAlone(context: PlanContext): LawNote[] {
  const { plan, calendar } = context;
  return plan.shifts.flatMap((shift, index) =>
    daysAlone(context, index)
      .slice(0, 1)
      .map((day) => ({
        shift: index,
        text: message('note.breakAlone', {
          shift: codeOf(shift),
          hours: formatHours(calendar.hoursOf(day, shift)),
          length: wallLength(calendar.hoursOf(day, shift)) / HOUR,
          counted: usualCreditOn(calendar, day, shift) / HOUR,
        }),
      })),
  );
}

export function breakAsWork(context: PlanContext, index: number): Partial<ShiftTimes> {
  const shift = context.plan.shifts[index];
  const times: Partial<ShiftTimes> = {};
  for (const day of daysAlone(context, index)) {
    if (context.calendar.kinds[day] === 'weekend')
      times.weekendCreditedHours = wallLength(hoursOn(shift, 'weekend')) / HOUR;
    else times.creditedHours = undefined;
  }
  return times;
}

function* manyCallOuts({ plan, calendar }: PlanContext): Generator<Message> {
  if (!isChosen(plan, 'smallTeam')) return;
  const callOuts = plan.adjustments?.filter(
    ({ kind, date }) => kind === 'callOut' && plan.start <= date && date <= plan.end,
  );
  for (const [id, own] of Map.groupBy(callOuts ?? [], ({ employee }) => employee)) {
    const count = Math.round((10 * own.length) / Math.max(1, (12 * calendar.days) / 365)) / 10;
    if (count > MOST_CALL_OUTS_A_MONTH)
      yield message('note.callOuts', { name: plan.employees.filter((one) => one.id === id).map(nameOf), count });
  }
}

function* longOnOneShift(context: PlanContext, grid: Grid): Generator<Message> {
  const { plan, calendar } = context;
  for (const [employee, person] of plan.employees.entries()) {
    const shiftOn = (day: number): Shift | undefined => context.shiftOf(grid[employee * calendar.days + day]);
    let first = -1;
    for (const day of isOutsideRotation(context, person) ? [] : calendar.dates.keys()) {
      const shift = shiftOn(day);
      if (!shift || isOnCall(shift)) continue;
      if (first < 0 || shift !== shiftOn(first)) first = day;
      if (day - first < LONGEST_ON_ONE_SHIFT || !rotatingShifts(context).has(shift)) continue;
      yield message('note.oneShift', {
        name: nameOf(person),
        shift: codeOf(shift),
        when: { date: calendar.dates[first] },
      });
      break;
    }
  }
}
