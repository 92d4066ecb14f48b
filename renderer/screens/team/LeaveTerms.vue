<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { inYear, yearOf } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const inPlan = (date: string): string => inYear(date, yearOf(plans.plan.start));
const USUAL_LAPSE = '2000-03-31';

function set(fields: Pick<Plan, 'leaveLapsesAfter' | 'wholeLeaveAfterJune'>): void {
  void plans.run({ kind: 'leave.setTerms', fields });
}
</script>

<template>
  <div class="row">
    <label class="check">
      <input
        type="checkbox"
        :checked="!!plans.plan.leaveLapsesAfter"
        @change="set({ leaveLapsesAfter: plans.plan.leaveLapsesAfter ? undefined : inPlan(USUAL_LAPSE) })"
      />{{ t(plans.plan.leaveLapsesAfter ? 'leave.lapsesAfter' : 'leave.lapses') }}
    </label>
    <DateField
      v-if="plans.plan.leaveLapsesAfter"
      :value="inPlan(plans.plan.leaveLapsesAfter)"
      :label="t('field.until')"
      @update="set({ leaveLapsesAfter: $event })"
    />
  </div>
  <label class="check">
    <input
      type="checkbox"
      :checked="plans.plan.wholeLeaveAfterJune"
      @change="set({ wholeLeaveAfterJune: !plans.plan.wholeLeaveAfterJune || undefined })"
    />{{ t('leave.wholeAfterJune') }}
  </label>
</template>
