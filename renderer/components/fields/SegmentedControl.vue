<script setup lang="ts" generic="Value extends string">
defineProps<{ label: string; options: readonly { value: Value; label: string }[] }>();
const model = defineModel<Value>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :aria-pressed="option.value === model"
      @click="model = option.value"
    >
      <slot :value="option.value" />{{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 2px;
  padding: 2px;
  background: var(--hover);
  border-radius: 8px;
}
button {
  min-height: 26px;
  padding: 0 10px;
  background: none;
  border-color: transparent;
}
button[aria-pressed='true'] {
  color: var(--accent-text);
  background: var(--surface);
  border-color: var(--line-strong);
}
</style>
