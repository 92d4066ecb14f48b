<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { formatDate, formatDates, formatWeekday, say, t } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { ownPart } from '../../../shared/plan/format/own-part.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Leave } from '../../../shared/report/hours/leave.ts';
import { describeAbsence, describeWish } from '../../../shared/report/sentences.ts';
import type { CellEntries } from '../../../shared/report/verdict/cell-notes.ts';
import NumberField from '../../components/fields/NumberField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import type { Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';
import { describeLeave } from '../hours/columns.ts';
import { isOverdrawn } from '../hours/use-leave.ts';

const props = defineProps<{ position?: Position; entries?: CellEntries; leave?: Leave; turns?: string[] }>();
const plans = usePlan();

const lines = computed(() => {
  const { plan } = plans;
  const absences = (props.entries?.absences ?? []).map((index) => {
    const { from, to, weekdays } = plan.absences[index];
    const when = weekdays
      ? t('entry.weekly', { days: weekdays.map((day) => formatWeekday(day)), dates: formatDates(from, to) })
      : formatDates(from, to);
    return { list: 'absences' as const, index, what: say(describeAbsence(plan, plan.absences[index])), when };
  });
  const wishes = (props.entries?.wishes ?? []).map((index) => {
    const { date, repeatUntil, weight = 1 } = plan.preferences[index];
    const when = repeatUntil
      ? t('entry.weekly', { days: formatDate(date, 'weekday'), dates: formatDates(date, repeatUntil) })
      : formatDate(date);
    const what = say(describeWish(plan, plan.preferences[index]));
    return {
      list: 'preferences' as const,
      index,
      what: weight === 1 ? what : t('entry.weighted', { entry: what, weight }),
      when,
    };
  });
  return [...absences, ...wishes];
});

/** Not those that are only read from a linked plan. */
const absenceCount = computed(() => ownPart(plans.plan).absences.length);
</script>

<template>
  <section class="card entries row wide" :aria-label="t('absences.entries')">
    <template v-if="position && plans.plan.employees[position.employee]">
      <strong>{{ nameOf(plans.plan.employees[position.employee]) }}</strong>
      <span v-for="turn in turns" :key="turn" class="badge">{{ turn }}</span>
      <span v-if="lines.length === 0" class="muted">{{ t('absences.nothing') }}</span>
      <span v-for="{ list, index, what, when } in lines" :key="list + index" class="row">
        {{ what }} <span class="muted">{{ when }}</span>
        <label v-if="list === 'absences' && leave" class="row tight muted small"
          >{{ t('kinds.credited')
          }}<NumberField
            :value="plans.plan.absences[index].creditedHours"
            :placeholder="t('kinds.usual')"
            :label="t('field.of', { field: t('kinds.credited'), name: what })"
            :max="72"
            :step="0.25"
            :optional="true"
            @update="
              plans.run({
                kind: 'absence.update',
                entry: entryKey(plans.plan.absences[index]),
                fields: { creditedHours: $event },
              })
            "
        /></label>
        <IconButton
          :icon="Trash2"
          :label="t('action.removeIt', { name: what })"
          @click="
            plans.run({
              kind: list === 'absences' ? 'absence.remove' : 'wish.remove',
              entry: entryKey(plans.plan[list][index]),
            })
          "
        />
      </span>
      <span v-if="leave" class="push small" :class="isOverdrawn(leave) ? 'bad' : 'muted'">{{
        describeLeave(leave)
      }}</span>
    </template>
    <span v-else class="muted">{{
      t('absences.summary', { absences: absenceCount, wishes: plans.plan.preferences.length })
    }}</span>
  </section>
</template>

<style scoped>
.entries {
  flex: none;
  min-height: 46px;
  padding: 6px 14px;
}
</style>
