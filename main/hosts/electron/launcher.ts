import { utilityProcess } from 'electron';
import type { Launcher, Report } from '../../planning/run/protocol.ts';

export function utilityLauncher(jobFile: string): Launcher {
  return ({ onReport, onExit }) => {
    const child = utilityProcess.fork(jobFile, [], {
      serviceName: 'Watchbill solver',
      env: { ...process.env, WATCHBILL_APP_PID: String(process.pid) },
    });
    child.on('message', (report: Report) => onReport(report));
    // Without a listener, a fatal error in the child would be thrown in this process. Its exit follows.
    child.on('error', () => undefined);
    child.on('exit', (code) => onExit(`exit code ${code}`));
    return {
      send: (order) => child.postMessage(order),
      // Before the process has spawned, kill() does nothing.
      kill: () => void (child.pid === undefined ? child.once('spawn', () => child.kill()) : child.kill()),
    };
  };
}
