import { isMessageKey, message, type Message, type MessageKey, type Param } from '../messages/message.ts';
import { spellingsOf, t } from '../messages/translate.ts';
import type { Period, Rule, Selection } from '../plan/format/rule-schema.ts';
import type { Absence, Adjustment, HourlyDemand, Plan, Preference, Shift, ShiftTimes } from '../plan/format/schema.ts';
import { describeKind, settingsOfKind } from '../plan/hours/absence-kinds.ts';
import { codeOf, nameOf } from '../plan/names.ts';
import type { Blank } from '../rules/define.ts';
import { definitionOf, unitOfRule } from '../rules/library.ts';

/** The fields that blanks fill, whichever of them a rule has. */
export type RuleFields = Omit<Selection, 'shifts'> &
  Partial<Period> & { shifts?: (string | null)[]; min?: number; max?: number; employees?: string[]; groups?: string[] };

function namesIn<Item extends { id: string }>(
  items: Item[],
  ids: (string | null)[],
  name: (item: Item) => string,
): string[] {
  return ids.flatMap((id) => items.filter((item) => item.id === id).map(name));
}

function describeRange({ min, max }: RuleFields): Message {
  if (min !== undefined && max !== undefined) return message(min === max ? 'range.exact' : 'range.both', { min, max });
  if (max !== undefined) return message('range.max', { max });
  return min === undefined ? message('range.any') : message('range.min', { min });
}

function describeSelection(plan: Plan, { types, shifts, only }: RuleFields, count?: number): Message {
  const duties = message(`${count === 1 ? 'oneDuty' : 'selection'}.${only ?? 'all'}`);
  const ofTypes = plan.shifts.filter(({ type }) => types?.includes(type) ?? true);
  const names = shifts ? namesIn(ofTypes, shifts, codeOf) : types && namesIn(plan.shiftTypes, types, nameOf);
  if (!names) return duties;
  return names.length > 0 ? message('selection.some', { names: { anyOf: names }, duties }) : message('selection.none');
}

function describePeople(plan: Plan, { employees, groups }: RuleFields): Param {
  if (!employees && !groups) return message('scope.everyone');
  const people = [
    ...namesIn(plan.groups, groups ?? [], nameOf).map((name) => message('scope.group', { name })),
    ...namesIn(plan.employees, employees ?? [], nameOf),
  ];
  return people.length > 0 ? people : message('scope.nobody');
}

export function describeSequence([first, ...rest]: Param[]): Param {
  return rest.length > 0 ? message('sequence.then', { first, rest: describeSequence(rest) }) : first;
}

export function describeBlank(plan: Plan, rule: Rule, name: string, blank: Blank): Param {
  const fields: RuleFields = rule;
  const value: unknown = Reflect.get(rule, name);
  switch (blank.type) {
    case 'number':
      return Number(value ?? blank.fallback);
    case 'text':
      return String(value);
    case 'clock':
      return typeof value === 'string' ? formatHours(value) : '';
    case 'weekday':
      return { weekday: Number(value) };
    case 'range':
      return describeRange(fields);
    case 'selection':
      return describeSelection(plan, fields, definitionOf(rule.kind).counts?.duties ? countOf(rule) : undefined);
    case 'period':
      return message(`period.${fields.per ?? 'plan'}`, { length: fields.length ?? 1 });
    case 'people':
      // A rule that is about some people, and has none yet, shows what is to be filled in.
      return fields.employees?.length === 0 && !fields.groups?.length
        ? message('scope.choosePeople')
        : describePeople(plan, fields);
    case 'groups': {
      const names = namesIn(plan.groups, value as string[], nameOf);
      return names.length > 0 ? { anyOf: names } : message('scope.chooseGroup');
    }
    case 'desks':
      return { anyOf: namesIn(plan.shiftTypes, (value as string[] | undefined) ?? [], nameOf) };
    case 'shifts':
      return describeSelection(plan, { shifts: value as string[] });
    case 'sequence':
      return describeSequence(
        (fields.shifts ?? []).map((id) => (id === null ? message('duty.off') : namesIn(plan.shifts, [id], codeOf))),
      );
  }
}

/** The number that makes a noun of the sentence singular or plural. */
function countOf(rule: Rule): number | undefined {
  const { min, max }: RuleFields = rule;
  const blank = definitionOf(rule.kind).counts?.blank;
  return blank === 'range' ? (max ?? min) : blank ? (Reflect.get(rule, blank) as number | undefined) : undefined;
}

/** The catalogue's sentence for a rule, its blanks, and the number that picks its singular or plural. */
export function sentenceOf(rule: Rule): { key: MessageKey; blanks: Record<string, Blank>; count?: number } {
  const { blanks, mustBlanks, variant } = definitionOf(rule.kind);
  const key = `${rule.weight === undefined && mustBlanks ? 'must' : variant?.(rule)}.${rule.kind}`;
  return {
    key: isMessageKey(key) ? key : `rule.${rule.kind}`,
    blanks: { ...blanks, ...mustBlanks },
    count: countOf(rule),
  };
}

/** Figures that the sentence leaves out while they say nothing, such as a pause of 0 days. */
export function unspokenBlanks(rule: Rule): [string, Blank][] {
  const [text] = spellingsOf(sentenceOf(rule).key);
  return Object.entries(definitionOf(rule.kind).blanks).filter(
    ([name, { type }]) => (type === 'number' || type === 'clock') && !text.includes(`{${name}}`),
  );
}

export function namesPeople(rule: Rule): boolean {
  return 'people' in definitionOf(rule.kind).blanks;
}

