import { weightRange } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { clamp } from '../../../../shared/numbers.ts';
import { summed } from '../../core/crew.ts';
import type { Parameters } from '../../core/parameters.ts';
import { workDone } from '../../core/work.ts';
import type { Field } from './field.ts';

type Tuning = Parameters['meanField'];

/**
 * Mean-field annealing. As each person is drawn more and more to their own likeliest duties, a roster emerges. It makes
 * fewer than `mostSweeps` where each seat would otherwise do more than `work`.
 */
export function anneal(
  field: Field,
  tuning: Tuning,
  mostSweeps: number,
  work = Infinity,
): { grid: Grid; sweeps: number } {
  const { crew } = field;
  const [weights, pullAt, began] = [weightRange(field.problem), pullsOf(tuning), workDone()];
  let [sweeps, stride, spent, pull, temperature] = [0, 1 / mostSweeps, 0, 0, 0];
  for (let done = 0; done < 1; done += stride) {
    temperature = temperatureAt(done, stride, weights, tuning);
    pull = pullAt((done - tuning.pullFrom) / (1 - tuning.pullFrom), field.doubt);
    const renewal = pull > 0 ? tuning.renewal : 0;
    const leeway = tuning.leeway * clamp((done - tuning.leewayFrom) / tuning.leewayOpening, 0, 1);
    field.sweep({ temperature, pull: pull * temperature, renewal, leeway });
    if (++sweeps % tuning.sweepsPerPacing > 0) continue;
    const before = spent;
    spent = summed(crew, workDone() - began)[0] / crew.size;
    const affordable = (tuning.sweepsPerPacing * Math.max(0, work - spent)) / (spent - before);
    stride = Math.max(1 / mostSweeps, Math.min((1 - done) / affordable, tuning.longestStride));
  }
  return { grid: field.likeliest(temperature * Math.max(pull, tuning.leastPull)), sweeps };
}

/**
 * The temperature by how far an annealing is, from 0 to 1. A dip tells the smallest weights apart while rows are still
 * open. It ends before the last conflicts are fought out, because prices move in steps of the temperature.
 */
function temperatureAt(
  done: number,
  stride: number,
  { smallest, largest }: ReturnType<typeof weightRange>,
  tuning: Tuning,
): number {
  const cold = clamp(tuning.coldBySmallest * smallest, tuning.coldest * largest, tuning.warmest * largest);
  const stations = [
    { done: 0, temperature: tuning.hot * largest },
    { done: tuning.coolingShare * Math.log((tuning.hot * largest) / cold), temperature: cold },
    ...tuning.dip.map((station) => ({
      done: station.done,
      temperature: Math.max(station.ofCold * cold, Math.min(cold, tuning.leastTravel * largest * stride)),
    })),
  ];
  const at = stations.findLastIndex((station) => station.done <= done);
  const [from, to] = [stations[at], stations.at(at + 1)];
  if (!to) return from.temperature;
  return from.temperature * (to.temperature / from.temperature) ** ((done - from.done) / (to.done - from.done));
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
