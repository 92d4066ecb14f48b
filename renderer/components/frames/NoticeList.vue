<script setup lang="ts">
import { CircleAlert, X } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { useNotices, type Notice } from '../../stores/notices.ts';
import IconButton from './IconButton.vue';

const notices = useNotices();

async function act(notice: Notice): Promise<void> {
  notices.dismiss(notice.id);
  await notice.action?.run();
}
</script>

<template>
  <aside class="notices" aria-live="polite" :aria-label="t('notices.label')">
    <div
      v-for="notice in notices.list"
      :key="notice.id"
      class="notice"
      :class="{ error: notice.error }"
      :role="notice.error ? 'alert' : undefined"
    >
      <CircleAlert v-if="notice.error" class="bad" />
      <div class="stack tight">
        <p v-for="line in notice.lines" :key="line">{{ line }}</p>
      </div>
      <button v-if="notice.action" class="link accent nowrap" @click="act(notice)">{{ notice.action.label }}</button>
      <IconButton :icon="X" :label="t('action.dismiss')" @click="notices.dismiss(notice.id)" />
    </div>
  </aside>
</template>

<style scoped>
.notices {
  position: fixed;
  right: 20px;
  bottom: 20px;
  z-index: 60;
  display: grid;
  gap: 8px;
  max-width: min(560px, 90vw);
  pointer-events: auto;
}
/* A dialog's buttons are at the right. */
body:has(.dialog) .notices {
  right: auto;
  left: 20px;
}
.notice {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 8px 8px 8px 14px;
  overflow-wrap: anywhere;
  background: var(--surface);
  border: 1px solid var(--line-strong);
  border-radius: 8px;
  box-shadow: var(--shadow);
}
.notice > button {
  flex: none;
}
.error {
  border-color: var(--bad);
}
</style>
