import type { AppEvent } from '../../shared/api.ts';
import { faultsOf, message } from '../../shared/messages/message.ts';
import type { BackupKind, DescribedBackup } from '../../shared/storage/backups.ts';
import { assertReachable } from '../exchange/files.ts';
import { backupFolder, backupsAmong, describeBackup, listBackups, makeBackup } from '../store/backups.ts';
import { explainStorage } from '../store/faults.ts';
import { restoreBackup } from '../store/restore.ts';
import type { Store } from '../store/store.ts';
import { copyLatestBackup } from './backup-copies.ts';

const SECOND_FOLDER = 'backupFolder';
const HOUR_MS = 3_600_000;
const LOOK_MS = HOUR_MS / 6;

/** Backs the plans up when they have changed: at most hourly while the app is open, and when it closes. */
export class BackupScheduler {
  private readonly store: Store;
  private readonly emit: (event: AppEvent) => void;
  private readonly folder: string;
  private readonly timer: NodeJS.Timeout;
  private damaged = 0;
  private copying = Promise.resolve();
  /** The last restore, with the last command that was stored when it ended. */
  private restored?: string;

  constructor(store: Store, emit: (event: AppEvent) => void) {
    this.store = store;
    this.emit = emit;
    this.folder = backupFolder(store.database.name);
    this.timer = setInterval(() => this.backUpIfDue(HOUR_MS), LOOK_MS).unref();
    this.backUpIfDue(HOUR_MS);
  }

  list(): DescribedBackup[] {
    return listBackups(this.folder).map((backup) => describeBackup(this.folder, backup));
  }

  async backUp(): Promise<void> {
    this.make('manual');
    await this.copy();
  }

  /** A folder that cannot be reached is refused, and the one before stays. */
  async copyTo(folder: string): Promise<void> {
    if (folder) {
      await assertReachable(folder);
      this.make('manual');
      await copyLatestBackup(this.folder, folder);
    }
    this.store.setSetting(SECOND_FOLDER, folder || null);
  }

  /** A failure is told, and the backup itself stands. The next copy makes up for it. */
  copy(): Promise<void> {
    const folder = this.store.setting(SECOND_FOLDER);
    if (typeof folder !== 'string') return this.copying;
    return (this.copying = this.copying
      .then(() => copyLatestBackup(this.folder, folder))
      .catch((error: unknown) =>
        this.emit({ type: 'fault', faults: faultsOf(error).map((fault) => message('fault.noCopy', { fault })) }),
      ));
  }

  /** A repeat with no change in between does nothing, or the backup from before it would hold the restored plans. */
  restore(name: string, tidyUp: (madeAt: string) => void): void {
    const stamp = (): string => `${name} ${this.store.lastCommand()}`;
    if (this.restored === stamp()) return;
    restoreBackup(this.store.database, name, this.store.now());
    try {
      tidyUp(backupsAmong([name])[0].madeAt);
    } catch (error) {
      // The plans are restored, whatever else has failed.
      this.emit({ type: 'fault', faults: faultsOf(explainStorage(error, this.store.database.name)) });
    }
    this.restored = stamp();
    this.emit({ type: 'restored' });
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    this.backUpIfDue(0);
    return this.copying;
  }

  backUpIfDue(pauseMs: number): void {
    try {
      const [last, change] = [listBackups(this.folder).at(0), this.store.lastChange()];
      // One that is made before a restore holds what was then replaced. A clock may have been set back.
      const isNew =
        !last || last.kind === 'restore' || last.madeAt <= (change ?? '') || Date.parse(last.madeAt) > this.store.now();
      const isRecent = !!last && Math.abs(this.store.now() - Date.parse(last.madeAt)) < pauseMs;
      if (!change || !isNew || isRecent) return;
      this.make('automatic');
      void this.copy();
    } catch (error) {
      this.emit({ type: 'fault', faults: faultsOf(error).map((fault) => message('fault.noBackup', { fault })) });
    }
  }

  private make(kind: BackupKind): void {
    const count = makeBackup(this.store.database, kind, this.store.now());
    // Said once for each start, and whenever the user asks for a backup.
    if (count > this.damaged || (count > 0 && kind === 'manual'))
      this.emit({ type: 'fault', faults: [message('fault.damagedInBackup', { count })] });
    this.damaged = count;
  }
}
