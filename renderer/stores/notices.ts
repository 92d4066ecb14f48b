import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { say, t } from '../../shared/messages/translate.ts';

const SHOWN_MS = 8000;
const LISTED_FAULTS = 6;

export interface Notice {
  id: number;
  lines: string[];
  error?: boolean;
  action?: { label: string; run(): unknown };
}

export const useNotices = defineStore('notices', () => {
  const list = shallowRef<Notice[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    list.value = list.value.filter((notice) => notice.id !== id);
  }

  /** Replaces the notice before it, whose action may no longer apply. */
  function tell(text: string, action?: Notice['action']): number {
    const id = ++lastId;
    list.value = [...list.value.filter(({ error }) => error), { id, lines: [text], action }];
    setTimeout(dismiss, SHOWN_MS, id);
    return id;
  }

  /** Errors stay until they are dismissed or replaced. */
  function fail(error: unknown, action?: Notice['action']): void {
    if (!(error instanceof InputError)) console.error(error);
    const faults = faultsOf(error);
    const lines = faults.slice(0, LISTED_FAULTS).map(say);
    if (faults.length > LISTED_FAULTS) lines.push(t('fault.more', { count: faults.length - LISTED_FAULTS }));
    list.value = [{ id: ++lastId, lines, error: true, action }];
  }

  function clear(): void {
    if (list.value.length > 0) list.value = [];
  }

  return { list, dismiss, tell, fail, clear };
});
