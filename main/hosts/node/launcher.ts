import { fork } from 'node:child_process';
import type { Launcher } from '../../planning/run/protocol.ts';
import { fromWire, type Wired } from './wire.ts';

/** Starts solver jobs as child processes, for the command line and the browser host. */
export function forkLauncher(jobFile: string): Launcher {
  return ({ onReport, onExit }) => {
    const child = fork(jobFile, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      execArgv: [],
    });
    child.on('message', (wired) => onReport(fromWire(wired as Wired)));
    child.on('error', (error) => onExit(error.message));
    child.on('exit', (code, signal) => onExit(signal ?? `exit code ${code}`));
    return {
      // A send only fails when the child is gone, which its exit reports.
      send: (order) => void child.send(order, () => undefined),
      kill: () => void child.kill('SIGKILL'),
    };
  };
}
