import { Worker } from 'node:worker_threads';
import { serveJob } from '../../app/job.ts';
import type { Order } from '../../solver/protocol.ts';

const obey = serveJob((report) => process.send?.(report, (error: Error | null) => error && process.exit()));
process.on('message', (order) => obey(order as Order));
process.on('disconnect', () => process.exit());
// Ctrl+C reaches the whole process group; the coordinator decides what it ends.
process.on('SIGINT', () => undefined);

// While HiGHS blocks this thread it cannot notice that the parent has died, so a second thread watches.
const WATCH_PARENT = `
  const { workerData: parent } = require('node:worker_threads');
  setInterval(() => { try { process.kill(parent, 0); } catch { process.kill(process.pid, 'SIGKILL'); } }, 500);`;
new Worker(WATCH_PARENT, { eval: true, workerData: process.ppid }).unref();
