import type { Phase, Role } from '../constraints/solving.ts';
import type { Message } from '../messages/message.ts';
import type { PatternStarts } from '../plan/duties/patterns.ts';
import type { Lines } from '../plan/duties/roster.ts';
import { solverSchema, type SolverSettings } from '../plan/format/schema.ts';
import type { Conflict } from './verdict/conflict.ts';
import type { OpenShift } from './verdict/open-time.ts';

export type Status = 'optimal' | 'within-gap' | 'feasible' | 'incomplete' | 'impossible';

export interface LogLine {
  seconds: number;
  text: Message;
}

/** `objective` is null until a complete roster is known. */
export interface TracePoint {
  seconds: number;
  /** How much had been searched by then. */
  effort?: number;
  objective: number | null;
  bound: number | null;
}

/** How a run went: what the log and the plot show. */
export interface Trace {
  log: LogLine[];
  points: TracePoint[];
  phases: { seconds: number; role: Role; phase: Phase; period?: number }[];
}

export interface Outcome extends Lines {
  status: Status;
  objective: number;
  /** Holds for the whole problem. Null, like the gap, when no complete roster exists. */
  bound: number | null;
  /** Null without a complete roster. */
  gap: number | null;
  /** A closer bound and gap that hold only for the pattern starts that the run chose. */
  forStarts?: { bound: number; gap: number };
  seconds: number;

  openShifts: OpenShift[];
  conflicts: Conflict[];
  /** Musts that are broken in pinned cells, which the run had to leave as they are. */
  excused?: Message[];
  patternStarts?: PatternStarts;
}

export function isCompleteStatus(status: Status): boolean {
  return status !== 'incomplete' && status !== 'impossible';
}

export function hasDuties({ roster }: Outcome): boolean {
  return Object.values(roster).some((row) => row.some(Boolean));
}

/** A time limit or a closer gap that the user chose is pursued in full. */
export function endsByItself({ timeLimit, gap, fullTime }: SolverSettings): boolean {
  const usual = solverSchema.parse({});
  return !fullTime && timeLimit === usual.timeLimit && gap >= usual.gap;
}
