import { parseArgs } from 'node:util';
import { simulate, Tally } from './simulate.js';

const { values } = parseArgs({
  options: {
    first: { type: 'string', default: '1' },
    seeds: { type: 'string', default: '100' },
    /** Goes on after a failure, and shrinks none. */
    all: { type: 'boolean' },
  },
});
const [first, count] = [values.first, values.seeds].map(Number);
if (!Number.isInteger(first) || !(count >= 1)) {
  console.error('Give whole numbers for --first and --seeds.');
  process.exit(2);
}

const [tally, started] = [new Tally(), performance.now()];
for (let seed = first; seed < first + count; seed++) {
  const failure = await simulate(seed, tally, { shrinks: !values.all });
  tally.count('seeds');
  if (!failure) continue;
  console.log(`${failure}\n`);
  tally.count('failures');
  process.exitCode = 1;
  if (!values.all) break;
}
console.log(
  [...tally]
    .sort()
    .map(([what, times]) => `${what} ${times}`)
    .join(', '),
);
const seconds = Math.round((performance.now() - started) / 1000);
console.log(
  `${tally.get('seeds')} seeds, ${tally.get('steps')} steps, ${tally.get('failures') ?? 0} failures, ${seconds} s`,
);
