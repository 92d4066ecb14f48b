import { serveJob } from '../../app/job.ts';
import type { Order } from '../../planning/run/protocol.ts';
import { built } from '../built.ts';
import { ignoreClosedPipes } from '../closed-pipes.ts';
import { endWithParent } from '../watch-parent.ts';
import { toWire } from './wire.ts';

const obey = serveJob(
  (report) => process.send?.(toWire(report), (error: Error | null) => error && process.exit()),
  built('main', 'thread.js'),
);
process.on('message', (order) => obey(order as Order));
process.on('disconnect', () => process.exit());
// Ctrl+C reaches the whole process group; the coordinator decides what it ends.
process.on('SIGINT', () => undefined);

ignoreClosedPipes();
endWithParent(process.ppid);
