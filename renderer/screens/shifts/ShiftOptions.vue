<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import { computed } from 'vue';
import { isOpenToAll } from '../../../shared/editing/contract.ts';
import { t } from '../../../shared/messages/translate.ts';
import { isAlongside, isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import type { ShiftTimes } from '../../../shared/plan/format/schema.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import { totalOverlap, wallParts } from '../../../shared/time/clock.ts';
import CheckList from '../../components/fields/CheckList.vue';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

/** What few shifts need: being worked as needed, a priority, a second duty beside it, and hours for holidays. */
const props = defineProps<{ index: number }>();
defineEmits<{ retime: [times: Partial<ShiftTimes>] }>();
const plans = usePlan();
const shift = computed(() => plans.plan.shifts[props.index]);
const label = computed(() => t('field.of', { field: t('shifts.more'), name: codeOf(shift.value) }));
const asNeeded = computed(() => isOpenToAll(plans.problem.context, props.index));
const partners = computed(() =>
  plans.plan.shifts.filter(
    (other) =>
      other !== shift.value &&
      (isOnCall(other) ||
        isOnCall(shift.value) ||
        isAlongside(shift.value, other) ||
        totalOverlap(wallParts(other.hours), wallParts(shift.value.hours)) === 0),
  ),
);
</script>

<template>
  <AppPopover :label="label">
    <template #trigger><IconButton :icon="Ellipsis" :label="label" /></template>
    <div class="stack">
      <div>
        <label class="check"
          ><input
            type="checkbox"
            :checked="asNeeded"
            @change="plans.run({ kind: 'shift.switchAsNeeded', shift: shift.id, on: !asNeeded })"
          />{{ t('shifts.asNeeded') }}</label
        >
        <p class="muted small">{{ t('shifts.asNeededLead') }}</p>
      </div>
      <div v-if="!asNeeded">
        <FormField v-slot="{ label: priority }" :label="t('vacations.priority')"
          ><NumberField
            :value="shift.priority ?? 0"
            :label="priority"
            :min="-1000"
            :max="1000"
            @update="plans.run({ kind: 'shift.update', shift: shift.id, fields: { priority: $event || undefined } })"
        /></FormField>
        <p class="muted small">{{ t('shifts.priorityLead') }}</p>
      </div>
      <CheckList
        :label="t('shifts.alongside')"
        :options="
          partners.map((other) => ({ value: other.id, label: [codeOf(other), other.name].filter(Boolean).join(' ') }))
        "
        :chosen="partners.filter((other) => isAlongside(shift, other)).map(({ id }) => id)"
        @update="plans.run({ kind: 'shift.setAlongside', shift: shift.id, others: $event })"
      />
      <FormField v-slot="{ label: holiday }" :label="t('shifts.holidayHours')">
        <HoursField
          :value="shift.holidayHours"
          :label="holiday"
          :placeholder="t('shifts.same')"
          of-shift
          @update="$emit('retime', { holidayHours: $event || undefined })"
        />
      </FormField>
      <p class="muted small">{{ t('shifts.partsLead') }}</p>
    </div>
  </AppPopover>
</template>
