import type { Run, RunSummary } from '../../shared/api.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import type { Outcome, Trace } from '../../shared/run.ts';
import type { Database } from './database.ts';

interface Row {
  plan_id: number;
  started_at: string;
  finished: number;
  outcome: string;
  trace: string;
  plan: string;
}

/** Each run keeps the plan as it was then, its best roster and its log. */
export class RunStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Newest first. */
  list(planId: number): RunSummary[] {
    return this.database
      .prepare<[number], RunSummary>(
        `SELECT id, started_at AS startedAt, outcome ->> 'status' AS status, outcome ->> 'objective' AS objective,
                outcome ->> 'gap' AS gap, outcome ->> 'seconds' AS seconds
         FROM runs WHERE plan_id = ? ORDER BY id DESC`,
      )
      .all(planId);
  }

  create(planId: number, plan: Plan, outcome: Outcome, trace: Trace): Run {
    const { lastInsertRowid } = this.database
      .prepare('INSERT INTO runs (plan_id, started_at, finished, outcome, trace, plan) VALUES (?, ?, 0, ?, ?, ?)')
      .run(planId, new Date().toISOString(), JSON.stringify(outcome), JSON.stringify(trace), JSON.stringify(plan));
    return this.get(Number(lastInsertRowid)).run;
  }

  update({ id, finished, outcome, trace }: Run): void {
    this.database
      .prepare('UPDATE runs SET finished = ?, outcome = ?, trace = ? WHERE id = ?')
      .run(Number(finished), JSON.stringify(outcome), JSON.stringify(trace), id);
  }

  get(id: number): { run: Run; plan: Plan } {
    const row = this.database.prepare<[number], Row>('SELECT * FROM runs WHERE id = ?').get(id);
    if (!row) throw new InputError(message('fault.noRoster'));
    const plan = parsePlan(JSON.parse(row.plan));
    const run: Run = {
      id,
      planId: row.plan_id,
      startedAt: row.started_at,
      timeLimit: plan.solver.timeLimit,
      wantedGap: plan.solver.gap,
      finished: row.finished === 1,
      outcome: JSON.parse(row.outcome) as Outcome,
      trace: JSON.parse(row.trace) as Trace,
    };
    return { run, plan };
  }

  unfinished(): Run[] {
    return this.database
      .prepare<[], number>('SELECT id FROM runs WHERE NOT finished')
      .pluck()
      .all()
      .map((id) => this.get(id).run);
  }

  copy(fromPlan: number, toPlan: number): void {
    this.database
      .prepare(
        `INSERT INTO runs (plan_id, started_at, finished, outcome, trace, plan)
         SELECT ?, started_at, finished, outcome, trace, plan FROM runs WHERE plan_id = ? AND finished ORDER BY id`,
      )
      .run(toPlan, fromPlan);
  }
}
