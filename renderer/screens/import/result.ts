import type { Message } from '../../../shared/messages/message.ts';
import type { Dates } from '../../../shared/plan/format/own-part.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { PlanArchive } from '../../../shared/storage/versions.ts';

/** What a preview would import as it stands. */
export interface ImportResult {
  /** Missing while something is wrong. Without a draft, the roster stays as it is. */
  archive?: PlanArchive;
  faults: Message[];
  skipped: Message[];
  /** Questions that must be answered first. */
  open?: number;
  /** The days of a sheet. */
  dates?: Dates;
}

/** The plan that an import goes into: the open one, or the beginnings of a new one. */
export interface Target {
  plan: Plan;
  isNew: boolean;
}
