import { deflateSync, inflateSync } from 'node:zlib';

/** JSON in zlib's format, whose checksum shows damage. Higher levels take several times as long over a roster. */
export function pack(value: unknown): Buffer {
  return deflateSync(JSON.stringify(value), { level: 3 });
}

export function unpack(data: Buffer): unknown {
  try {
    return JSON.parse(inflateSync(data).toString());
  } catch {
    throw damage();
  }
}

/** One stored value is damaged. The database around it is whole, and so is not set aside. */
export class DamagedValue extends Error {}

export function damage(): Error {
  return new DamagedValue('a stored value cannot be read');
}

/** Undefined if what it reads is damaged. */
export function readable<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamagedValue) return undefined;
    throw error;
  }
}

export function isWhole(data: Buffer): boolean {
  try {
    return inflateSync(data).length > 0;
  } catch {
    return false;
  }
}
