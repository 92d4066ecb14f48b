import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { About } from '../../shared/api.ts';
import { languageAmong, numberLocale, setLanguage, type Language } from '../../shared/messages/translate.ts';
import { call, listen } from '../api.ts';
import { useClock } from './clock.ts';
import { usePlan } from './plan.ts';

/** What holds for the whole window, whichever plan is open. */
export const useApp = defineStore('app', () => {
  const about = shallowRef<About>();
  const dialog = ref<'settings' | 'help'>();

  /** Rises whenever any plan changes. */
  const changeCount = ref(0);

  /** Due before anything is shown, since texts are not redone when the language changes. */
  async function start(): Promise<void> {
    try {
      about.value = await call('app.start', { locales: [...navigator.languages] });
      useClock().set(about.value.time);
    } finally {
      setLanguage(about.value?.language.chosen ?? languageAmong(navigator.languages));
      document.documentElement.lang = numberLocale();
    }
  }

  async function chooseLanguage(language: Language | null): Promise<void> {
    await usePlan().assertSaved();
    await call('settings.set', { name: 'language', value: language });
    location.reload();
  }

  async function restore(name: string): Promise<void> {
    await usePlan().saved();
    await call('backups.restore', { name });
    startOver();
  }

  function startOver(): void {
    usePlan().abandon();
    history.replaceState(null, '', '#/');
    location.reload();
  }

  listen((event) => event.type === 'restored' && startOver());
  listen((event) => event.type === 'changed' && changeCount.value++);

  return { about, dialog, changeCount, start, chooseLanguage, restore };
});
