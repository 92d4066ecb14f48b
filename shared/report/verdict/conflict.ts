import { z } from 'zod';
import { message, type Message, type Param } from '../../messages/message.ts';
import { say, t } from '../../messages/translate.ts';
import { count, date, id } from '../../plan/format/fields.ts';
import { SET_OPTIONS, type OptionName } from '../../rules/sets/sets.ts';
import type { IsoDate } from '../../time/dates.ts';

/** A change to the plan. Its indexes point into the plan that the conflict was found in. With `dates`, it changes only those days. */
export const fixSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('soften'), rule: count, from: date.optional(), to: date.optional() }),
  z.strictObject({ kind: z.literal('option'), option: z.enum(Object.keys(SET_OPTIONS) as OptionName[]) }),
  z.strictObject({ kind: z.literal('recall'), absence: count, from: date, to: date, dates: z.array(date).optional() }),
  z.strictObject({ kind: z.literal('license'), employee: id, type: id, dates: z.array(date).optional() }),
  z.strictObject({
    kind: z.literal('lowerCover'),
    days: z.array(z.strictObject({ shift: id, date, min: count, max: count.optional() })),
  }),
  z.strictObject({
    kind: z.literal('lowerDemand'),
    days: z.array(z.strictObject({ demand: count, date, min: count })),
  }),
  /** In place of this absence and of all that are like it. */
  z.strictObject({ kind: z.literal('meeting'), absence: count }),
]);
export type Fix = z.output<typeof fixSchema>;

/** A few things that cannot all hold. */
export interface Conflict {
  text: Message;
  from?: IsoDate;
  to?: IsoDate;
  rules?: number[];
  absences?: number[];
  employees?: string[];
  /** Each was tried, and gave a roster with fewer open shifts or broken rules. */
  fixes?: { fix: Fix; text: Message }[];
}

const MOST_SHORTFALLS = 20;

/** A day that counting explains keeps that plainer sentence, with the fixes that were tried for it. */
export function mergeConflicts(shortfalls: Conflict[], clashes: Conflict[]): Conflict[] {
  const alike = (a: Conflict, b: Conflict): boolean => a.from === b.from && a.to === b.to;
  const counted = shortfalls
    .slice(0, MOST_SHORTFALLS)
    .map((shortfall) => ({ ...shortfall, fixes: clashes.find((clash) => alike(clash, shortfall))?.fixes }));
  return [...counted, ...clashes.filter((clash) => !counted.some((shortfall) => alike(clash, shortfall)))];
}

const RECALLED_WORDS = 5;

/** For reading: each conflict as a lead with points below it. A rule is spelt out once, and recalled by its first words, except in a way out. */
export function inBrief(
  conflicts: Conflict[],
): { lead: string; points: string[]; fixes: { fix: Fix; text: string }[] }[] {
  const told = new Set<string>();
  const tell = (text: Message): string => say(shortened(text) as Message);
  const shortened = (param: Param, name = ''): Param => {
    if (Array.isArray(param)) return param.map((one) => shortened(one));
    if (typeof param !== 'object' || !('key' in param)) return param;
    if (name !== 'rule')
      return message(
        param.key,
        Object.fromEntries(Object.entries(param.params ?? {}).map(([key, one]) => [key, shortened(one, key)])),
      );
    const words = say(param).split(' ');
    if (told.has(words.join(' ')) && words.length > RECALLED_WORDS + 1)
      return `${words.slice(0, RECALLED_WORDS).join(' ')}…`;
    told.add(words.join(' '));
    return param;
  };
  const offered = new Set<string>();
  const isNew = ({ text }: { text: string }): boolean => !offered.has(text) && !!offered.add(text);
  return conflicts.map(({ text, fixes = [] }) => {
    const inner = text.key === 'sentence' ? text.params?.text : undefined;
    const [first, ...more] = typeof inner === 'object' && 'inTurn' in inner ? (inner.inTurn as Message[]) : [text];
    const { when = '', parts = [] } = first.key === 'conflict.cannot' ? (first.params ?? {}) : {};
    const points = [...(parts as Message[]), ...more];
    const lead = when ? t('conflict.lead', { when }) : tell(first);
    return {
      lead,
      points: points.map(tell),
      fixes: fixes.map(({ fix, text: offer }) => ({ fix, text: say(offer) })).filter(isNew),
    };
  });
}
