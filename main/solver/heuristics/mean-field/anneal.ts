import { weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { clamp } from '../../../../shared/numbers.ts';
import type { Parameters } from '../../core/parameters.ts';
import type { Field } from './field.ts';

type Tuning = Parameters['meanField'];

/** Mean-field annealing. As each person is drawn more and more to their own likeliest duties, a roster emerges. */
export function anneal(field: Field, tuning: Tuning, sweeps: number): Grid {
  const temperatureAt = temperaturesOf(field.problem, tuning, sweeps);
  const pullAt = pullsOf(tuning);
  let pull = 0;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const done = sweep / sweeps;
    const temperature = temperatureAt(done);
    pull = pullAt((done - tuning.pullFrom) / (1 - tuning.pullFrom), field.doubt);
    const renewal = pull > 0 ? tuning.renewal : 0;
    const leeway = tuning.leeway * clamp((done - tuning.leewayFrom) / tuning.leewayOpening, 0, 1);
    field.sweep({ temperature, pull: pull * temperature, renewal, leeway });
  }
  return field.likeliest(temperatureAt(1) * Math.max(pull, tuning.leastPull));
}

/**
 * The temperature by how far an annealing is, from 0 to 1. A dip tells the smallest weights apart while rows are still
 * open. It ends before the last conflicts are fought out, because prices move in steps of the temperature.
 */
function temperaturesOf(problem: Problem, tuning: Tuning, sweeps: number): (done: number) => number {
  const { smallest, largest } = weightRange(problem);
  const cold = clamp(tuning.coldBySmallest * smallest, tuning.coldest * largest, tuning.warmest * largest);
  const stations = [
    { done: 0, temperature: tuning.hot * largest },
    { done: tuning.coolingShare * Math.log((tuning.hot * largest) / cold), temperature: cold },
    ...tuning.dip.map(({ done, ofCold }) => ({
      done,
      temperature: Math.max(ofCold * cold, Math.min(cold, (tuning.leastTravel * largest) / sweeps)),
    })),
  ];
  return (done) => {
    const at = stations.findLastIndex((station) => station.done <= done);
    const [from, to] = [stations[at], stations.at(at + 1)];
    if (!to) return from.temperature;
    return from.temperature * (to.temperature / from.temperature) ** ((done - from.done) / (to.done - from.done));
  };
}

/**
 * How hard rows are pulled towards their remembered duties, in temperatures. The more duties are alike, the harder it takes
 * to decide among them, so the pull follows the doubt that is left. `done` is negative before the pull begins.
 */
function pullsOf(tuning: Tuning): (done: number, doubt: number) => number {
  let [pull, before, firstDoubt] = [0, 0, 0];
  return (done, doubt) => {
    if (done <= 0 || firstDoubt === 0) firstDoubt = doubt;
    if (done <= 0) return 0;
    const isBehind = doubt > firstDoubt * Math.max(0, 1 - done / tuning.decidedAt) ** tuning.doubtPower;
    pull = Math.max(tuning.leastPull * done, pull + (done - before) * (isBehind ? tuning.pullRise : -tuning.pullFall));
    before = done;
    return pull;
  };
}
