import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { isLong } from '../../plan/hours/duty-time.ts';
import { definitionOf } from '../library.ts';
import { addRuleSet, isLaw, rulesOf, setsIn, type Law, type RuleSetName } from './sets.ts';

const EU_MEMBERS = 'AT BE BG CY CZ DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK'.split(' ');

/** Where a plan is worked. Without a region, its time zone tells the country. */
export interface Whereabouts {
  region?: string;
  timeZone?: string;
}

const countries = new Map<string, string>();

/** The country of a time zone, among those whose law there is a set for. */
export function countryOf(timeZone: string): string {
  const zonesOf = (code: string): string[] =>
    (new Intl.Locale(`und-${code}`) as { getTimeZones?(): string[] }).getTimeZones?.() ?? [];
  const country =
    countries.get(timeZone) ?? ['CH', 'DE', ...EU_MEMBERS].find((code) => zonesOf(code).includes(timeZone)) ?? '';
  countries.set(timeZone, country);
  return country;
}

/** The set for a place, if there is one. */
export function lawOf({ region, timeZone = '' }: Whereabouts): Law | undefined {
  const country = region?.split('-')[0] || countryOf(timeZone);
  return country === 'CH' ? 'swiss' : country === 'DE' ? 'german' : EU_MEMBERS.includes(country) ? 'eu' : undefined;
}

/** The law of the plan's place, if the plan lacks it. A time zone is only a guess, so any other law overrules that. */
export function missingLaw(plan: Plan): Law | undefined {
  const [law, laws] = [lawOf(plan), setsIn(plan).filter(isLaw)];
  return law && !laws.includes(law) && (plan.region || laws.length === 0) ? law : undefined;
}

/** What a new plan starts with, unless the user unticks it. */
export function suggestedSets(place: Whereabouts): RuleSetName[] {
  const law = lawOf(place);
  return law ? [law, 'comfort'] : ['comfort'];
}

/** Whether nothing in a plan says what is lawful, or what a good run of duties is. */
export function lacksRules(plan: Plan): boolean {
  const shapesRuns = ({ kind, enabled }: Rule): boolean =>
    enabled !== false && ['runs', 'weekends', 'own'].includes(definitionOf(kind).family);
  return !plan.rules.some((rule) => shapesRuns(rule) || (isLaw(rule.set) && rule.enabled !== false));
}

/** The rule of “Good to work” for long duties, where a plan has that set and such duties without it. */
export function missingRuleForLong(plan: Plan): Rule | undefined {
  const isForLong = (rule: Rule): boolean => 'only' in rule && rule.only === 'long';
  const isMissing = setsIn(plan).includes('comfort') && plan.shifts.some(isLong) && !plan.rules.some(isForLong);
  return isMissing ? rulesOf('comfort').find(isForLong) : undefined;
}

/** Gives a plan that is just being made its sets. */
export function startWithSets(plan: Plan, sets: RuleSetName[]): void {
  // Every law has a daily rest of its own, with its article.
  if (sets.some(isLaw)) plan.rules = plan.rules.filter((rule) => !(rule.kind === 'restHours' && rule.min <= 11));
  for (const name of sets) addRuleSet(plan, name);
}
