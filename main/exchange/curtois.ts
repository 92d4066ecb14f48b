import { InputError, message } from '../../shared/messages/message.ts';
import { LIMITS } from '../../shared/plan/format/fields.ts';
import type { Rule } from '../../shared/plan/format/rule-schema.ts';
import { PLAN_VERSION, type Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { addDays } from '../../shared/time/dates.ts';

/** The instances begin on a Monday, and know neither dates nor clock changes. */
const START = '2024-01-01';
const TYPE = 'ALL';
const SECTIONS = [
  'HORIZON',
  'SHIFTS',
  'STAFF',
  'DAYS_OFF',
  'SHIFT_ON_REQUESTS',
  'SHIFT_OFF_REQUESTS',
  'COVER',
] as const;
type Section = (typeof SECTIONS)[number];

export function isCurtois(text: string): boolean {
  return /^\s*SECTION_(HORIZON|SHIFTS|STAFF)\b/im.test(text);
}

class Line {
  readonly fields: string[];
  private readonly line: number;

  constructor(text: string, line: number) {
    this.fields = text.split(',').map((field) => field.trim());
    this.line = line;
  }

  number(text: string | undefined, most = 1_000_000, least = 0): number {
    const value = /^(-0|\d+)$/.test(text ?? '') ? Math.abs(Number(text)) : NaN;
    if (value >= least && value <= most) return value;
    throw new InputError(message('fault.curtoisNumber', { line: String(this.line), value: text ?? '', least, most }));
  }

  known(text: string | undefined, ids: string[], section: Section): string {
    if (text !== undefined && ids.includes(text)) return text;
    throw new InputError(message('fault.curtoisId', { line: String(this.line), value: text ?? '', section }));
  }
}

function sectionsIn(text: string): Record<Section, Line[]> {
  const sections = Object.fromEntries(SECTIONS.map((name): [Section, Line[]] => [name, []])) as Record<Section, Line[]>;
  let current: Line[] | undefined;
  for (const [i, raw] of text.split(/\r\n?|\n/).entries()) {
    const content = raw.replace(/#.*/, '').trim();
    const section = SECTIONS.find((name) => content.toUpperCase().replace(/[\s,]+$/, '') === `SECTION_${name}`);
    if (section) current = sections[section];
    else if (/^[\s,]*$/.test(content)) continue;
    else if (current && !/^SECTION_/i.test(content)) current.push(new Line(content, i + 1));
    else throw new InputError(message('fault.curtoisSection', { line: String(i + 1), value: content.slice(0, 60) }));
  }
  const missing = (['HORIZON', 'SHIFTS', 'STAFF', 'COVER'] as const).find((name) => sections[name].length === 0);
  if (missing) throw new InputError(message('fault.curtoisMissing', { section: missing }));
  return sections;
}

/** Reads an instance of Curtois and Qu's benchmark into an ordinary plan with rules from the library. */
export function readCurtois(text: string): Plan {
  const sections = sectionsIn(text);
  const [horizon] = sections.HORIZON;
  const days = horizon.number(horizon.fields[0], LIMITS.days, 1);
  const [shifts, staff] = [sections.SHIFTS, sections.STAFF].map((lines) => lines.map(({ fields }) => fields[0]));
  const dateIn = (line: Line, field: string): string => addDays(START, line.number(field, days - 1));
  const requests = (section: Section, work: boolean): object[] =>
    sections[section].map((line) => {
      const [employee, day, shift, weight] = line.fields;
      return {
        employee: line.known(employee, staff, 'STAFF'),
        date: dateIn(line, day),
        shift: line.known(shift, shifts, 'SHIFTS'),
        work,
        weight: line.number(weight),
      };
    });

  return parsePlan({
    format: 'watchbill-plan',
    version: PLAN_VERSION,
    start: START,
    end: addDays(START, days - 1),
    timeZone: 'UTC',
    shiftTypes: [{ id: TYPE }],
    shifts: sections.SHIFTS.map((line) => {
      const end = new Date((6 * 60 + line.number(line.fields[1], 24 * 60, 1)) * 60_000).toISOString().slice(11, 16);
      return { id: line.fields[0], type: TYPE, hours: `06:00-${end}`, cover: { weekday: 0, weekend: 0, holiday: 0 } };
    }),
    specialCover: [
      // Where the instance has no cover row, any number may work.
      ...shifts.map((shift) => ({ shift, min: 0 })),
      ...sections.COVER.map((line) => {
        const [day, shift, ...numbers] = line.fields;
        const [ideal, underWeight, overWeight] = [0, 1, 2].map((i) => line.number(numbers[i]));
        return {
          shift: line.known(shift, shifts, 'SHIFTS'),
          from: dateIn(line, day),
          to: dateIn(line, day),
          ideal,
          underWeight,
          overWeight,
        };
      }),
    ],
    employees: staff.map((id) => ({ id, licenses: [TYPE] })),
    absences: sections.DAYS_OFF.flatMap((line) => {
      const [employee, ...off] = line.fields;
      return off.filter(Boolean).map((day) => ({
        employee: line.known(employee, staff, 'STAFF'),
        kind: 'unavailable',
        from: dateIn(line, day),
        to: dateIn(line, day),
      }));
    }),
    preferences: [...requests('SHIFT_ON_REQUESTS', true), ...requests('SHIFT_OFF_REQUESTS', false)],
    rules: [...sections.SHIFTS.flatMap((line) => succession(line, shifts)), ...contracts(sections.STAFF, shifts, days)],
    weights: { workload: 0, weekend: 0, preferences: 1 },
    // The benchmark is about the optimum.
    solver: { gap: 0 },
  });
}

function listIn(field = ''): string[] {
  return field
    .split('|')
    .map((item) => item.trim())
    .filter(Boolean);
}

function succession(line: Line, shifts: string[]): Rule[] {
  const next = listIn(line.fields[2]).map((id) => line.known(id, shifts, 'SHIFTS'));
  return next.length > 0 ? [{ kind: 'succession', shifts: [line.fields[0]], next }] : [];
}

/** People with the same limit share one rule. */
function contracts(staff: Line[], shifts: string[], days: number): Rule[] {
  const owned = staff.flatMap((line) => {
    const [employee, maxima, ...numbers] = line.fields;
    const [mostMinutes, leastMinutes, mostWork, leastWork, leastOff, weekends] = [0, 1, 2, 3, 4, 5].map((i) =>
      line.number(numbers[i]),
    );
    const perShift = listIn(maxima).map((entry): Rule & { max: number } => {
      const [shift, most] = entry.split('=').map((part) => part.trim());
      return { kind: 'dutyCount', shifts: [line.known(shift, shifts, 'SHIFTS')], max: line.number(most), per: 'plan' };
    });
    const rules: Rule[] = [
      ...perShift.filter(({ max }) => max < days),
      { kind: 'hourCount', min: leastMinutes / 60, max: mostMinutes / 60, per: 'plan', literal: true },
      { kind: 'workRun', min: Math.max(1, leastWork), max: mostWork < days ? mostWork : undefined },
      { kind: 'offRun', min: Math.max(1, leastOff) },
      { kind: 'weekendCount', max: weekends, per: 'plan' },
    ];
    return rules.map((rule) => ({ rule, employee }));
  });
  return [...Map.groupBy(owned, ({ rule }) => JSON.stringify(rule)).values()].map((alike) =>
    alike.length === staff.length
      ? alike[0].rule
      : { ...alike[0].rule, employees: alike.map(({ employee }) => employee) },
  );
}
