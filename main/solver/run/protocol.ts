import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Language } from '../../../shared/messages/translate.ts';
import type { Plan, SolverSettings } from '../../../shared/plan/format/schema.ts';
import type { Role } from '../../../shared/report/run.ts';
import type { Report } from '../core/channel.ts';

/** Parts of the method that can be switched off, so that the benchmark can measure what each is worth. */
export const PARTS = [
  'search',
  'scatter',
  'first-order',
  'relax-and-fix',
  'tightening',
  'horizon',
  'mean-field',
  're-deals',
  'lagrangian',
  'columns',
  'windows',
] as const;
export type MethodPart = (typeof PARTS)[number];
export type Settings = SolverSettings & { without?: MethodPart[] };

export interface WorkerTask {
  /** `patterns` chooses starts before the two sides of the run begin, and `starts` tries all others after they end. */
  role: Role | 'patterns' | 'starts';
  plan: Plan;
  /** When the run ends, as Date.now() counts. */
  deadline: number;
  start?: Grid;
  /** Tells search workers apart, where there are cores for several. */
  seat?: number;
  without?: Settings['without'];
}

/** From the coordinator to a solver process. */
export type Order =
  | { type: 'work'; task: WorkerTask }
  | { type: 'roster'; grid: Grid }
  /** Goes through a repair of this roster unasked, so that the real one finds its code compiled. */
  | { type: 'warmUp'; input: unknown }
  /** A background task of the app, which shares these processes. */
  | { type: 'task'; name: string; input: unknown; deadline: number; language: Language };

/** A solver process, as the coordinator sees it. Each host starts these in its own way. */
export interface Job {
  send(order: Order): void;
  kill(): void;
}

export interface JobListener {
  onReport(report: Report): void;
  onExit(detail: string): void;
}

export type Launcher = (listener: JobListener) => Job;