/** What is switched on beside the sentence, and whom and when the rule concerns. */
export function qualifiersOf(plan: Plan, rule: Rule): Message[] {
  const options = (definitionOf(rule.kind).options ?? []).filter(
    (option) =>
      option !== 'yearly' &&
      option !== 'beforeAny' &&
      option !== 'pace' &&
      (option !== 'twoShifts' || sentenceOf(rule).key === 'rule.dutyLength') &&
      // These say nothing in a plan without call-outs, or without courses of a few hours.
      ((option !== 'remainder' && option !== 'withCallOuts') ||
        plan.adjustments?.some(({ kind }) => kind === 'callOut')) &&
      (option !== 'withTraining' ||
        plan.absences.some(({ hours, kind, from }) => hours && settingsOfKind(plan, kind, from).work)) &&
      Reflect.get(rule, option),
  );
  return [
    ...(definitionOf(rule.kind)
      .clauses?.(rule)
      .filter((clause) => clause !== false) ?? []),
    ...options.map((option) => message(`option.${option}`)),
    // Being in the rotation is the usual case, and goes without saying.
    ...(rule.workers && (rule.workers !== 'rotation' || !rule.set) ? [message(`workers.${rule.workers}`)] : []),
    ...((rule.employees || rule.groups) && !namesPeople(rule)
      ? [message('scope.people', { people: describePeople(plan, rule) })]
      : []),
    ...(rule.from ? [message('scope.from', { from: { date: rule.from } })] : []),
    ...(rule.to ? [message('scope.to', { to: { date: rule.to } })] : []),
    ...(rule.softFrom && rule.softTo && rule.weight === undefined
      ? [message('scope.soft', { when: { date: rule.softFrom, to: rule.softTo } })]
      : []),
  ];
}

export function describeRule(plan: Plan, rule: Rule): Message {
  const { key, blanks, count } = sentenceOf(rule);
  const filled = Object.entries(blanks).map(([name, blank]): [string, Param] => [
    name,
    describeBlank(plan, rule, name, blank),
  ]);
  const text = qualifiersOf(plan, rule).reduce(
    (sentence, qualifier) => message('scope.join', { sentence, qualifier }),
    message(key, { ...Object.fromEntries(filled), ...(count !== undefined && { count }) }),
  );
  return message('sentence', { text: { capitalized: text } });
}

/** A figure of a rule, to a tenth. */
export function withUnit(rule: Rule, value: number): Param {
  const [unit, count] = [unitOfRule(rule), Math.round(10 * value) / 10];
  return unit ? message(`unit.${unit}`, { count }) : count;
}

/** With dashes, and a space between parts. */
export function formatHours(hours: string): string {
  return hours.replaceAll('-', '–').replaceAll(',', ', ');
}

function withHours(entry: Message, hours?: string): Message {
  return hours ? message('entry.withHours', { entry, hours: formatHours(hours) }) : entry;
}

export function describeAdjustment(
  plan: Plan,
  { kind, hours = '', shift = '', amount = 0, forDate, forTimes, forCallOut }: Adjustment,
): Message {
  if (kind === 'relief')
    return message('adjustment.relief', { hours: formatHours(hours), shift: namesIn(plan.shifts, [shift], codeOf) });
  if (!forDate) return message(`adjustment.${kind}`, { hours: formatHours(hours), amount });
  const [when, real] = [{ date: forDate }, forTimes ?? forCallOut];
  if (!real) return message('adjustment.late', { amount, when });
  const what = message(forTimes ? 'adjustment.times' : 'adjustment.callOut', { hours: formatHours(real) });
  return message('adjustment.lateFor', { amount, when, what });
}

/** Some hours, with the desks and groups that a demand is about. */
export function withDemandScope(plan: Plan, { types, groups }: HourlyDemand, hours: Param): Param {
  const names = [...namesIn(plan.shiftTypes, types ?? [], nameOf), ...namesIn(plan.groups, groups ?? [], nameOf)];
  return names.length > 0 ? message('demand.scoped', { hours, names }) : hours;
}

/** Such as `at least 4 at work for 07:00–19:00`. */
export function describeDemand(plan: Plan, entry: HourlyDemand): Message {
  const hours = withDemandScope(plan, entry, formatHours(entry.hours));
  return message('demand.sentence', { range: describeRange(entry), hours });
}

export function describeAbsence(plan: Plan, { kind, hours }: Absence): Message {
  return withHours(describeKind(plan, kind), hours);
}

export function describeWish(plan: Plan, { work, shift, hours }: Preference): Message {
  if (!shift) return withHours(message(work ? 'wish.work' : 'wish.free'), hours);
  return withHours(
    message(work ? 'wish.shift' : 'wish.notShift', { shift: namesIn(plan.shifts, [shift], codeOf) }),
    hours,
  );
}

export function describeHours({ hours, weekendHours, holidayHours }: ShiftTimes): string {
  const usual = weekendHours
    ? t('shifts.hoursWithWeekend', { hours: formatHours(hours), weekend: formatHours(weekendHours) })
    : formatHours(hours);
  return holidayHours ? t('shifts.hoursWithHoliday', { hours: usual, holiday: formatHours(holidayHours) }) : usual;
}

/** For a legend: its name and hours. */
export function describeShift(plan: Plan, shift: Shift): string {
  return t('sheet.legend', {
    name: shift.name || namesIn(plan.shiftTypes, [shift.type], nameOf),
    hours: describeHours(shift),
  });
}

export function withArticle({ article }: Rule, sentence: Message): Message {
  return article ? message('breach.article', { rule: sentence, article: { article } }) : sentence;
}

/** Such as `Tuesday 8 h and Thursday 4 h`. */
export function describeWorkdays(week: number[]): Message[] {
  return week.flatMap((hours, day) => (hours > 0 ? message('workdays.day', { day: { weekday: day + 1 }, hours }) : []));
}
