<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatParam, t } from '../../../shared/messages/translate.ts';
import { DUTY_CLASSES, type PeriodName, type Rule } from '../../../shared/plan/format/rule-schema.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { describeBlank, type RuleFields } from '../../../shared/report/sentences.ts';
import type { Blank } from '../../../shared/rules/define.ts';
import { takesLength } from '../../../shared/rules/parts/periods.ts';
import CheckList from '../../components/fields/CheckList.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { weekdayOptions } from '../../components/fields/weekdays.ts';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import OwnRuleDialog from './OwnRuleDialog.vue';
import PeoplePicker from './PeoplePicker.vue';

const props = defineProps<{ rule: Rule; name: string; blank: Blank; first: boolean }>();
const emit = defineEmits<{ update: [fields: object] }>();
const DAY_OFF = '';
const plans = usePlan();
const writing = ref(false);
const fields = computed((): RuleFields => props.rule);
const value = computed((): unknown => Reflect.get(props.rule, props.name));
const text = computed(() => {
  const described = describeBlank(plans.plan, props.rule, props.name, props.blank);
  return formatParam(props.first ? { capitalized: described } : described);
});
const steps = computed(() => fields.value.shifts ?? []);
const length = computed(() => fields.value.length ?? 4);
const shifts = computed(() => plans.plan.shifts.map((shift) => ({ value: shift.id, label: codeOf(shift) })));
const types = computed(() => plans.plan.shiftTypes.map((type) => ({ value: type.id, label: nameOf(type) })));
const groups = computed(() => plans.plan.groups.map((group) => ({ value: group.id, label: nameOf(group) })));
const classes = DUTY_CLASSES.map((only) => ({
  value: only,
  label: formatParam({ capitalized: t(`selection.${only}`) }),
}));

/** One way of picking duties replaces the others. */
function select(field: 'types' | 'shifts' | 'only', ids: string[]): void {
  const chosen = field === 'only' ? ids.find((id) => id !== fields.value.only) : ids.length > 0 ? ids : undefined;
  emit('update', { types: undefined, shifts: undefined, only: undefined, [field]: chosen });
}

/** The other limit gives way. */
function limit(field: 'min' | 'max', to?: number): void {
  const changed: RuleFields = { ...fields.value, [field]: to };
  const { min = 0, max = Infinity } = changed;
  emit('update', min > max ? { min: to, max: to } : { [field]: to });
}

function setPeriod(per: string): void {
  emit(
    'update',
    takesLength(per) ? { per, length: length.value } : { per, ...('length' in props.rule && { length: undefined }) },
  );
}

function saveText(written: string): void {
  emit('update', { text: written, enabled: undefined });
  writing.value = false;
}
</script>

<template>
  <NumberField
    v-if="blank.type === 'number'"
    :value="Number(value ?? blank.fallback)"
    :label="t(`ruleName.${rule.kind}`)"
    :min="blank.min"
    :max="blank.max"
    :step="blank.step"
    @update="emit('update', { [name]: $event })"
  />
  <HoursField
    v-else-if="blank.type === 'clock'"
    :value="value as string"
    :label="t('blank.between')"
    required
    @update="emit('update', { [name]: $event })"
  />
  <SelectField
    v-else-if="blank.type === 'weekday'"
    :value="Number(value)"
    :label="t('rules.weekday')"
    :options="weekdayOptions()"
    @update="emit('update', { [name]: $event })"
  />

  <template v-else-if="blank.type === 'text'">
    <button class="blank" @click="writing = true">{{ text }}</button>
    <OwnRuleDialog v-if="writing && rule.kind === 'own'" :rule="rule" @close="writing = false" @save="saveText" />
  </template>

  <span v-else-if="blank.type === 'sequence'" class="steps">
    <template v-for="(shift, step) in steps" :key="step">
      <span v-if="step > 0">{{ t('rules.then') }}</span>
      <SelectField
        :value="shift ?? DAY_OFF"
        :label="t('rules.step', { number: step + 1 })"
        :options="[...shifts, { value: DAY_OFF, label: t('duty.off') }]"
        @update="emit('update', { shifts: steps.with(step, $event || null) })"
      />
    </template>
    <IconButton :icon="Plus" :label="t('rules.addStep')" @click="emit('update', { shifts: [...steps, steps[0]] })" />
    <IconButton
      v-if="steps.length > 2"
      :icon="Minus"
      :label="t('rules.removeStep')"
      @click="emit('update', { shifts: steps.slice(0, -1) })"
    />
  </span>

  <AppPopover v-else :label="text">
    <template #trigger
      ><button class="blank">{{ text }}</button></template
    >
    <template v-if="blank.type === 'range'">
      <div class="row">
        <label v-for="field in ['min', 'max'] as const" :key="field" class="field">
          <span>{{ t(`rules.${field}`) }}</span>
          <NumberField
            :value="fields[field]"
            :label="t(`rules.${field}`)"
            :min="blank.min"
            :max="blank.max"
            :step="blank.step"
            :optional="true"
            @update="limit(field, $event)"
          />
        </label>
      </div>
      <p class="muted small">{{ t('rules.limitsHint') }}</p>
    </template>
    <template v-else-if="blank.type === 'selection'">
      <CheckList
        class="wide"
        :label="t('rules.classes')"
        :options="classes"
        :chosen="fields.only && [fields.only]"
        @update="select('only', $event)"
      />
      <CheckList
        :label="t('rules.orTypes')"
        :options="types"
        :chosen="fields.types"
        @update="select('types', $event)"
      />
      <CheckList
        :label="t('rules.orShifts')"
        :options="shifts"
        :chosen="steps.filter((id) => id !== null)"
        @update="select('shifts', $event)"
      />
      <p class="muted small">{{ t('rules.whichHint') }}</p>
    </template>
    <div v-else-if="blank.type === 'period'" class="row">
      <SelectField
        :value="fields.per ?? 'plan'"
        :label="t('rules.period')"
        :options="blank.choices.map((per) => ({ value: per, label: t(`period.${per as PeriodName}`, { length }) }))"
        @update="setPeriod"
      />
      <NumberField
        v-if="takesLength(fields.per ?? '')"
        :value="length"
        :label="t('rules.periodLength')"
        :min="1"
        :max="366"
        @update="emit('update', { length: $event })"
      />
    </div>
    <PeoplePicker v-else-if="blank.type === 'people'" :rule="rule" @update="emit('update', $event)" />
    <template v-else-if="blank.type === 'groups'">
      <CheckList
        :label="t('team.groups')"
        :options="groups"
        :chosen="value as string[]"
        @update="emit('update', { [name]: $event })"
      />
      <RouterLink v-if="groups.length === 0" :to="{ name: 'team' }">{{ t('rules.noGroups') }}</RouterLink>
    </template>
    <CheckList
      v-else-if="blank.type === 'desks'"
      :label="t('desks.title')"
      :options="types"
      :chosen="value as string[]"
      @update="emit('update', { [name]: $event.length > 0 ? $event : undefined })"
    />
    <CheckList
      v-else
      :label="t('special.shift')"
      :options="shifts"
      :chosen="value as string[]"
      @update="emit('update', { [name]: $event })"
    />
  </AppPopover>
</template>

<style scoped>
.steps {
  display: inline-flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}
.wide {
  width: 340px;
}
</style>
