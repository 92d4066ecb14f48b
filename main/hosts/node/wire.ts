import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Report } from '../../planning/run/protocol.ts';

/** A report as it crosses the pipe. */
export type Wired = Report | { type: 'deflated'; bytes: Uint8Array };

/**
 * What does not fit the pipe's buffer waits for the event loop, to which a search seldom returns. A large roster would
 * so be held up until the run is over; deflated, it goes at once.
 */
export function toWire(report: Report): Wired {
  return 'grid' in report ? { type: 'deflated', bytes: deflateRawSync(serialize(report), { level: 1 }) } : report;
}

export function fromWire(wired: Wired): Report {
  return wired.type === 'deflated' ? (deserialize(inflateRawSync(wired.bytes)) as Report) : wired;
}
