import { setTimeout as pause } from 'node:timers/promises';
import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Channel } from '../core/channel.ts';
import { PARAMETERS } from '../core/parameters.ts';

const TUNING = PARAMETERS.exactWorker;
const WAIT_MS = 100;

/** How much of one core this process has had since it began. */
export function coreShare(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6 / process.uptime();
}

/** On a busy machine two workers halve each other's speed, and neither has a roster in time. So one waits for the other's first. */
export async function giveWayToDraft(channel: Channel, share: number): Promise<Grid | undefined> {
  const until = (1 - TUNING.waitingTimeShare) * channel.secondsLeft();
  while (share < TUNING.starvedShare && channel.secondsLeft() > until) {
    const draft = (await channel.receive()).at(-1);
    if (draft) return draft;
    await pause(WAIT_MS);
  }
  return undefined;
}
