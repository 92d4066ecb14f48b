<script setup lang="ts">
/** `fill` makes the screen as tall as the window, for content that scrolls by itself. */
defineProps<{ title: string; lead?: string; fill?: boolean; wide?: boolean }>();
</script>

<template>
  <div class="screen" :class="{ fill, wide }">
    <header>
      <div class="words">
        <div class="row">
          <h1>{{ title }}</h1>
          <slot name="status" />
        </div>
        <p v-if="lead" class="muted">{{ lead }}</p>
      </div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <slot />
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  gap: 14px;
  max-width: 1160px;
  padding: 20px 24px 40px;
}
.wide {
  max-width: none;
}
.fill {
  gap: 10px;
  max-width: none;
  height: 100%;
  min-height: 560px;
  padding-bottom: 16px;
}
header {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 8px 16px;
}
.words {
  display: grid;
  flex: 1 1 260px;
  gap: 2px;
}
</style>
