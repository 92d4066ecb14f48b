import type { Message } from '../../messages/message.ts';
import type { Dates } from '../../plan/format/own-part.ts';
import type { Plan } from '../../plan/format/schema.ts';
import type { Draft } from '../../storage/versions.ts';
import type { IsoDate } from '../../time/dates.ts';

export const DAY_LISTS = ['roster', 'pins', 'history', 'future'] as const;
export type DayList = (typeof DAY_LISTS)[number];

/** By person and date, the ids of a day's shifts with a line break between. A day off is empty, and a roster leaves it out. */
export type Days = Map<string, Map<IsoDate, string>>;

export interface State {
  plan: Plan;
  draft?: Draft | null;
}

/** `base` is what the file was made from. Where that is not known, it is the app's state, and every difference counts. */
export interface Sides<Part = State> {
  base: Part;
  file: Part;
  app: Part;
}

/** A copy of the app's state that changes are applied to. */
export interface Merging {
  plan: Plan;
  days(list: DayList): Days;
}

/** One thing that a file would do, which can be taken or left by itself. */
export interface Change {
  key: string;
  kind: 'added' | 'changed' | 'removed';
  text: Message;
  employee?: string;
  dates?: Dates;
  /** It is part of the record of its days, and so stays out of those that have been worked. */
  isOfRecord?: boolean;
  /** Why it is taken only on the user's word, such as what the app has made of the same thing. */
  question?: Message;
  /** The keys of the people and shifts that it names, and of the absence that it follows from. It goes only with their changes. */
  needs?: string[];
  apply(result: Merging): void;
}

export function itemKey(list: string, id: string): string {
  return `${list} ${id}`;
}

export function kindOf(hadAny: boolean, hasAny: boolean): Change['kind'] {
  return !hadAny ? 'added' : hasAny ? 'changed' : 'removed';
}

export function eachSide<From, To>({ base, file, app }: Sides<From>, make: (part: From) => To): Sides<To> {
  const own = make(base);
  return { base: own, file: make(file), app: app === base ? own : make(app) };
}
