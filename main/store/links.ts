import manifest from '../../package.json' with { type: 'json' };
import type { Handover } from '../../shared/editing/chain/handover.ts';
import { pack, readable, unpack } from './packing.ts';
import type { Database } from './sqlite.ts';

export interface Link {
  planId: number;
  follows: number;
}

/** Which plan follows which, and what each last handed over. */
export class LinkStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** By plan, the one that it follows. */
  all(): Map<number, number> {
    const query = 'SELECT plan_id, follows FROM links WHERE is_live';
    return new Map(this.database.prepare<[], [number, number]>(query).raw().all());
  }

  set(planId: number, follows: number | undefined): void {
    if (follows === undefined) this.database.prepare('DELETE FROM links WHERE plan_id = ?').run(planId);
    else this.database.prepare('REPLACE INTO links VALUES (?, ?, 1)').run(planId, follows);
  }

  /** Notes a link that the deletion of a plan has broken, so that it can come back with that plan. */
  remember({ planId, follows }: Link): void {
    this.database.prepare('REPLACE INTO links VALUES (?, ?, 0)').run(planId, follows);
  }

  remembered(id: number): Link[] {
    const query = 'SELECT plan_id AS planId, follows FROM links WHERE NOT is_live AND ? IN (plan_id, follows)';
    return this.database.prepare<[number], Link>(query).all(id);
  }

  /** `basis` names all that it was worked out from, so one that is out of date is never read. */
  handover(planId: number, basis: string): Handover | undefined {
    const query = 'SELECT handover FROM handovers WHERE plan_id = ? AND basis = ?';
    const data = this.database.prepare<[number, string], Buffer>(query).pluck().get(planId, stamped(basis));
    return data && readable(() => unpack(data) as Handover);
  }

  keepHandover(planId: number, basis: string, handover: Handover): void {
    const isPart = this.database.inTransaction;
    try {
      this.database.prepare('REPLACE INTO handovers VALUES (?, ?, ?)').run(planId, stamped(basis), pack(handover));
    } catch (error) {
      // It only saves time, so a plan still opens on a full disk. A transaction may have ended with the fault, though.
      if (isPart) throw error;
    }
  }
}

/** Another release may count differently. */
function stamped(basis: string): string {
  return `${manifest.version} ${basis}`;
}
