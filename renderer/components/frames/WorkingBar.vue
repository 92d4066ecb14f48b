<script setup lang="ts">
import { LoaderCircle, Square } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';

/** Says what is being worked on, and offers Stop. `done` is from 0 to 1, where that is known. */
defineProps<{ text: string; done?: number }>();
defineEmits<{ stop: [] }>();
</script>

<template>
  <div class="banner" role="status">
    <LoaderCircle class="spin" />{{ text }}
    <progress v-if="done !== undefined" :value="done" :aria-label="t('optimize.progress')" />
    <button class="push" @click="$emit('stop')"><Square />{{ t('optimize.stop') }}</button>
  </div>
</template>

<style scoped>
progress {
  flex: 1;
  accent-color: var(--accent);
}
</style>
