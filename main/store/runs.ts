import type { Run, RunSummary } from '../../shared/api.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import type { Outcome, Trace } from '../../shared/report/run.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { Documents } from './documents.ts';
import { pack, readable, unpack } from './packing.ts';
import type { Database, Now } from './sqlite.ts';

interface Row {
  plan_id: number;
  started_at: string;
  finished: number;
  plan_document: number;
  result: Buffer;
}

/** Each run keeps the plan as it was then, its best roster and its log. */
export class RunStore {
  private readonly database: Database;
  private readonly now: Now;

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
  }

  /** Newest first. */
  list(planId: number): RunSummary[] {
    return this.database
      .prepare<[number], RunSummary>(
        `SELECT id, started_at AS startedAt, summary ->> 'status' AS status, summary ->> 'objective' AS objective,
                summary ->> 'gap' AS gap, summary ->> 'seconds' AS seconds
         FROM runs WHERE plan_id = ? ORDER BY id DESC`,
      )
      .all(planId);
  }

  create(planId: number, plan: Plan, outcome: Outcome, trace: Trace): Run {
    const document = new Documents(this.database).write(planId, 'plan', plan);
    const { lastInsertRowid } = this.database
      .prepare(
        'INSERT INTO runs (plan_id, started_at, finished, plan_document, summary, result) VALUES (?, ?, 0, ?, ?, ?)',
      )
      .run(planId, new Date(this.now()).toISOString(), document, summaryOf(outcome), pack({ outcome, trace }));
    return this.get(Number(lastInsertRowid)).run;
  }

  update({ id, finished, outcome, trace }: Run): void {
    this.database
      .prepare('UPDATE runs SET finished = ?, summary = ?, result = ? WHERE id = ?')
      .run(Number(finished), summaryOf(outcome), pack({ outcome, trace }), id);
  }

  get(id: number): { run: Run; plan: Plan } {
    const row = this.database.prepare<[number], Row>('SELECT * FROM runs WHERE id = ?').get(id);
    if (!row) throw new InputError(message('fault.noRoster'));
    const plan = parsePlan(new Documents(this.database).read(row.plan_document));
    const run: Run = {
      id,
      planId: row.plan_id,
      startedAt: row.started_at,
      timeLimit: plan.solver.timeLimit,
      wantedGap: plan.solver.gap,
      finished: row.finished === 1,
      ...(unpack(row.result) as Pick<Run, 'outcome' | 'trace'>),
    };
    return { run, plan };
  }

  unfinished(): Run[] {
    return this.database
      .prepare<[], number>('SELECT id FROM runs WHERE NOT finished')
      .pluck()
      .all()
      .flatMap((id) => readable(() => this.get(id).run) ?? []);
  }

  copy(fromPlan: number, toPlan: number): void {
    this.database
      .prepare(
        `INSERT INTO runs (plan_id, started_at, finished, plan_document, summary, result)
         SELECT ?, started_at, finished, plan_document, summary, result FROM runs WHERE plan_id = ? AND finished ORDER BY id`,
      )
      .run(toPlan, fromPlan);
  }
}

/** What the list of runs shows. */
function summaryOf({ status, objective, gap, seconds }: Outcome): string {
  return JSON.stringify({ status, objective, gap, seconds });
}
