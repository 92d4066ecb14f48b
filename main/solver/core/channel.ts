import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Phase } from '../../../shared/constraints/solving.ts';
import type { DayRange } from '../../../shared/time/days.ts';

/** What the solver tells whoever waits for it. */
export type News =
  | { type: 'phase'; phase: Phase }
  | ({ type: 'period'; number: number; count: number } & DayRange)
  /** A partial roster reaches only as far as the periods planned so far. */
  | { type: 'roster'; grid: Grid; partial?: boolean }
  | { type: 'bound'; bound: number }
  /** It holds for all alternatives. */
  | { type: 'widerBound'; bound: number }
  /** How much the first thread has worked, told between its turns. */
  | { type: 'effort'; effort: number };

/** The outside, as a thread of the solver sees it. */
export interface Channel<Sent = News> {
  send(report: Sent | News): void;
  /** Rosters that other threads have found since the last call. */
  receive(): Promise<Grid[]>;
  secondsLeft(): number;
  /** Never above 0 once the time is up. */
  workLeft(): number;
}
