import type { Period, Selection } from '../../plan/format/rule-schema.ts';
import type { IsoDate } from '../../time/dates.ts';

/** Any of these. `off` is a day without a duty. */
export type Duties = (Selection | 'off')[];

/** A weekday from 1 to 7, or every holiday. */
export type DayName = number | 'holiday';

export interface Clauses {
  days?: DayName[];
  period?: Period;
  employees?: string[];
  groups?: string[];
  from?: IsoDate;
  to?: IsoDate;
}

export type Body =
  | { kind: 'sequence'; steps: Duties[] }
  | { kind: 'duties' | 'days' | 'hours' | 'weekends' | 'people' | 'run'; duties: Duties; min?: number; max?: number };

/** What an own rule says. It is plain data: nothing in it is ever run. */
export type Statement = Body & Clauses;
