import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Standing } from '../../../shared/constraints/score.ts';
import type { Message } from '../../../shared/messages/message.ts';
import type { PatternStarts } from '../../../shared/plan/duties/patterns.ts';
import type { Phase } from '../../../shared/report/run.ts';
import type { Conflict } from '../../../shared/report/verdict/conflict.ts';
import type { DayRange } from '../../../shared/time/days.ts';

/** From a solver process to the coordinator. */
export type Report =
  | { type: 'phase'; phase: Phase }
  | ({ type: 'period'; number: number; count: number } & DayRange)
  | { type: 'starts'; starts: PatternStarts }
  /** A partial roster reaches only as far as the periods planned so far. */
  | { type: 'roster'; grid: Grid; partial?: boolean }
  | { type: 'otherStarts'; starts: PatternStarts; grid: Grid }
  | { type: 'bound'; bound: number; overAllStarts?: boolean }
  | { type: 'impossible' }
  | { type: 'conflicts'; conflicts: Conflict[] }
  /** No complete roster exists, and one of this standing is as good as is worth waiting for. */
  | ({ type: 'goal' } & Standing)
  /** How much the first search worker has searched so far. */
  | { type: 'effort'; effort: number }
  | { type: 'done' }
  /** Long work is getting on. */
  | { type: 'progress' }
  | { type: 'findings'; findings: unknown }
  | { type: 'failed'; detail: string; faults?: Message[] };

/** The coordinator, as a solver process sees it. */
export interface Channel {
  send(report: Report): void;
  /** Rosters that the other process has found since the last call. */
  receive(): Promise<Grid[]>;
  secondsLeft(): number;
}
