<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { say, t } from '../../../shared/messages/translate.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { describeRange, describeSelection } from '../../../shared/report/sentences.ts';
import type { Blank, Selection } from '../../../shared/rules/define.ts';
import type { Rule } from '../../../shared/rules/library.ts';
import AppPopover from '../../components/AppPopover.vue';
import CheckList from '../../components/CheckList.vue';
import IconButton from '../../components/IconButton.vue';
import NumberField from '../../components/NumberField.vue';
import SelectField from '../../components/SelectField.vue';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ rule: Rule; name: string; blank: Blank; first: boolean }>();
const emit = defineEmits<{ update: [fields: object] }>();
const plans = usePlan();
const fields = computed((): Selection & { min?: number; max?: number } => props.rule);
const number = computed(() => Number(Reflect.get(props.rule, props.name)));
const sequence = computed(() => fields.value.shifts ?? []);
const shifts = computed(() => plans.plan.shifts.map((shift) => ({ value: shift.id, label: codeOf(shift) })));
const types = computed(() => plans.plan.shiftTypes.map((type) => ({ value: type.id, label: nameOf(type) })));

function select(field: keyof Selection, ids: string[]): void {
  emit('update', { types: undefined, shifts: undefined, [field]: ids.length > 0 ? ids : undefined });
}

function capitalized(text: string): string {
  return props.first ? text[0].toUpperCase() + text.slice(1) : text;
}
</script>

<template>
  <NumberField
    v-if="blank.type === 'number'"
    :value="number"
    :label="t(`ruleName.${rule.kind}`)"
    :min="blank.min"
    :step="blank.step"
    @update="emit('update', { [name]: $event })"
  />

  <AppPopover v-else-if="blank.type === 'range'" :label="t('rules.limits')">
    <template #trigger
      ><button class="blank">{{ capitalized(say(describeRange(fields))) }}</button></template
    >
    <div class="row">
      <label class="field"
        ><span>{{ t('rules.least') }}</span
        ><NumberField
          :value="fields.min"
          :label="t('rules.least')"
          :max="fields.max"
          :step="blank.step"
          :optional="true"
          @update="emit('update', { min: $event })"
      /></label>
      <label class="field"
        ><span>{{ t('rules.most') }}</span
        ><NumberField
          :value="fields.max"
          :label="t('rules.most')"
          :min="fields.min"
          :step="blank.step"
          :optional="true"
          @update="emit('update', { max: $event })"
      /></label>
    </div>
    <p class="muted small">{{ t('rules.limitsHint') }}</p>
  </AppPopover>

  <AppPopover v-else-if="blank.type === 'selection'" :label="t('rules.which')">
    <template #trigger
      ><button class="blank">{{ capitalized(say(describeSelection(plans.plan, fields))) }}</button></template
    >
    <CheckList :label="t('shifts.types')" :options="types" :chosen="fields.types" @update="select('types', $event)" />
    <CheckList
      :label="t('rules.orShifts')"
      :options="shifts"
      :chosen="fields.shifts"
      @update="select('shifts', $event)"
    />
    <p class="muted small">{{ t('rules.whichHint') }}</p>
  </AppPopover>

  <span v-else class="steps">
    <template v-for="(shift, step) in sequence" :key="step">
      <span v-if="step > 0">{{ t('rules.then') }}</span>
      <SelectField
        :value="shift"
        :label="t('rules.step', { number: step + 1 })"
        :options="shifts"
        @update="emit('update', { shifts: sequence.with(step, $event) })"
      />
    </template>
    <IconButton
      :icon="Plus"
      :label="t('rules.addStep')"
      @click="emit('update', { shifts: [...sequence, sequence[0]] })"
    />
    <IconButton
      v-if="sequence.length > 2"
      :icon="Minus"
      :label="t('rules.removeStep')"
      @click="emit('update', { shifts: sequence.slice(0, -1) })"
    />
  </span>
</template>

<style scoped>
.steps {
  display: inline-flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
</style>
