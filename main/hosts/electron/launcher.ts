import { utilityProcess } from 'electron';
import type { Launcher, Report } from '../../solver/protocol.ts';

export function utilityLauncher(jobFile: string): Launcher {
  return ({ onReport, onExit }) => {
    const child = utilityProcess.fork(jobFile, [], { serviceName: 'Watchbill solver' });
    child.on('message', (report: Report) => onReport(report));
    child.on('exit', (code) => onExit(`exit code ${code}`));
    return {
      send: (order) => child.postMessage(order),
      // Before the process has spawned, kill() does nothing.
      kill: () => void (child.pid === undefined ? child.once('spawn', () => child.kill()) : child.kill()),
    };
  };
}
