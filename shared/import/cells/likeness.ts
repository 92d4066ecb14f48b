import { readHours, readShiftHours } from '../../editing/typed.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { cellTextsOf } from './pairs.ts';
import { ownMarks, personFinder } from './plan-words.ts';
import { remembering } from './sheet.ts';
import { readDateParts, readNumber, readTime } from './values.ts';
import {
  absenceOf,
  codeAndTask,
  headingOf,
  isAsideTitle,
  isDayOff,
  isDutyTitle,
  isDutyWord,
  isLegendTitle,
  isPostWord,
  isTotalTitle,
  isWeekTitle,
  monthOf,
  usualHoursOf,
  weekdaysOf,
} from './words.ts';

/** What is known of the plan that a file is read for. */
export interface Known {
  plan: Plan;
  findPerson(text: string): number;
  /** From 0 to 1, how much a text looks like someone's name, and like a duty or an absence. */
  asName(text: string): number;
  asWord(text: string): number;
}

export function knownOf(plan: Plan): Known {
  const findPerson = personFinder(plan);
  const own = new Set([...cellTextsOf(plan.shifts), ...plan.shifts.map(({ name }) => name), ...ownMarks(plan).keys()]);
  return {
    plan,
    findPerson,
    asName: remembering((text) => (findPerson(text) >= 0 ? 1 : own.has(text) ? 0.02 : 0.9 * nameLikeness(text))),
    asWord: remembering((text) => (text && own.has(text) ? 1 : findPerson(text) >= 0 ? 0.05 : wordLikeness(text))),
  };
}

/** A heading, or a word of the calendar. */
export function isTitleWord(text: string): boolean {
  return (
    !!headingOf(text) ||
    [isTotalTitle, isLegendTitle, isAsideTitle, isDutyTitle, isWeekTitle].some((test) => test(text))
  );
}

function nameLikeness(text: string): number {
  // People may go by their numbers.
  if (/^\d{2,8}$/.test(text) && !/^(19|20)\d\d$/.test(text))
    return text.length < 3 || readDateParts(text, 'dmy') ? 0.1 : 0.35;
  if (!/\p{L}/u.test(text) || readHours(text) || isTitleWord(text) || /[=:]/.test(text) || readDateParts(text, 'dmy'))
    return 0;
  if (isDutyWord(text) || (text.length > 1 && weekdaysOf(text).length > 0 && text.length !== 3)) return 0.05;
  // Crews are called by letters.
  if (text.length === 1) return (absenceOf(text) ?? usualHoursOf(text)) || isDayOff(text) ? 0.1 : 0.25;
  if (monthOf(text) || isDayOff(text) || (text.length <= 3 && (absenceOf(text) || usualHoursOf(text)))) return 0.15;
  if (isPostWord(text)) return 0.15;
  const words = text.split(/[\s,/;+&]+/).filter(Boolean);
  if (words.length > 6 || (words.some(monthOf) && /\d\d/.test(text))) return 0.1;
  if (words.length > 1) return /\d/.test(text) ? 0.6 : 1;
  return text.length <= 3 && text === text.toUpperCase() ? 0.45 : 0.8;
}

function wordLikeness(text: string): number {
  if (text === '') return 0.3;
  if (isDayOff(text) || isDutyWord(text) || readShiftHours(text)) return 1;
  if (isTitleWord(text) && text.length > 2) return 0.15;
  if (text.length <= 3) return absenceOf(text) || usualHoursOf(text) ? 1 : /^\d{3}$/.test(text) ? 0.2 : 0.7;
  if (isPostWord(text) || (codeAndTask(text)?.[0].length ?? 5) <= 4) return 0.7;
  if (readNumber(text) !== undefined || readDateParts(text, 'dmy')) return 0.2;
  if (readTime(text) || absenceOf(text) || usualHoursOf(text) || /^\S{1,3}[+/]\S{1,3}$/.test(text)) return 0.7;
  return /^\p{Lu}\S* \p{Lu}\p{Ll}/u.test(text) ? 0.1 : 0.4;
}
