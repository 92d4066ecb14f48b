<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <label class="field"
    ><span>{{ label }}</span
    ><slot :label="label"
  /></label>
</template>
