<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed, nextTick, ref, useId, useTemplateRef } from 'vue';
import { score } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { compileRules } from '../../../shared/rules/compile.ts';
import { suggest, type Suggestion } from '../../../shared/rules/language/assist.ts';
import { namesOf, spell } from '../../../shared/rules/language/names.ts';
import { parseRule } from '../../../shared/rules/language/parse.ts';
import BreachLinks from '../../components/findings/BreachLinks.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const props = defineProps<{ rule: Extract<Rule, { kind: 'own' }> }>();
const emit = defineEmits<{ close: []; save: [text: string] }>();
const plans = usePlan();
const roster = useRoster();
const input = useTemplateRef('input');
const listId = useId();
const text = ref(props.rule.text);
const cursor = ref(text.value.length);
const active = ref(-1);

const error = computed(() => parseRule(text.value, plans.plan).error);
const suggestions = computed(() => suggest(text.value, cursor.value, plans.plan).slice(0, 40));
/** A word that is still being typed is not yet a mistake. */
const mistake = computed(() =>
  error.value &&
  error.value.start < text.value.length &&
  !suggestions.value.some(({ start }) => start <= (error.value?.start ?? 0))
    ? error.value
    : undefined,
);
const trial = computed(() =>
  error.value || !roster.exists
    ? undefined
    : compileRules({ ...plans.plan, rules: [{ ...props.rule, enabled: true, text: text.value }] }),
);
const breaches = computed(() => trial.value && score(trial.value, roster.grid).breaches);

const shifts = namesOf(plans.plan, 'shifts').map((name) => spell(name));
const examples = (['nights', 'sequence', 'hours', 'person', 'daysOff'] as const).map((example) =>
  t(`own.example.${example}`, {
    first: shifts[0] ?? '…',
    last: shifts.at(-1) ?? '…',
    name: spell(namesOf(plans.plan, 'employees')[0] ?? '…'),
  }),
);

function track(): void {
  cursor.value = input.value?.selectionStart ?? 0;
}

async function write(before: string, after = ''): Promise<void> {
  [text.value, cursor.value, active.value] = [before + after, before.length, -1];
  await nextTick();
  input.value?.focus();
  input.value?.setSelectionRange(before.length, before.length);
}

function take({ start, text: words }: Suggestion): Promise<void> {
  return write(`${text.value.slice(0, start)}${words} `, text.value.slice(cursor.value).trimStart());
}

async function enter(): Promise<void> {
  const chosen = suggestions.value[active.value];
  if (chosen) await take(chosen);
  else if (!error.value) emit('save', text.value.trim());
}
</script>

<template>
  <AppDialog :title="t('own.title')" :lead="t('own.lead')" :width="720" @close="$emit('close')">
    <input
      ref="input"
      v-model="text"
      class="text"
      type="text"
      maxlength="1000"
      autocomplete="off"
      spellcheck="false"
      role="combobox"
      :aria-label="t('own.text')"
      :aria-expanded="suggestions.length > 0"
      :aria-controls="listId"
      :aria-activedescendant="active < 0 ? undefined : `${listId}-${active}`"
      :aria-invalid="!!mistake"
      @input="(track(), (active = -1))"
      @keyup="track"
      @click="track"
      @keydown.down.prevent="active = Math.min(active + 1, suggestions.length - 1)"
      @keydown.up.prevent="active = Math.max(active - 1, -1)"
      @keydown.enter.prevent="enter"
    />
    <div :id="listId" class="row tight suggestions" role="listbox" :aria-label="t('own.suggestions')">
      <span
        v-for="(suggestion, i) in suggestions"
        :id="`${listId}-${i}`"
        :key="suggestion.text"
        class="badge"
        role="option"
        :aria-selected="i === active"
        @click="take(suggestion)"
        >{{ suggestion.text }}</span
      >
    </div>
    <div class="verdict stack tight" role="status">
      <template v-if="mistake">
        <p class="echo">
          {{ text.slice(0, mistake.start) }}<mark>{{ text.slice(mistake.start, mistake.end) }}</mark
          >{{ text.slice(mistake.end) }}
        </p>
        <p class="bad"><CircleAlert /> {{ say(mistake.text) }}</p>
      </template>
      <p v-else-if="error" class="muted">{{ text.trim() && error.start === text.length ? say(error.text) : '' }}</p>
      <template v-else-if="trial && breaches?.length">
        <p class="warn"><CircleAlert /> {{ t('own.broken', { count: breaches.length }) }}</p>
        <BreachLinks class="small" inert :problem="trial" :breaches="breaches.slice(0, 4)" />
      </template>
      <p v-else class="good"><CircleCheck /> {{ t(trial ? 'own.kept' : 'own.understood') }}</p>
    </div>
    <div class="stack tight">
      <h3>{{ t('own.examples') }}</h3>
      <div v-for="example in examples" :key="example">
        <button class="link accent" @click="write(example)">{{ example }}</button>
      </div>
    </div>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!!error" @click="$emit('save', text.trim())">{{ t('action.save') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
input.text {
  min-height: 38px;
  font-size: var(--large);
}
.suggestions {
  align-content: start;
  height: 56px;
  overflow: auto;
}
.badge {
  cursor: pointer;
}
.badge:is(:hover, [aria-selected='true']) {
  color: var(--on-accent);
  background: var(--accent);
}
.verdict {
  min-height: 110px;
}
.echo {
  white-space: pre-wrap;
}
mark {
  color: var(--bad);
  text-decoration: underline wavy;
  background: var(--bad-soft);
}
</style>
