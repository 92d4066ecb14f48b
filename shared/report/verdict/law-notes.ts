import type { Grid } from '../../constraints/grid.ts';
import { paceOfBreach, score } from '../../constraints/score.ts';
import { message, type Message } from '../../messages/message.ts';
import { hoursOn } from '../../plan/calendar.ts';
import { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { isOutsideRotation, rotatingShifts } from '../../plan/duties/rotation.ts';
import type { Plan, Shift, ShiftTimes } from '../../plan/format/schema.ts';
import { usualCreditOn, wallLength } from '../../plan/hours/duty-time.ts';
import { codeOf, nameOf } from '../../plan/names.ts';
import { compileRules } from '../../rules/compile.ts';
import { chooseOption, outdatedSets } from '../../rules/sets/editions.ts';
import { isChosen, isLaw, optionsOf, setsIn, type OptionName } from '../../rules/sets/sets.ts';
import { HOUR } from '../../time/clock.ts';
import { formatHours } from '../sentences.ts';

/** What a law leaves to the user's judgement, and no figure of the roster settles. */
export interface LawNote {
  text: Message;
  /** A shift whose break should count as work. */
  shift?: number;
}

/** Longer than any ordinary day with its break. */
const LONG_SHIFT = 10 * HOUR;
const MOST_CALL_OUTS_A_MONTH = 5;
const LONGEST_ON_ONE_SHIFT = 42;

export function lawNotesOf(context: PlanContext, grid?: Grid): LawNote[] {
  if (!setsIn(context.plan).includes('swiss')) return [];
  const texts = [...conditionsOf(context), ...(grid ? longOnOneShift(context, grid) : [])];
  return [...breaksAlone(context), ...texts.map((text) => ({ text }))];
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

function* conditionsOf({ plan, calendar }: PlanContext): Generator<Message> {
  if (plan.setOptions?.some(({ id, on, note }) => id === 'backward' && on && !note?.trim()))
    yield message('note.noRequest');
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

/** The options, not yet chosen, under which a roster would break less of its law. */
export function optionsThatHelp(plan: Plan, grid: Grid): { name: OptionName; left: number }[] {
  const breachesUnder = (changed: Plan): number =>
    score(compileRules({ ...changed, rules: changed.rules.filter(({ set }) => isLaw(set)) }), grid).breaches.filter(
      (breach) => !paceOfBreach(breach),
    ).length;
  const before = breachesUnder(plan);
  const open = setsIn(plan)
    .filter((set) => before > 0 && !outdatedSets(plan).includes(set))
    .flatMap(optionsOf)
    .filter((name) => !isChosen(plan, name));
  return open
    .map((name) => {
      const changed = { ...plan };
      chooseOption(changed, name, true);
      return { name, left: breachesUnder(changed) };
    })
    .filter(({ left }) => left < before);
}
