<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { formatParam, t } from '../../../shared/messages/translate.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan, type Question } from '../../stores/plan.ts';
import DateField from '../fields/DateField.vue';
import FormField from '../fields/FormField.vue';
import AppDialog from '../frames/AppDialog.vue';
import CommandPreview from './CommandPreview.vue';
import { usePreview } from './use-preview.ts';

/** Asks from when new terms hold, or whether worked days are really to change. Any command may lead here. */
const props = defineProps<{ question: Question }>();
const plans = usePlan();
const { start, closedUntil } = plans.plan;
const earliest = closedUntil ? addDays(closedUntil, 1) : start;
const from = ref(usePast().firstUnworked);
const order = computed(
  () => ({ ...props.question.order, ...(props.question.takesDate && { from: from.value }) }) as Order,
);
const foreseen = usePreview(() => order.value);
const changesPast = computed(() => !props.question.takesDate || !!foreseen.value?.preview?.confirmation);
const sentence = computed(() => {
  const text = foreseen.value?.preview?.text;
  const isStep = ['undo', 'redo'].includes(props.question.order.kind);
  if (!text) return '';
  const what = formatParam({ capitalized: { clause: isStep ? (text.params?.what ?? text) : text } });
  return isStep ? t(props.question.order.kind === 'undo' ? 'step.undo' : 'step.redo', { what }) : what;
});

async function confirm(): Promise<void> {
  const { answer } = props.question;
  const confirmed = foreseen.value?.preview?.confirmation;
  // A date that was just typed has no preview on the screen yet. If it has an effect or is refused, that shows first.
  const current = await plans.preview(order.value).catch(() => undefined);
  if (!current || (current.confirmation && current.confirmation !== confirmed) || plans.question?.answer !== answer)
    return;
  // A question that follows from this one takes its place, and must not answer for it.
  plans.question = undefined;
  let isDone = false;
  try {
    isDone = await plans.run(order.value, confirmed);
  } finally {
    answer(isDone);
  }
}
</script>

<template>
  <AppDialog
    :title="t(question.takesDate ? 'terms.title' : 'past.title')"
    :lead="t(question.takesDate ? 'terms.lead' : 'past.lead')"
    :width="680"
    @close="question.answer(false)"
  >
    <p class="sentence">
      <strong>{{ sentence }}</strong>
    </p>
    <div v-if="question.takesDate" class="row bottom wide">
      <FormField v-slot="{ label }" :label="t('team.validFrom')"
        ><DateField :value="from" :label="label" :min="start" @update="from = $event"
      /></FormField>
      <button v-if="from > earliest" class="link accent back" @click="from = earliest">
        {{ t(closedUntil ? 'terms.openMonths' : 'retime.always') }}
      </button>
    </div>
    <CommandPreview :foreseen="foreseen" brief />
    <template #actions>
      <button @click="question.answer(false)">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!foreseen?.preview && foreseen?.order === order" @click="confirm">
        {{ t(changesPast ? 'past.do' : 'retime.do') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.sentence {
  min-height: 1.5em;
}
.back {
  margin-bottom: 6px;
}
</style>
