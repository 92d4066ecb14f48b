<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { isFlexible } from '../../../shared/editing/demand.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDates, formatWeekday, t } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { listed } from '../../../shared/plan/format/own-part.ts';
import type { HourlyDemand } from '../../../shared/plan/format/schema.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { countedShifts } from '../../../shared/plan/needs/hourly.ts';
import { describeRule, formatHours, withArticle } from '../../../shared/report/sentences.ts';
import { barredShifts } from '../../../shared/report/verdict/barred-shifts.ts';
import { IMPORTANCE, importanceOf, IMPORTANCES } from '../../../shared/rules/importance.ts';
import { apartFrom, DAY, wallParts, wallSpan, type Span } from '../../../shared/time/clock.ts';
import { earliest, latest } from '../../../shared/time/dates.ts';
import CheckList from '../../components/fields/CheckList.vue';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { weekdayOptions } from '../../components/fields/weekdays.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import { HEADS, withHeads } from './heads.ts';

const HOLIDAYS = { usual: undefined, always: true, never: false };
const HOLIDAY_CHOICES = ['usual', 'always', 'never'] as const;
defineEmits<{ add: [] }>();
const plans = usePlan();
const entries = computed(() => plans.plan.demand ?? []);
const hasIdeal = computed(() => entries.value.some(({ ideal }) => ideal !== undefined));
const optionsOf = (list: 'shiftTypes' | 'groups'): { value: string; label: string }[] =>
  plans.plan[list].map((item) => ({ value: item.id, label: nameOf(item) }));
const nameOfEntry = ({ hours }: HourlyDemand): string => t('demand.entry', { hours: formatHours(hours) });
const labelOf = (field: MessageKey, entry: HourlyDemand): string =>
  t('field.of', { field: t(field), name: nameOfEntry(entry) });
const holidaysOf = ({ onHolidays }: HourlyDemand): keyof typeof HOLIDAYS =>
  HOLIDAY_CHOICES.find((choice) => HOLIDAYS[choice] === onHolidays) ?? 'usual';

/** The shifts that could meet a demand, and any that the optimizer staffs already. */
const shifts = computed(() => {
  const { context } = plans.problem;
  const counted = entries.value.map((entry) => countedShifts(context, entry));
  return plans.plan.shifts.filter(
    (shift, index) => !context.asNeeded[index] && (isFlexible(plans.plan, shift) || counted.some((own) => own[index])),
  );
});

/** Staffed by the demand, though some of their hours lie outside it. Those may be left empty. */
const unasked = computed(() => {
  const { context } = plans.problem;
  const around = (hours: string): Span[] =>
    [-DAY, 0, DAY].map((by) => ({ start: wallSpan(hours).start + by, end: wallSpan(hours).end + by }));
  return shifts.value.filter((shift) => {
    const own = entries.value.filter((entry) => countedShifts(context, entry)[plans.plan.shifts.indexOf(shift)]);
    const left = apartFrom(
      wallParts(shift.hours),
      own.flatMap(({ hours }) => around(hours)),
    );
    return isFlexible(plans.plan, shift) && left.length > 0;
  });
});

const barred = computed(() =>
  barredShifts(plans.problem).map(({ rule, shifts: own }) =>
    t('demand.barred', {
      shifts: own.map((shift) => codeOf(plans.plan.shifts[shift])),
      rule: withArticle(rule, describeRule(plans.plan, rule)),
    }),
  ),
);
const isUncapped = computed(
  () => shifts.value.some((one) => isFlexible(plans.plan, one)) && entries.value.every(({ max }) => max === undefined),
);

function update(entry: HourlyDemand, fields: Partial<HourlyDemand>): void {
  void plans.run({ kind: 'demand.update', entry: entryKey(entry), fields });
}

function daysOf(entry: HourlyDemand): string {
  const { weekdays, from, to, onHolidays } = entry;
  return [
    weekdays?.map((day) => formatWeekday(day, 'shortWeekday')).join(', ') ?? t('special.everyDay'),
    ...(onHolidays === undefined ? [] : [t(onHolidays ? 'demand.withHolidays' : 'demand.withoutHolidays')]),
    ...((from ?? to)
      ? [formatDates(from ?? earliest(plans.plan.start, to ?? ''), to ?? latest(plans.plan.end, from ?? ''))]
      : []),
  ].join(' · ');
}

function scopeOf({ types = [], groups = [] }: HourlyDemand): string {
  const named = [
    ...optionsOf('shiftTypes').filter(({ value }) => types.includes(value)),
    ...optionsOf('groups').filter(({ value }) => groups.includes(value)),
  ];
  return named.map(({ label }) => label).join(', ') || t('demand.anyone');
}
</script>

