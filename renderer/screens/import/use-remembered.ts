import { shallowRef, type ShallowRef } from 'vue';
import type { z } from 'zod';
import { monthOf } from '../../../shared/import/cells/words.ts';
import { fold } from '../../../shared/messages/typed-text.ts';
import { call } from '../../api.ts';

/** What the names of a sheet's editions have in common: all but months and numbers. */
export function seriesOf(fileName: string): string {
  const words = fold(fileName.replace(/\.\w+$/, '')).match(/\p{L}+/gu) ?? [];
  return words
    .filter((word) => !monthOf(word))
    .join('-')
    .slice(0, 200);
}

/**
 * Corrections that are offered again for the next file of the same name, whatever month or year that name carries.
 * They are never applied to other files, where the same letter may mean something else.
 */
export function useRemembered<Choices extends object>(
  kind: string,
  fileName: string,
  schema: z.ZodType<Choices>,
  carry: { out(choices: Choices): Partial<Choices>; in?(choices: Choices): Choices },
): { choices: ShallowRef<Choices>; recalled: ShallowRef<boolean>; remember(): Promise<null> } {
  const name = `import.${kind}.${seriesOf(fileName)}`;
  const choices = shallowRef(schema.parse({})) as ShallowRef<Choices>;
  const recalled = shallowRef(false);
  void call('settings.get', { name }).then((stored) => {
    const earlier = schema.safeParse(stored);
    if (!earlier.success || JSON.stringify(earlier.data) === JSON.stringify(schema.parse({}))) return;
    [choices.value, recalled.value] = [carry.in?.(earlier.data) ?? earlier.data, true];
  });
  const kept = (): string => JSON.stringify(carry.out(choices.value));
  return { choices, recalled, remember: () => call('settings.set', { name, value: JSON.parse(kept()) as never }) };
}
