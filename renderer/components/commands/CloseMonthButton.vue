<script setup lang="ts">
import { Lock, LockOpen } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isHard } from '../../../shared/constraints/score.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { addDays, type IsoDate } from '../../../shared/time/dates.ts';
import { useClock } from '../../stores/clock.ts';
import { useNeighbours } from '../../stores/neighbours.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import FormField from '../fields/FormField.vue';
import SelectField from '../fields/SelectField.vue';
import AppDialog from '../frames/AppDialog.vue';

const plans = usePlan();
const roster = useRoster();
const clock = useClock();
const versions = useVersions();
const chosen = ref<IsoDate>();
const isReopening = ref(false);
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
const firstOpen = computed(() => (closedUntil.value ? addDays(closedUntil.value, 1) : plans.plan.start));
const closing = computed(() => plans.problem.calendar.within(firstOpen.value, chosen.value || undefined));
const count = computed(() => options.value.findIndex(({ value }) => value === chosen.value) + 1);
const unpublished = computed(() => {
  const [{ from, to }, { days }] = [closing.value, plans.problem.calendar];
  const isChanged = (duty: number, cell: number): boolean =>
    from <= cell % days && cell % days <= to && duty !== roster.grid[cell];
  return versions.publishedGrid?.filter(isChanged).length ?? 0;
});
const flaws = computed(() => {
  const { from, to } = closing.value;
  return roster.problems.filter((breach) => isHard(breach) && from <= breach.to && breach.to <= to).length;
});

const openBefore = computed(() => {
  const plan = useNeighbours().previous?.work.plan;
  return plan && plan.closedUntil !== plan.end ? plan.name : undefined;
});

async function run(kind: 'month.close' | 'month.reopen', last: IsoDate): Promise<void> {
  if (await plans.run({ kind, last })) [chosen.value, isReopening.value] = [undefined, false];
}
</script>

<template>
  <button v-if="closedUntil || (ends.length > 0 && plans.isPublished)" @click="chosen = options.at(-1)?.value ?? ''">
    <Lock />{{ t('close.title') }}
  </button>
  <AppDialog
    v-if="isReopening && closedUntil"
    :title="t('close.reopen', { month: formatDate(closedUntil, 'month') })"
    :lead="t('close.reopenLead')"
    :width="560"
    @close="isReopening = false"
  >
    <template #actions>
      <button @click="isReopening = false">{{ t('action.cancel') }}</button>
      <button class="primary" @click="run('month.reopen', closedUntil)">
        {{ t('close.reopen', { month: formatDate(closedUntil, 'month') }) }}
      </button>
    </template>
  </AppDialog>
  <AppDialog
    v-else-if="chosen !== undefined"
    :title="t('close.title')"
    :lead="t('close.lead')"
    :width="560"
    @close="chosen = undefined"
  >
    <div v-if="closedUntil" class="row">
      {{ t('close.state', { date: { date: closedUntil } }) }}
      <button class="push" @click="isReopening = true">
        <LockOpen />{{ t('close.reopen', { month: formatDate(closedUntil, 'month') }) }}
      </button>
    </div>
    <template v-if="chosen">
      <FormField v-slot="{ label }" :label="t('close.through')"
        ><SelectField :value="chosen" :label="label" :options="options" @update="chosen = $event"
      /></FormField>
      <p v-if="flaws > 0" class="banner warn">{{ t('close.flaws', { count: flaws }) }}</p>
      <p v-if="unpublished > 0" class="banner warn">{{ t('close.unpublished', { count: unpublished }) }}</p>
      <p v-if="openBefore" class="banner warn">{{ t('link.closesToo', { name: openBefore }) }}</p>
      <p class="muted">{{ t('close.final') }}</p>
    </template>
    <p v-else-if="firstOpen <= plans.plan.end" class="muted">{{ t('close.next', { month: { month: firstOpen } }) }}</p>
    <template #actions>
      <button @click="chosen = undefined">{{ t('action.cancel') }}</button>
      <button v-if="chosen" class="primary" @click="run('month.close', chosen)">
        {{ count > 1 ? t('close.doMany', { count }) : t('close.do', { month: formatDate(chosen, 'month') }) }}
      </button>
    </template>
  </AppDialog>
</template>
