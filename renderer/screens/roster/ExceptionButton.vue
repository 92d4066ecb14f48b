<script setup lang="ts">
import { computed, ref } from 'vue';
import { isHard, type Breach } from '../../../shared/constraints/score.ts';
import { t } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { departuresIn, exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import ExceptionForm from '../../components/commands/ExceptionForm.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

/** Records a broken must as an exception, or withdraws that. It shows nothing for a must that never gives way. */
const props = defineProps<{ breach: Breach }>();
const plans = usePlan();
const roster = useRoster();
const isOpen = ref(false);
const reason = ref('');
const recorded = computed(() => exceptionFor(plans.problem.context, props.breach));
const departure = computed(() =>
  isHard(props.breach)
    ? departuresIn(
        plans.problem.context,
        roster.problems.filter(
          (one) => one.constraint.source.kind === 'rule' && one.employees[0] === props.breach.employees[0],
        ),
      ).find(({ breaches }) => breaches.includes(props.breach))
    : undefined,
);

async function record(): Promise<void> {
  const entries = departure.value ? [departure.value.entry] : [];
  if (await roster.run({ kind: 'exception.record', entries, reason: reason.value })) isOpen.value = false;
}
</script>

<template>
  <button
    v-if="recorded"
    class="link accent small"
    @click="roster.run({ kind: 'exception.remove', entry: entryKey(recorded) })"
  >
    {{ t('exception.withdraw') }}
  </button>
  <button v-else-if="departure" class="link accent small" @click="isOpen = true">{{ t('exception.record') }}</button>
  <AppDialog v-if="isOpen && departure" :title="t('exception.record')" :width="620" @close="isOpen = false">
    <ExceptionForm v-model="reason" :problem="plans.problem" :grid="roster.grid" :departures="[departure]" />
    <template #actions>
      <button @click="isOpen = false">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!reason.trim()" @click="record">{{ t('exception.record') }}</button>
    </template>
  </AppDialog>
</template>
