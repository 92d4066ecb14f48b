export const BACKUP_KINDS = ['automatic', 'manual', 'upgrade', 'restore'] as const;
export type BackupKind = (typeof BACKUP_KINDS)[number];

export interface Backup {
  /** Its file in the folder of backups. */
  name: string;
  madeAt: string;
  kind: BackupKind;
}

export interface DescribedBackup extends Backup {
  /** The names of its plans, or null if it cannot be read. */
  plans: string[] | null;
  /** How many of its versions cannot be read, if any. */
  damaged?: number;
}

/** Watchbill had to begin a new database, and the user has not yet chosen what to do about it. */
export interface Loss {
  /** Where the damaged one lies now. Without it, there was none. */
  setAside?: string;
}
