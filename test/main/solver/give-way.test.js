import { expect, test } from 'vitest';
import { giveWayToDraft } from '../../../main/solver/run/give-way.ts';

const draft = Uint8Array.of(1);

/** Each look at the inbox takes ten seconds of a minute. */
function channelWithDraftAt(look) {
  const channel = {
    looks: 0,
    secondsLeft: () => 60 - 10 * channel.looks,
    receive: async () => (++channel.looks === look ? [draft] : []),
  };
  return channel;
}

test.each([
  ['with a core of its own does not wait', 1, 2, undefined, 0],
  ['that is starved waits for the first roster', 0.2, 2, draft, 2],
  ['that is starved keeps some time for its own work', 0.2, 9, undefined, 4],
])('a worker %s', async (_, share, look, expected, looks) => {
  const channel = channelWithDraftAt(look);
  expect(await giveWayToDraft(channel, share)).toBe(expected);
  expect(channel.looks).toBe(looks);
});
