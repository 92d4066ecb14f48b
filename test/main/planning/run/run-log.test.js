import { expect, test } from 'vitest';
import { RunLog } from '../../../../main/planning/run/run-log.ts';
import { message } from '../../../../shared/messages/message.ts';

const better = (objective) => message('log.better', { objective });

test('the log names the first gain of a burst and the one that stood, in the order of time', () => {
  const lines = [];
  const log = new RunLog(lines);
  for (const seconds of [1, 1.2, 1.4, 5, 5.5, 6.1, 6.2]) log.addGain(seconds, better(100 - seconds));
  log.addGain(6.3, message('log.bound', { bound: 1 }));
  log.addGain(6.4, message('log.bound', { bound: 2 }));
  log.addGain(6.5, better(90));
  log.add(9, message('log.end.stalled'));
  expect(lines.map(({ seconds }) => seconds)).toEqual([1, 1.4, 5, 6.1, 6.2, 6.3, 6.4, 6.5, 9]);
});
