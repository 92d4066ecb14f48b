import type Sqlite from 'better-sqlite3';

export type Database = Sqlite.Database;

/** The app's clock, in milliseconds since 1970. It is given from outside, so that a test can move it. */
export type Now = () => number;
