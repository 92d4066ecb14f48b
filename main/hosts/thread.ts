import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Grid } from '../../shared/constraints/grid.ts';
import { perform } from '../app/perform.ts';
import type { Briefing } from '../app/threads.ts';
import { ThreadCrew } from '../solver/core/thread-crew.ts';

const { order, memory, seat, size, ...manner } = workerData as Briefing;

function receive(): Promise<Grid[]> {
  const grids: Grid[] = [];
  for (let next; parentPort && (next = receiveMessageOnPort(parentPort));) grids.push(next.message as Grid);
  return Promise.resolve(grids);
}

await perform(
  order,
  { send: (report) => parentPort?.postMessage(report), receive },
  new ThreadCrew(memory, seat, size, manner),
);
