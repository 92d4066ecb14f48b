import { serveJob } from '../../app/job.ts';
import type { Order } from '../../planning/run/protocol.ts';
import { built } from '../built.ts';
import { endWithParent } from '../watch-parent.ts';

const obey = serveJob((report) => process.parentPort.postMessage(report), built('main', 'thread.js'));
process.parentPort.on('message', ({ data }) => obey(data as Order));
// The operating system's parent may be a helper of Chromium's, so the app passes its own id.
endWithParent(Number(process.env.WATCHBILL_APP_PID));
