import { Worker } from 'node:worker_threads';

const WATCH = `
  const { workerData: parent } = require('node:worker_threads');
  setInterval(() => {
    try { process.kill(parent, 0); } catch ({ code }) { if (code === 'ESRCH') process.kill(process.pid, 'SIGKILL'); }
  }, 500);`;

/** While HiGHS blocks a job's thread it cannot notice that the parent has died, so a second thread watches. */
export function endWithParent(pid: number): void {
  new Worker(WATCH, { eval: true, workerData: pid }).on('error', console.error).unref();
}