<template>
  <section id="demand" class="card stack">
    <div class="row">
      <div>
        <h2>{{ t('demand.title') }}</h2>
        <p class="muted">{{ t('demand.lead') }}</p>
      </div>
      <button class="push" @click="$emit('add')"><Plus />{{ t('demand.addHours') }}</button>
    </div>
    <div class="scroller">
      <table>
        <thead>
          <tr>
            <th>{{ t('shifts.hours') }}</th>
            <th v-for="field in HEADS" :key="field">{{ t(`special.${field}`) }}</th>
            <th v-if="hasIdeal">{{ t('demand.importance') }}</th>
            <th>{{ t('special.days') }}</th>
            <th>{{ t('demand.who') }}</th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="(entry, index) in entries" :key="index">
            <td>
              <HoursField
                :value="entry.hours"
                :label="labelOf('shifts.hours', entry)"
                required
                @update="update(entry, { hours: $event })"
              />
            </td>
            <td v-for="field in HEADS" :key="field">
              <NumberField
                :value="entry[field]"
                :label="labelOf(`special.${field}`, entry)"
                :optional="true"
                @update="update(entry, withHeads(entry, field, $event))"
              />
            </td>
            <td v-if="hasIdeal">
              <SelectField
                v-if="entry.ideal !== undefined"
                :value="importanceOf(entry.underWeight ?? 1)"
                :label="labelOf('demand.importance', entry)"
                :options="IMPORTANCES.map((value) => ({ value, label: t(`demand.${value}`) }))"
                @update="update(entry, { underWeight: IMPORTANCE[$event] })"
              />
            </td>
            <td>
              <AppPopover :label="labelOf('special.days', entry)">
                <template #trigger
                  ><button class="blank">{{ daysOf(entry) }}</button></template
                >
                <CheckList
                  :label="t('special.days')"
                  :options="weekdayOptions()"
                  :chosen="entry.weekdays"
                  @update="update(entry, { weekdays: listed($event) })"
                />
                <FormField v-slot="{ label }" :label="t('demand.onHolidays')">
                  <SelectField
                    :value="holidaysOf(entry)"
                    :label="label"
                    :options="HOLIDAY_CHOICES.map((value) => ({ value, label: t(`demand.holidays.${value}`) }))"
                    @update="update(entry, { onHolidays: HOLIDAYS[$event] })"
                  />
                </FormField>
                <div class="row">
                  <FormField v-slot="{ label }" :label="t('field.from')">
                    <DateField
                      :value="entry.from"
                      :label="label"
                      :max="entry.to"
                      optional
                      @update="update(entry, { from: $event || undefined })"
                    />
                  </FormField>
                  <FormField v-slot="{ label }" :label="t('field.until')">
                    <DateField
                      :value="entry.to"
                      :label="label"
                      :min="entry.from"
                      optional
                      @update="update(entry, { to: $event || undefined })"
                    />
                  </FormField>
                </div>
              </AppPopover>
            </td>
            <td>
              <AppPopover :label="labelOf('demand.who', entry)">
                <template #trigger
                  ><button class="blank">{{ scopeOf(entry) }}</button></template
                >
                <CheckList
                  :label="t('demand.onlyTypes')"
                  :options="optionsOf('shiftTypes')"
                  :chosen="entry.types"
                  @update="update(entry, { types: listed($event) })"
                />
                <CheckList
                  :label="t('demand.onlyGroups')"
                  :options="optionsOf('groups')"
                  :chosen="entry.groups"
                  @update="update(entry, { groups: listed($event) })"
                />
                <p class="muted small">{{ t('demand.whoHint') }}</p>
              </AppPopover>
            </td>
            <td class="figure">
              <IconButton
                :icon="Trash2"
                :label="t('action.removeIt', { name: nameOfEntry(entry) })"
                @click="plans.run({ kind: 'demand.remove', entry: entryKey(entry) })"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <fieldset class="stack tight">
      <legend>{{ t('demand.flexibleLead') }}</legend>
      <div class="row wide">
        <label v-for="shift in shifts" :key="shift.id" class="check">
          <input
            type="checkbox"
            :checked="isFlexible(plans.plan, shift)"
            @change="plans.run({ kind: 'shift.switchFlexible', shift: shift.id, on: !isFlexible(plans.plan, shift) })"
          />{{ codeOf(shift) }} {{ formatHours(shift.hours) }}
        </label>
      </div>
      <p v-if="unasked.length > 0" class="warn small">{{ t('demand.unasked', { shifts: unasked.map(codeOf) }) }}</p>
      <p v-for="text in barred" :key="text" class="warn small">{{ text }}</p>
      <p v-if="isUncapped" class="muted small">{{ t('demand.uncapped', { field: t('special.max') }) }}</p>
    </fieldset>
  </section>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
}
</style>
