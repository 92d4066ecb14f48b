import { serveJob } from '../../app/job.ts';
import type { Order } from '../../solver/protocol.ts';

const obey = serveJob((report) => process.parentPort.postMessage(report));
process.parentPort.on('message', ({ data }) => obey(data as Order));
