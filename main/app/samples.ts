import yearSample from '../../resources/samples/control-centre-year.json' with { type: 'json' };
import weeksSample from '../../resources/samples/control-centre.json' with { type: 'json' };
import { withLocalCode } from '../../shared/editing/systems.ts';
import type { MessageKey } from '../../shared/messages/message.ts';
import { spellingsOf, t } from '../../shared/messages/translate.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';

const SAMPLES = { weeks: weeksSample, year: yearSample };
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
];

/** The files are in English; the plan is in the app's language. */
export function samplePlan(name: keyof typeof SAMPLES): Plan {
  const local = new Map<unknown, string>(WORDS.map((key) => [spellingsOf(key)[0], t(key)]));
  const plan = parsePlan(JSON.parse(JSON.stringify(SAMPLES[name]), (_, value: unknown) => local.get(value) ?? value));
  return { ...plan, shifts: plan.shifts.map(withLocalCode) };
}
