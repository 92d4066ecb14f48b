import type { Channel } from './channel.ts';
import { workDone } from './work.ts';

/** Work on a part of the problem has rosters and bounds that mean nothing outside. */
const SILENT = { send: () => undefined, receive: () => Promise.resolve([]) };

/** Work that takes this many times as long as it counts for is cut off, since HiGHS does not tell all that it does. */
const OVERRUN = 3;

/** For what someone waits for. It ends after `seconds`. */
export function withDeadline(outer: Pick<Channel, 'secondsLeft'> & Partial<Channel>, seconds = Infinity): Channel {
  const reserve = seconds < outer.secondsLeft() ? outer.secondsLeft() - seconds : 0;
  const secondsLeft = (): number => outer.secondsLeft() - reserve;
  return { ...SILENT, secondsLeft, workLeft: () => (secondsLeft() > 0 ? (outer.workLeft?.() ?? Infinity) : 0) };
}

/** It ends after so much work, however long that takes on this computer. */
export function withBudget(outer: Channel, work = Infinity): Channel {
  const until = workDone() + work;
  const share = (OVERRUN * work) / outer.workLeft();
  const seconds = outer.secondsLeft();
  const timed = withDeadline(outer, share < 1 && seconds < Infinity ? share * seconds : Infinity);
  return { ...timed, workLeft: () => Math.min(timed.workLeft(), until - workDone()) };
}

/** What is left until a time, as `Date.now()` counts. The work that fits goes by this thread's pace so far. */
export function untilTime(deadline: number): Pick<Channel, 'secondsLeft' | 'workLeft'> {
  const [began, before] = [Date.now(), workDone()];
  const secondsLeft = (): number => (deadline - Date.now()) / 1000;
  return {
    secondsLeft,
    workLeft: () => (secondsLeft() * (1 + workDone() - before)) / (1 + (Date.now() - began) / 1000),
  };
}

/** A fixed amount of work, which no clock enters. */
export function untilWork(work: number): Pick<Channel, 'secondsLeft' | 'workLeft'> {
  const until = workDone() + work;
  return { secondsLeft: () => Infinity, workLeft: () => until - workDone() };
}
