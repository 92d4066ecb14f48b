import yearSample from '../../resources/samples/control-centre-year.json' with { type: 'json' };
import weeksSample from '../../resources/samples/control-centre.json' with { type: 'json' };
import desksSample from '../../resources/samples/three-desks.json' with { type: 'json' };
import { withLocalCode } from '../../shared/editing/systems.ts';
import type { MessageKey } from '../../shared/messages/message.ts';
import { spellingsOf, t } from '../../shared/messages/translate.ts';
import type { Plan, Shift } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';

const SAMPLES = { weeks: weeksSample, year: yearSample, desks: desksSample };
const WORDS: MessageKey[] = [
  'sample.weeksName',
  'sample.yearName',
  'sample.switching',
  'sample.trainees',
  'sample.withOnCall',
  'sample.withPlanning',
  'sample.ownRule',
  'system.morning',
  'system.afternoon',
  'system.night',
  'system.onCall',
  'system.planning',
  'system.office',
  'supplement.sunday',
  'sample.desksName',
  'sample.lead',
  'sample.network',
  'sample.dispatch',
  'sample.simulator',
  'sample.trainee',
  'system.day',
  'course.meetingName',
  'trainee.mentors',
];

/** The files are in English; the plan is in the app's language. */
export function samplePlan(name: keyof typeof SAMPLES): Plan {
  const local = new Map<unknown, string>(WORDS.map((key) => [spellingsOf(key)[0], t(key)]));
  // A desk's shift is named by its desk and its time.
  const byWords = (text: string): string =>
    text.split(' ').every((word) => local.has(word)) ? text.replace(/\S+/g, (word) => local.get(word) ?? word) : text;
  const localized = (key: string, value: unknown): unknown =>
    local.get(value) ?? (key === 'name' && typeof value === 'string' ? byWords(value) : value);
  const plan = parsePlan(JSON.parse(JSON.stringify(SAMPLES[name]), localized));
  return { ...plan, shifts: plan.shifts.map((shift) => withLocalTime(plan, withLocalCode(shift))) };
}

/** The last letter of such a shift's code is that of a ready-made one. */
function withLocalTime({ shifts }: Plan, shift: Shift): Shift {
  const isOfDesk = shift.asNeeded !== undefined && shifts.some((other) => other !== shift && other.type === shift.type);
  const { code } = withLocalCode({ ...shift, id: shift.id.slice(-1) });
  return isOfDesk && code ? { ...shift, code: shift.id.slice(0, -1) + code } : shift;
}
