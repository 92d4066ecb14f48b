<script setup lang="ts">
import { computed } from 'vue';
import { formatArticle, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import {
  isChosen,
  optionsOf,
  SET_OPTIONS,
  type OptionName,
  type RuleSetName,
} from '../../../shared/rules/sets/sets.ts';
import FormField from '../../components/fields/FormField.vue';
import TextField from '../../components/fields/TextField.vue';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ set: RuleSetName }>();
const plans = usePlan();
const ABOUT_ON_CALL: OptionName[] = ['splitOnCall', 'smallTeam'];
const options = computed(() =>
  optionsOf(props.set).filter((name) => !ABOUT_ON_CALL.includes(name) || plans.plan.shifts.some(isOnCall)),
);
</script>

<template>
  <fieldset v-if="options.length > 0" class="stack tight">
    <legend>
      <strong>{{ t('rules.options') }}</strong>
    </legend>
    <div v-for="name in options" :key="name">
      <label class="check"
        ><input
          type="checkbox"
          :checked="isChosen(plans.plan, name)"
          @change="plans.run({ kind: 'option.switch', option: name, on: !isChosen(plans.plan, name) })"
        />{{ t(`setOption.${name}`) }}
        <span class="muted small nowrap">{{ formatArticle(SET_OPTIONS[name].article) }}</span></label
      >
      <div class="condition stack tight">
        <p class="muted small">{{ t(`condition.${name}`) }}</p>
        <FormField
          v-if="SET_OPTIONS[name].needsNote && isChosen(plans.plan, name)"
          v-slot="{ label }"
          :label="t(name === 'backward' ? 'rules.request' : 'rules.paper')"
        >
          <TextField
            :value="plans.plan.setOptions?.find(({ id }) => id === name)?.note"
            :label="label"
            @update="plans.run({ kind: 'option.note', option: name, note: $event })"
          />
        </FormField>
      </div>
    </div>
  </fieldset>
</template>

<style scoped>
legend {
  padding: 6px 0;
}
.condition {
  margin-left: 23px;
}
</style>
