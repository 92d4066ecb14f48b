<script setup lang="ts">
import { useTemplateRef } from 'vue';

defineProps<{ accept: string; multiple?: boolean }>();
const emit = defineEmits<{ pick: [files: File[]] }>();
const input = useTemplateRef('input');

function picked(): void {
  if (!input.value) return;
  const files = [...(input.value.files ?? [])];
  // So that picking the same file again is a change too.
  input.value.value = '';
  if (files.length > 0) emit('pick', files);
}
</script>

<template>
  <button type="button" @click="input?.click()"><slot /></button>
  <input ref="input" type="file" hidden :accept="accept" :multiple="multiple" @change="picked" />
</template>
