import { weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import { clamp } from '../../../../shared/numbers.ts';
import { PARAMETERS } from '../../core/parameters.ts';

const TUNING = PARAMETERS.meanField;

/**
 * The temperature by how far an annealing is, from 0 to 1. A dip tells the smallest weights apart while rows are still
 * open. It ends before the last conflicts are fought out, because prices move in steps of the temperature.
 */
export function temperaturesOf(problem: Problem, dips: boolean): (done: number) => number {
  const { smallest, largest } = weightRange(problem);
  const cold = clamp(TUNING.coldBySmallest * smallest, TUNING.coldest * largest, TUNING.warmest * largest);
  const stations = [
    { done: 0, temperature: TUNING.hot * largest },
    { done: TUNING.coolingShare, temperature: cold },
    ...(dips ? TUNING.dip : []).map(({ done, ofCold }) => ({ done, temperature: ofCold * cold })),
  ];
  return (done) => {
    const at = stations.findLastIndex((station) => station.done <= done);
    const [from, to] = [stations[at], stations.at(at + 1)];
    if (!to) return from.temperature;
    return from.temperature * (to.temperature / from.temperature) ** ((done - from.done) / (to.done - from.done));
  };
}
