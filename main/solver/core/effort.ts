import { PARAMETERS } from './parameters.ts';

type Step = keyof typeof PARAMETERS.stall.stepsPerUnit;

const TUNING = PARAMETERS.stall;
let [done, told] = [0, 0];
let listener: ((effort: number) => void) | undefined;

/** Hears now and then how much this process has searched, in a measure that no clock enters. */
export function onEffort(listen: (effort: number) => void): void {
  [done, told, listener] = [0, 0, listen];
}

export function countSteps(step: Step, count: number): void {
  done += count / TUNING.stepsPerUnit[step];
  if (done - told >= TUNING.reportEvery) listener?.((told = done));
}
