<script setup lang="ts">
import { X } from '@lucide/vue';
import { reactive, ref } from 'vue';
import { COURSE_PERIODS, type Course } from '../../../shared/editing/courses.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import CheckList from '../../components/fields/CheckList.vue';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { weekdayOptions } from '../../components/fields/weekdays.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

/** Without `shift` it adds one. A course with no quota is a meeting. */
const props = defineProps<{ course: Course; shift?: string }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const form = reactive({ ...props.course, quota: props.course.quota && { ...props.course.quota } });
const kind = props.course.quota ? 'course' : 'meeting';
const isSent = ref(false);

/** The other limit gives way. */
function setSeats(field: 'min' | 'max', value?: number): void {
  if (!form.quota) return;
  form.quota[field] = value;
  if ((form.quota.min ?? 0) > (form.quota.max ?? Infinity)) Object.assign(form.quota, { min: value, max: value });
}

function addDate(date: string): void {
  if (date) form.dates = [...new Set([...form.dates, date])].sort();
}

async function save(): Promise<void> {
  if (isSent.value) return;
  isSent.value = true;
  const course = {
    ...form,
    weekdays: [...form.weekdays],
    dates: [...form.dates],
    quota: form.quota && { ...form.quota },
  };
  if (await plans.run({ kind: 'course.save', shift: props.shift, course })) emit('close');
  else isSent.value = false;
}
</script>

<template>
  <AppDialog
    :title="shift ? course.name : t(`${kind}.add`)"
    :lead="t(`${kind}.lead`)"
    :width="680"
    @close="$emit('close')"
  >
    <div class="row bottom">
      <label class="field">
        <span>{{ t('shifts.name') }}</span>
        <input v-model.trim="form.name" type="text" maxlength="80" />
      </label>
      <FormField v-slot="{ label }" :label="t('shifts.hours')">
        <HoursField :value="form.hours" :label="label" required @update="form.hours = $event" />
      </FormField>
    </div>
    <div v-if="form.quota" class="row wide bottom">
      <FormField v-slot="{ label }" :label="t('course.days')">
        <NumberField :value="form.quota.days" :label="label" :min="1" :max="366" @update="form.quota.days = $event" />
      </FormField>
      <SelectField
        :value="form.quota.per"
        :label="t('rules.period')"
        :options="COURSE_PERIODS.map((value) => ({ value, label: t(`period.${value}`) }))"
        @update="form.quota.per = $event"
      />
      <FormField v-for="field in ['min', 'max'] as const" :key="field" v-slot="{ label }" :label="t(`course.${field}`)">
        <NumberField
          :value="form.quota[field]"
          :label="label"
          :min="1"
          :max="100"
          :optional="true"
          @update="setSeats(field, $event)"
        />
      </FormField>
    </div>
    <CheckList
      :label="t(`${kind}.weekdays`)"
      :options="weekdayOptions()"
      :chosen="form.weekdays"
      @update="form.weekdays = $event"
    />
    <div class="row wide bottom">
      <FormField v-slot="{ label }" :label="t('course.addDate')">
        <DateField :key="form.dates.length" :label="label" optional @update="addDate" />
      </FormField>
      <span v-for="date in form.dates" :key="date" class="row tight nowrap">
        {{ formatDate(date) }}
        <IconButton
          :icon="X"
          :label="t('action.removeIt', { name: formatDate(date) })"
          @click="form.dates = form.dates.filter((other) => other !== date)"
        />
      </span>
    </div>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!form.name" @click="save">
        {{ t(shift ? 'action.done' : 'action.add') }}
      </button>
    </template>
  </AppDialog>
</template>
