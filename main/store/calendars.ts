import { createHash, randomBytes } from 'node:crypto';
import type { CalendarHistory, Handout } from '../../shared/storage/calendars.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import { pack, unpack } from './packing.ts';
import type { Database, Now } from './sqlite.ts';

/** Seconds since then fit the 31 bits of a SEQUENCE until 2093. */
const EPOCH = Date.UTC(2025, 0, 1);

/** What calendar files have said, so that the next ones can update and cancel it. */
export class CalendarStore {
  private readonly database: Database;
  private readonly now: Now;

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
  }

  hasHandouts(planId: number): boolean {
    return !!this.database
      .prepare('SELECT 1 FROM calendars JOIN handouts USING (series) WHERE plan_id = ?')
      .get(planId);
  }

  /** Adds the dates to those handed out before, and gives the number of the new files. */
  record(planId: number, handouts: Handout[]): { sequence: number; history: CalendarHistory } {
    return this.database
      .transaction(() => {
        const { series, oldIds } = this.seriesOf(planId);
        const rows = this.database
          .prepare<[string], Omit<Handout, 'dates'> & { sequence: number; dates: Buffer }>(
            'SELECT employee AS id, name, sequence, dates FROM handouts WHERE series = ?',
          )
          .all(series);
        // By the clock, it also rises past files that this database never knew of.
        const sequence = Math.max(0, Math.floor((this.now() - EPOCH) / 1000), ...rows.map((row) => row.sequence + 1));
        const all = new Map(rows.map(({ id, name, dates }) => [id, { id, name, dates: unpack(dates) as IsoDate[] }]));
        const save = this.database.prepare('INSERT OR REPLACE INTO handouts VALUES (?, ?, ?, ?, ?)');
        for (const { id, name, dates: added } of handouts) {
          const dates = [...new Set([...(all.get(id)?.dates ?? []), ...added])].sort();
          all.set(id, { id, name, dates });
          save.run(series, id, name, sequence, pack(dates));
        }
        return { sequence, history: { series, oldIds, handouts: [...all.values()] } };
      })
      .immediate();
  }

  private seriesOf(planId: number): Pick<CalendarHistory, 'series' | 'oldIds'> {
    const row = this.database
      .prepare<[number], { series: string; old_ids: string | null }>('SELECT * FROM calendars WHERE plan_id = ?')
      .get(planId);
    if (row)
      return {
        series: row.series,
        oldIds: row.old_ids === null ? undefined : (JSON.parse(row.old_ids) as CalendarHistory['oldIds']),
      };
    const series = this.portableSeries(planId) ?? randomBytes(16).toString('hex');
    this.database.prepare('INSERT INTO calendars (plan_id, series) VALUES (?, ?)').run(planId, series);
    return { series };
  }

  /** Made of what a plan file carries, so that a plan that moves to another computer still updates its events. */
  private portableSeries(planId: number): string | undefined {
    const origin = this.database
      .prepare<[number], string>(
        `SELECT created_at || (plan ->> 'name') FROM versions JOIN plans ON plans.id = plan_id
         WHERE plan_id = ? ORDER BY versions.id LIMIT 1`,
      )
      .pluck()
      .get(planId);
    if (origin === undefined) return undefined;
    const series = createHash('sha256').update(origin).digest('hex').slice(0, 32);
    return this.database.prepare('SELECT 1 FROM calendars WHERE series = ?').get(series) ? undefined : series;
  }
}
