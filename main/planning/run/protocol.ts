import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Standing } from '../../../shared/constraints/score.ts';
import type { Role } from '../../../shared/constraints/solving.ts';
import type { Message } from '../../../shared/messages/message.ts';
import type { Language } from '../../../shared/messages/translate.ts';
import type { PatternStarts } from '../../../shared/plan/duties/patterns.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { Conflict } from '../../../shared/report/verdict/conflict.ts';
import type { News } from '../../solver/core/channel.ts';
import type { Settings } from '../../solver/run/run.ts';

/** How a run departs from the usual, for experiments and tests. */
export interface Experiment extends Pick<Settings, 'without' | 'parameters'> {
  /** Each thread does so much work, whatever the time, and the same seed gives the same roster. */
  work?: number;
  threads?: number;
}

export interface WorkerTask extends Experiment {
  /** `patterns` chooses starts before the solver begins, and `starts` tries all others after it ends. */
  role: 'patterns' | 'solver' | 'starts';
  plan: Plan;
  /** When the run ends, as Date.now() counts. */
  deadline: number;
  start?: Grid;
  /** The patterns before their starts were chosen. */
  statedPatterns?: Plan['patterns'];
}

/** From a solver process to the coordinator. */
export type Report =
  | (News & { role?: Role })
  | { type: 'starts'; starts: PatternStarts }
  | { type: 'otherStarts'; starts: PatternStarts; grid: Grid }
  | { type: 'impossible' }
  | { type: 'conflicts'; conflicts: Conflict[] }
  /** No complete roster exists, and one of this standing is as good as is worth waiting for. */
  | ({ type: 'goal' } & Standing)
  | { type: 'done' }
  /** Long work is getting on. */
  | { type: 'progress' }
  | { type: 'findings'; findings: unknown }
  | { type: 'failed'; detail: string; faults?: Message[] };

/** From the coordinator to a solver process. */
export type Order =
  | { type: 'work'; task: WorkerTask }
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
