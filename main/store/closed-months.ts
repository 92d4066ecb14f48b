import { contextOf, gridOfWork, type Work } from '../../shared/editing/work.ts';
import { Accounts } from '../../shared/report/hours/accounts.ts';
import type { ClosedMonth } from '../../shared/report/hours/closed-month.ts';
import { pack, readable, unpack } from './packing.ts';
import type { Database } from './sqlite.ts';

/** The statements of closed months, as they were at the closing. */
export class ClosedMonthStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Oldest first. The figures of one that is damaged are worked out again, from days that cannot have changed. */
  list(planId: number): ClosedMonth[] {
    return this.database
      .prepare<[number], Buffer>('SELECT month FROM closed_months WHERE plan_id = ? ORDER BY last_day')
      .pluck()
      .all(planId)
      .flatMap((month) => readable(() => unpack(month) as ClosedMonth) ?? []);
  }

  /** Stores the statements of each closed month that has none, and drops those of months that are open again. */
  follow(planId: number, work: Work, closing?: Pick<ClosedMonth, 'closedAt' | 'user'>): void {
    const { closedUntil = '' } = work.plan;
    const context = contextOf(work.plan);
    const { calendar } = context;
    const months = closedUntil ? calendar.months(calendar.within(undefined, closedUntil)) : [];
    const kept = this.list(planId).filter(({ to }) => months.some((month) => calendar.dates[month.to] === to));
    const accounts = new Accounts(context, gridOfWork(work), kept);
    const days = JSON.stringify(kept.map(({ to }) => to));
    this.database
      .prepare('DELETE FROM closed_months WHERE plan_id = ? AND last_day NOT IN (SELECT value FROM json_each(?))')
      .run(planId, days);
    for (const month of months.filter((one) => !accounts.closingOf(one))) {
      const closed = { ...accounts.closing(month), ...closing };
      this.database
        .prepare('INSERT OR REPLACE INTO closed_months VALUES (?, ?, ?)')
        .run(planId, closed.to, pack(closed));
    }
  }

  /** The plans whose closed months have no statements yet, as after an upgrade. */
  lacking(): number[] {
    return this.database
      .prepare<[], number>(
        "SELECT id FROM plans WHERE plan ->> 'closedUntil' IS NOT NULL AND deleted_at IS NULL AND id NOT IN (SELECT plan_id FROM closed_months)",
      )
      .pluck()
      .all();
  }

  copy(fromPlan: number, toPlan: number): void {
    this.database
      .prepare('INSERT OR REPLACE INTO closed_months SELECT ?, last_day, month FROM closed_months WHERE plan_id = ?')
      .run(toPlan, fromPlan);
  }
}
