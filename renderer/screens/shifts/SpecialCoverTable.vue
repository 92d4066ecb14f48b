<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { coursesIn } from '../../../shared/editing/courses.ts';
import { isFlexible, isFreeCover } from '../../../shared/editing/demand.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatWeekday, t } from '../../../shared/messages/translate.ts';
import { trainingDesks } from '../../../shared/plan/desks.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { SpecialCover } from '../../../shared/plan/format/schema.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import { earliest } from '../../../shared/time/dates.ts';
import CheckList from '../../components/fields/CheckList.vue';
import DateField from '../../components/fields/DateField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { weekdayOptions } from '../../components/fields/weekdays.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { HEADS, withHeads } from './heads.ts';

const PAGE = 30;
const WEIGHTS = ['underWeight', 'overWeight'] as const;
const plans = usePlan();
const listed = ref(PAGE);
/** The dates of courses, the seats of trainees and the shifts that the demand staffs are entered elsewhere. */
const entries = computed(() => {
  const { plan } = plans;
  const [courses, seats] = [coursesIn(plan).map(({ shift }) => shift), trainingDesks(plan)];
  return plan.specialCover.filter((entry) => {
    const shift = plan.shifts.find(({ id }) => id === entry.shift);
    if (!shift || entry.min !== 0 || entry.max === 0) return true;
    const isSeat = seats.has(shift.type) && !entry.from && !entry.to && !entry.weekdays;
    return !(courses.includes(shift) || isSeat || (isFreeCover(entry) && isFlexible(plan, shift)));
  });
});
const shifts = computed(() => plans.plan.shifts.map((shift) => ({ value: shift.id, label: codeOf(shift) })));
const entryName = (index: number): string => t('special.entry', { number: index + 1 });
const labelOf = (field: MessageKey, index: number): string =>
  t('field.of', { field: t(field), name: entryName(index) });

function update(index: number, fields: Partial<SpecialCover>): void {
  void plans.run({ kind: 'cover.update', entry: entryKey(entries.value[index]), fields });
}

/** A first date alone most often means that single day. */
function setFrom(index: number, from: string): void {
  const { to, weekdays } = entries.value[index];
  update(index, { from: from || undefined, to: from && (to ? to < from : !weekdays) ? from : to });
}

function add(): void {
  const { id, cover } = plans.plan.shifts[0];
  const from = earliest(usePast().firstUnworked, plans.plan.end);
  void plans.run({ kind: 'cover.add', cover: { shift: id, from, to: from, min: cover.weekday, max: cover.weekday } });
  listed.value = Math.max(listed.value, entries.value.length);
}

function setWeekdays(index: number, weekdays: number[]): void {
  const { from, to } = entries.value[index];
  update(index, {
    weekdays: weekdays.length > 0 ? weekdays : undefined,
    ...(from === to && { from: undefined, to: undefined }),
  });
}
</script>

<template>
  <section class="card stack">
    <div class="row">
      <div>
        <h2>{{ t('special.title') }}</h2>
        <p class="muted">{{ t('special.lead') }}</p>
      </div>
      <button class="push" @click="add"><Plus />{{ t('special.add') }}</button>
    </div>
    <div v-if="entries.length > 0" class="scroller">
      <table>
        <thead>
          <tr>
            <th colspan="2">{{ t('special.shift') }}</th>
            <th>{{ t('special.days') }}</th>
            <th>{{ t('field.from') }}</th>
            <th>{{ t('field.until') }}</th>
            <th v-for="field in [...HEADS, ...WEIGHTS]" :key="field">{{ t(`special.${field}`) }}</th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="(entry, index) in entries.slice(0, listed)" :key="index">
            <td>
              <input
                type="checkbox"
                :checked="entry.enabled !== false"
                :aria-label="t('rules.enabled', { name: entryName(index) })"
                @change="update(index, { enabled: entry.enabled === false ? undefined : false })"
              />
            </td>
            <td>
              <SelectField
                :value="entry.shift"
                :label="labelOf('special.shift', index)"
                :options="shifts"
                @update="update(index, { shift: $event })"
              />
            </td>
            <td>
              <AppPopover :label="labelOf('special.days', index)">
                <template #trigger
                  ><button class="blank">
                    {{
                      entry.weekdays?.map((day) => formatWeekday(day, 'shortWeekday')).join(', ') ??
                      t('special.everyDay')
                    }}
                  </button></template
                >
                <CheckList
                  :label="t('special.days')"
                  :options="weekdayOptions()"
                  :chosen="entry.weekdays"
                  @update="setWeekdays(index, $event)"
                />
                <p class="muted small">{{ t('special.daysHint') }}</p>
              </AppPopover>
            </td>
            <td>
              <DateField
                :value="entry.from"
                :label="labelOf('field.from', index)"
                optional
                @update="setFrom(index, $event)"
              />
            </td>
            <td>
              <DateField
                :value="entry.to"
                :label="labelOf('field.until', index)"
                :min="entry.from"
                optional
                @update="update(index, { to: $event || undefined })"
              />
            </td>
            <td v-for="field in HEADS" :key="field">
              <NumberField
                :value="entry[field]"
                :label="labelOf(`special.${field}`, index)"
                :optional="true"
                @update="update(index, withHeads(entry, field, $event))"
              />
            </td>
            <td v-for="field in WEIGHTS" :key="field">
              <NumberField
                v-if="entry.ideal !== undefined"
                :value="entry[field] ?? 1"
                :label="labelOf(`special.${field}`, index)"
                :step="1"
                @update="update(index, { [field]: $event })"
              />
            </td>
            <td class="figure">
              <IconButton
                :icon="Trash2"
                :label="t('action.removeIt', { name: entryName(index) })"
                @click="plans.run({ kind: 'cover.remove', entry: entryKey(entry) })"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <button v-if="entries.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
  </section>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
}
table :is(th, td) {
  padding-inline: 4px;
}
</style>
