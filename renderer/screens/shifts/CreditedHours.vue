<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import type { Shift, ShiftTimes } from '../../../shared/plan/format/schema.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { usualCredit, wallLength } from '../../../shared/plan/hours/duty-time.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import TimeField from '../../components/fields/TimeField.vue';
import { tick } from '../../components/fields/commit.ts';
import AppPopover from '../../components/frames/AppPopover.vue';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ shift: Shift }>();
defineEmits<{ update: [fields: Partial<ShiftTimes>] }>();
const plans = usePlan();
const weekday = computed(() => usualCredit(props.shift, 'weekday') / HOUR);
const weekend = computed(() => usualCredit(props.shift, 'weekend') / HOUR);
const hasBreak = computed(() => !isOnCall(props.shift) && weekday.value * HOUR < wallLength(props.shift.hours));
const label = computed(() => t('field.of', { field: t('statistics.hours'), name: codeOf(props.shift) }));
</script>

<template>
  <AppPopover :label="label">
    <template #trigger>
      <button class="blank">
        <span class="nowrap">{{
          isOnCall(shift) && weekend === 0
            ? t('system.onCall')
            : weekday === weekend
              ? t('unit.hours', { count: weekday })
              : t('shifts.creditedBoth', { weekday, weekend })
        }}</span>
      </button>
    </template>
    <label class="check"
      ><input
        type="checkbox"
        :checked="isOnCall(shift)"
        @change="
          tick(
            $event,
            (on) => plans.run({ kind: 'shift.switchOnCall', shift: shift.id, on }),
            () => isOnCall(shift),
          )
        "
      />{{ t('shifts.isOnCall') }}</label
    >
    <div v-if="!isOnCall(shift) || weekend > 0" class="row wide">
      <label class="field"
        ><span>{{ t('shifts.creditedWeekday') }}</span
        ><NumberField
          :value="shift.creditedHours"
          :placeholder="formatNumber(weekday)"
          :label="t('shifts.creditedWeekday')"
          :max="72"
          :step="0.25"
          :optional="true"
          @update="$emit('update', { creditedHours: $event })"
      /></label>
      <label class="field"
        ><span>{{ t('shifts.creditedWeekend') }}</span
        ><NumberField
          :value="shift.weekendCreditedHours"
          :placeholder="formatNumber(weekend)"
          :label="t('shifts.creditedWeekend')"
          :max="72"
          :step="0.25"
          :optional="true"
          @update="$emit('update', { weekendCreditedHours: $event })"
      /></label>
    </div>
    <p class="muted small">{{ t('shifts.creditedLead', { length: wallLength(shift.hours) / HOUR }) }}</p>
    <template v-if="plans.plan.supplements && (hasBreak || shift.breakAt)">
      <FormField v-slot="{ label: begins }" :label="t('shifts.breakAt')">
        <TimeField :value="shift.breakAt" :label="begins" @update="$emit('update', { breakAt: $event || undefined })" />
      </FormField>
      <p class="muted small">{{ t('shifts.breakAtLead') }}</p>
    </template>
    <template v-if="keepsAccounts(plans.plan)">
      <FormField v-slot="{ label: paid }" :label="t('shifts.paid')">
        <NumberField
          :value="shift.paidHours"
          :placeholder="formatNumber(weekday)"
          :label="paid"
          :max="72"
          :step="0.25"
          :optional="true"
          @update="$emit('update', { paidHours: $event })"
        />
      </FormField>
      <p class="muted small">{{ t('shifts.paidLead') }}</p>
    </template>
  </AppPopover>
</template>
