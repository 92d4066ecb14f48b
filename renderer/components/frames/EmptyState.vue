<script setup lang="ts">
defineProps<{ title: string; text: string }>();
</script>

<template>
  <div class="card empty">
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  justify-items: center;
  gap: 10px;
  padding: 48px 24px;
  text-align: center;
}
p {
  max-width: 460px;
}
</style>
