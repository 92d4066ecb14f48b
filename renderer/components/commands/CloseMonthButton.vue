<script setup lang="ts">
import { Lock, LockOpen } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isHard } from '../../../shared/constraints/score.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { addDays, type IsoDate } from '../../../shared/time/dates.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import FormField from '../fields/FormField.vue';
import SelectField from '../fields/SelectField.vue';
import AppDialog from '../frames/AppDialog.vue';

const plans = usePlan();
const roster = useRoster();
const clock = useClock();
const chosen = ref<IsoDate>();
const closedUntil = computed(() => plans.plan.closedUntil);
/** The last day of each month that is over. */
const ends = computed(() => {
  const { calendar } = plans.problem;
  return calendar
    .months()
    .map(({ to }) => calendar.dates[to])
    .filter((date) => date < clock.today);
});
const options = computed(() =>
  ends.value
    .filter((date) => date > (closedUntil.value ?? ''))
    .map((value) => ({ value, label: formatDate(value, 'month') })),
);
const flaws = computed(() => {
  const { from, to } = plans.problem.calendar.within(
    closedUntil.value && addDays(closedUntil.value, 1),
    chosen.value || undefined,
  );
  return roster.problems.filter((breach) => isHard(breach) && from <= breach.to && breach.to <= to).length;
});

async function run(kind: 'month.close' | 'month.reopen', last: IsoDate): Promise<void> {
  if (await plans.run({ kind, last })) chosen.value = undefined;
}
</script>

<template>
  <button v-if="closedUntil || (ends.length > 0 && plans.isPublished)" @click="chosen = options.at(-1)?.value ?? ''">
    <Lock />{{ t('close.title') }}
  </button>
  <AppDialog
    v-if="chosen !== undefined"
    :title="t('close.title')"
    :lead="t('close.lead')"
    :width="560"
    @close="chosen = undefined"
  >
    <div v-if="closedUntil" class="row">
      {{ t('close.state', { date: { date: closedUntil } }) }}
      <button class="push" @click="run('month.reopen', closedUntil)">
        <LockOpen />{{ t('close.reopen', { month: formatDate(closedUntil, 'month') }) }}
      </button>
    </div>
    <template v-if="chosen">
      <FormField v-slot="{ label }" :label="t('close.through')"
        ><SelectField :value="chosen" :label="label" :options="options" @update="chosen = $event"
      /></FormField>
      <p v-if="flaws > 0" class="banner warn">{{ t('close.flaws', { count: flaws }) }}</p>
      <p class="muted">{{ t('close.final') }}</p>
    </template>
    <template #actions>
      <button @click="chosen = undefined">{{ t('action.cancel') }}</button>
      <button v-if="chosen" class="primary" @click="run('month.close', chosen)">
        {{ t('close.do', { month: formatDate(chosen, 'month') }) }}
      </button>
    </template>
  </AppDialog>
</template>
