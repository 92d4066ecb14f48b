<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { isOutsideRotation } from '../../../shared/plan/duties/rotation.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { addDays, daysBetween, latest } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';

const USUAL_DAYS = 56;
const props = defineProps<{ index: number }>();
const plans = usePlan();
const employee = computed(() => plans.plan.employees[props.index]);
const protections = computed(() =>
  plans.plan.rules.flatMap((rule, at) =>
    rule.kind === 'protection' && rule.employees?.join() === employee.value.id ? { rule, at } : [],
  ),
);
const hasClasses = computed(() => plans.plan.rules.some(({ workers }) => workers));
const isOutside = computed(() => isOutsideRotation(plans.problem.context, employee.value));

function add(): void {
  const from = latest(useClock().today, plans.plan.start);
  const to = addDays(from, USUAL_DAYS - 1);
  const employees = [employee.value.id];
  void plans.run({
    kind: 'rule.add',
    rule: { kind: 'protection', employees, between: '20:00-06:00', max: 9, from, to },
  });
}

function update(at: number, fields: Record<string, unknown>): void {
  void plans.run({ kind: 'rule.update', entry: entryKey(plans.plan.rules[at]), fields });
}

/** The end moves along, so that a later start is never refused. */
function begin(at: number, { from = plans.plan.start, to }: Rule, date: string): void {
  update(at, { from: date, to: to && to < date ? addDays(to, daysBetween(from, date)) : to });
}
</script>

<template>
  <label v-if="hasClasses" class="check"
    ><input
      type="checkbox"
      :checked="isOutside"
      @change="plans.run({ kind: 'person.update', employee: employee.id, fields: { outsideRotation: !isOutside } })"
    />{{ t('team.outsideRotation') }} <span class="muted">{{ t('team.outsideHint') }}</span></label
  >
  <label class="check"
    ><input
      type="checkbox"
      :checked="!!employee.volunteers"
      @change="
        plans.run({
          kind: 'person.update',
          employee: employee.id,
          fields: { volunteers: !employee.volunteers || undefined },
        })
      "
    />{{ t('team.volunteers') }} <span class="muted">{{ t('team.volunteersHint') }}</span></label
  >
  <div class="row">
    <div>
      <h3>{{ t('ruleName.protection') }}</h3>
      <p class="muted">{{ t('team.protectionLead') }}</p>
    </div>
    <button class="push" @click="add"><Plus />{{ t('team.addProtection') }}</button>
  </div>
  <div v-for="{ rule, at } in protections" :key="at" class="row wide bottom">
    <FormField v-slot="{ label }" :label="t('blank.between')">
      <HoursField :value="rule.between" :label="label" required @update="update(at, { between: $event })" />
    </FormField>
    <FormField v-slot="{ label }" :label="t('blank.max')"
      ><NumberField
        :value="rule.max"
        :label="label"
        :max="24"
        :step="0.5"
        :optional="true"
        @update="update(at, { max: $event })"
    /></FormField>
    <FormField v-slot="{ label }" :label="t('field.from')">
      <DateField :value="rule.from" :label="label" @update="begin(at, rule, $event)" />
    </FormField>
    <FormField v-slot="{ label }" :label="t('field.until')">
      <DateField
        :value="rule.to"
        :label="label"
        :min="rule.from"
        optional
        @update="update(at, { to: $event || undefined })"
      />
    </FormField>
    <IconButton
      :icon="Trash2"
      :label="t('action.remove')"
      @click="plans.run({ kind: 'rule.remove', entry: entryKey(rule) })"
    />
  </div>
</template>
