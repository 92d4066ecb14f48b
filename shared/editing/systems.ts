import { isMessageKey } from '../messages/message.ts';
import { t } from '../messages/translate.ts';
import { PLAN_VERSION, type Plan, type Shift } from '../plan/format/schema.ts';
import { USUAL_LONG_ABSENCE } from '../plan/needs/entries.ts';
import { parsePlan } from '../rules/parse-plan.ts';
import type { IsoDate } from '../time/dates.ts';

export const SHIFT_SYSTEMS = ['threeShifts', 'twoShifts', 'controlCentre', 'daytime'] as const;
export type ShiftSystem = (typeof SHIFT_SYSTEMS)[number];

const always = { weekday: 1, weekend: 1, holiday: 1 };

export function emptyPlan(
  name: string,
  start: IsoDate,
  end: IsoDate,
  timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone,
): Plan {
  const lists = { shiftTypes: [], shifts: [], employees: [] };
  return parsePlan({
    format: 'watchbill-plan',
    version: PLAN_VERSION,
    name,
    start,
    end,
    timeZone,
    ...lists,
    longAbsence: USUAL_LONG_ABSENCE,
    shares: 'person',
  });
}

type System = Pick<Plan, 'shiftTypes' | 'shifts' | 'rules'>;

/** A ready-made shift with the letters that are usual in the app's language. */
export function withLocalCode(shift: Shift): Shift {
  const key = `code.${shift.id}`;
  return isMessageKey(key) && t(key) !== shift.id ? { ...shift, code: t(key) } : shift;
}

/** Starting points for a new plan. They become ordinary data that the user can change. */
export function shiftSystem(system: ShiftSystem): System {
  const made = byIds(system);
  return { ...made, shifts: made.shifts.map(withLocalCode) };
}

function byIds(system: ShiftSystem): System {
  const type = 'OPS';
  const operations = { id: type, name: t('system.operations') };
  const morning: Shift = {
    id: 'M',
    name: t('system.morning'),
    color: 'yellow',
    type,
    hours: '06:00-14:00',
    cover: always,
  };
  const afternoon: Shift = {
    id: 'A',
    name: t('system.afternoon'),
    color: 'orange',
    type,
    hours: '14:00-22:00',
    cover: always,
  };
  const night: Shift = { id: 'N', name: t('system.night'), color: 'indigo', type, hours: '22:00-06:00', cover: always };
  const day: Shift = { id: 'D', name: t('system.day'), color: 'yellow', type, hours: '06:00-18:00', cover: always };
  const rules = (max: number): Plan['rules'] => [
    { kind: 'restHours', min: 11 },
    { kind: 'shiftsPerWeek', max },
  ];
  switch (system) {
    case 'threeShifts':
      return { shiftTypes: [operations], shifts: [morning, afternoon, night], rules: rules(5) };
    case 'twoShifts':
      return { shiftTypes: [operations], shifts: [day, { ...night, hours: '18:00-06:00' }], rules: rules(4) };
    case 'daytime':
      return { shiftTypes: [operations], shifts: [morning, afternoon], rules: rules(5) };
    case 'controlCentre':
      return {
        shiftTypes: [operations, { id: 'CALL', name: t('system.onCall') }, { id: 'PLAN', name: t('system.planning') }],
        shifts: [
          { ...morning, weekendHours: '06:00-18:00', priority: 1 },
          { ...afternoon, cover: { ...always, weekend: 0 }, priority: 1 },
          { ...night, weekendHours: '18:00-06:00', priority: 1 },
          {
            id: 'P',
            name: t('system.onCall'),
            color: 'teal',
            type: 'CALL',
            hours: '06:00-06:00',
            creditedHours: 0,
            priority: 1,
            cover: always,
          },
          {
            id: 'OM',
            name: t('system.planning'),
            color: 'green',
            type: 'PLAN',
            hours: '08:00-17:00',
            creditedHours: 8,
            cover: { weekday: 1, weekend: 0, holiday: 0 },
          },
        ],
        rules: [
          { kind: 'restHours', types: [type, 'PLAN'], min: 11 },
          { kind: 'shiftsPerWeek', types: [type, 'PLAN'], max: 5 },
          { kind: 'forbiddenSequence', shifts: ['P', 'M'] },
          { kind: 'block', only: 'onCall', firstDay: 1, lastDay: 7 },
        ],
      };
  }
}
