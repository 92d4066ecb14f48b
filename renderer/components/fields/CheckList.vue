<script setup lang="ts" generic="Value extends string | number">
import { tick } from './commit.ts';

const props = defineProps<{
  label: string;
  options: readonly { value: Value; label: string }[];
  chosen?: readonly Value[];
}>();
const emit = defineEmits<{ update: [chosen: Value[]] }>();

function toggle(toggled: Value): void {
  const all = props.options.map(({ value }) => value);
  emit(
    'update',
    all.filter((value) => (value === toggled) !== !!props.chosen?.includes(value)),
  );
}
</script>

<template>
  <fieldset v-if="options.length > 0" class="field">
    <legend>{{ label }}</legend>
    <div class="choices">
      <label v-for="option in options" :key="option.value" class="check">
        <input
          type="checkbox"
          :checked="chosen?.includes(option.value)"
          @change="
            tick(
              $event,
              () => toggle(option.value),
              () => !!chosen?.includes(option.value),
            )
          "
        />{{ option.label }}
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  column-gap: 12px;
}
legend {
  padding: 0;
}
</style>
