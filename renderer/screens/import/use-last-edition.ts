import { shallowRef, type ShallowRef } from 'vue';
import { z } from 'zod';
import type { State } from '../../../shared/import/changes/change.ts';
import { say } from '../../../shared/messages/translate.ts';
import { date } from '../../../shared/plan/format/fields.ts';
import { call } from '../../api.ts';
import { seriesOf } from './use-remembered.ts';

/** The days that a sheet had, and the digests of its changes that were not taken. */
const recordSchema = z.object({ from: date, to: date, declined: z.array(z.string()) });
export type EditionRecord = z.output<typeof recordSchema>;

/** The last time that a sheet of this name was imported, with the plan as it was afterwards. */
export interface Edition extends EditionRecord {
  state: State;
}

const settingOf = (planId: number, fileName: string): string =>
  `import.edition.${planId}.${seriesOf(fileName).slice(0, 150)}`;

export function useLastEdition(planId: number | undefined, fileName: string): ShallowRef<Edition | undefined> {
  const edition = shallowRef<Edition>();
  async function load(id: number): Promise<void> {
    const record = recordSchema.safeParse(await call('settings.get', { name: settingOf(id, fileName) })).data;
    const version = (record ? await call('versions.list', { planId: id }) : []).find(
      ({ kind, reason, undone }) => kind === 'imported' && !undone && seriesOf(say(reason)) === seriesOf(fileName),
    );
    if (record && version) edition.value = { ...record, state: await call('versions.get', { id: version.id }) };
  }
  if (planId) void load(planId);
  return edition;
}

export function recordEdition(planId: number, fileName: string, value: EditionRecord): Promise<null> {
  return call('settings.set', { name: settingOf(planId, fileName), value });
}
