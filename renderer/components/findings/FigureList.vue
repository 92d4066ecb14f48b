<script setup lang="ts">
defineProps<{ figures: { title: string; value: string; text: string }[] }>();
</script>

<template>
  <dl>
    <div v-for="{ title, value, text } in figures" :key="title">
      <dt class="small">{{ title }}</dt>
      <dd class="value">{{ value }}</dd>
      <dd class="muted small">{{ text }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 16px;
}
dt {
  font-weight: 550;
}
.value {
  font-size: var(--title);
  font-weight: 650;
  font-variant-numeric: tabular-nums;
}
</style>
