<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { uniqueId } from '../../../shared/editing/lists.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDate, formatPercent, formatWeekday, t } from '../../../shared/messages/translate.ts';
import { SUPPLEMENT_DAYS, type Supplement, type SupplementTerms } from '../../../shared/plan/format/schema.ts';
import { NIGHT } from '../../../shared/plan/hours/duty-time.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { CREDIT_SHARE } from '../../../shared/report/hours/night-work.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import { setsIn } from '../../../shared/rules/sets/sets.ts';
import CheckList from '../../components/fields/CheckList.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import TextField from '../../components/fields/TextField.vue';
import { tick } from '../../components/fields/commit.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const supplements = computed(() => plans.plan.supplements ?? []);
const canOverlap = computed(() => supplements.value.length > 1);
const dayName = (day: (typeof SUPPLEMENT_DAYS)[number], style?: 'shortWeekday'): string =>
  day === 'holiday' ? t('legend.holiday') : formatWeekday(SUPPLEMENT_DAYS.indexOf(day) + 1, style);
const labelOf = (field: MessageKey, supplement: Supplement): string =>
  t('field.of', { field: t(field), name: nameOf(supplement) });

function update(index: number, fields: Partial<SupplementTerms>): void {
  void plans.run({ kind: 'supplement.setTerms', supplement: supplements.value[index].id, fields });
}

/** From when and until when it counts, and up to when it had other terms. */
function datesOf({ from, to, earlier = [] }: Supplement): string {
  const { start } = plans.plan;
  return [
    ...(from && from > start ? [t('terms.since', { date: formatDate(from, 'date') })] : []),
    ...earlier
      .filter(({ until }) => until >= start)
      .map(({ hours, timeShare = 0, until }) =>
        t('retime.earlier', {
          hours: `${formatHours(hours)}, ${formatPercent(timeShare)}`,
          date: formatDate(until, 'date'),
        }),
      ),
    ...(to ? [t('terms.ended', { date: formatDate(to, 'date') })] : []),
  ].join('; ');
}

/** The two that most centres have come first. */
function add(): void {
  const usual: Supplement[] = [
    {
      id: 'night',
      name: t('system.night'),
      hours: NIGHT,
      ...(setsIn(plans.plan).includes('swiss') && { timeShare: CREDIT_SHARE }),
    },
    { id: 'sunday', name: t('supplement.sunday'), hours: '00:00-24:00', days: ['sunday', 'holiday'] },
    { id: uniqueId('Z'), name: t('supplement.new'), hours: '20:00-23:00' },
  ];
  const [supplement] = usual.filter(({ id }) => !supplements.value.some((other) => other.id === id));
  void plans.run({ kind: 'supplement.add', supplement });
}
</script>

<template>
  <div class="row">
    <div>
      <h3>{{ t('supplement.title') }}</h3>
      <p class="muted">{{ t('supplement.lead') }}</p>
    </div>
    <button class="push" @click="add"><Plus />{{ t('supplement.add') }}</button>
  </div>
  <table v-if="supplements.length > 0">
    <thead>
      <tr>
        <th>{{ t('shifts.name') }}</th>
        <th>{{ t('shifts.hours') }}</th>
        <th>{{ t('special.days') }}</th>
        <th>{{ t('supplement.share') }}</th>
        <th v-if="canOverlap" :title="t('supplement.onlyHighestLead')">
          {{ t('supplement.onlyHighest') }}
        </th>
        <ActionsHeading />
      </tr>
    </thead>
    <tbody>
      <tr v-for="(supplement, index) in supplements" :key="supplement.id">
        <td>
          <TextField
            class="name"
            :value="nameOf(supplement)"
            :label="labelOf('shifts.name', supplement)"
            required
            @update="plans.run({ kind: 'supplement.rename', supplement: supplement.id, name: $event })"
          />
          <p v-if="datesOf(supplement)" class="muted small">{{ datesOf(supplement) }}</p>
        </td>
        <td>
          <HoursField
            :value="supplement.hours"
            :label="labelOf('shifts.hours', supplement)"
            required
            @update="update(index, { hours: $event })"
          />
        </td>
        <td>
          <AppPopover :label="labelOf('special.days', supplement)">
            <template #trigger
              ><button class="blank">
                {{ supplement.days?.map((day) => dayName(day, 'shortWeekday')).join(', ') ?? t('special.everyDay') }}
              </button></template
            >
            <CheckList
              :label="t('special.days')"
              :options="SUPPLEMENT_DAYS.map((value) => ({ value, label: dayName(value) }))"
              :chosen="supplement.days"
              @update="update(index, { days: $event.length > 0 ? $event : undefined })"
            />
          </AppPopover>
        </td>
        <td class="nowrap">
          <NumberField
            :value="Math.round((supplement.timeShare ?? 0) * 10_000) / 100"
            :label="labelOf('supplement.share', supplement)"
            :max="500"
            :step="5"
            @update="update(index, { timeShare: $event / 100 || undefined })"
          />
          %
        </td>
        <td v-if="canOverlap">
          <input
            type="checkbox"
            :checked="!!supplement.onlyHighest"
            :aria-label="labelOf('supplement.onlyHighest', supplement)"
            @change="
              tick(
                $event,
                (on) => update(index, { onlyHighest: on || undefined }),
                () => !!supplements[index].onlyHighest,
              )
            "
          />
        </td>
        <td class="figure">
          <IconButton
            :icon="Trash2"
            :label="t('action.removeIt', { name: nameOf(supplement) })"
            @click="plans.run({ kind: 'supplement.remove', supplement: supplement.id })"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.name {
  width: 160px;
}
</style>
