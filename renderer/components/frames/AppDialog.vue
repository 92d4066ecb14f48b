<script setup lang="ts">
import { X } from '@lucide/vue';
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import { t } from '../../../shared/messages/translate.ts';
import IconButton from './IconButton.vue';

/** Open for as long as it is rendered. One whose height keeps changing stays `atTop`, so that its controls do not move. A control with `data-first` gets the focus. */
defineProps<{ title: string; lead?: string; width?: number; atTop?: boolean }>();
defineEmits<{ close: [] }>();

function focusFirst(event: Event): void {
  const marked = event.target instanceof Element && event.target.querySelector<HTMLElement>('[data-first]:enabled');
  if (!marked) return;
  event.preventDefault();
  marked.focus();
}
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="dialog"
        :class="{ 'at-top': atTop }"
        :style="{ width: `${width ?? 480}px` }"
        @interact-outside.prevent
        @open-auto-focus="focusFirst"
      >
        <div class="dialog-head">
          <DialogTitle>{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ lead }}</DialogDescription>
        </div>
        <div class="dialog-body stack"><slot /></div>
        <div v-if="$slots.actions" class="dialog-actions row"><slot name="actions" /></div>
        <IconButton class="dialog-close" :icon="X" :label="t('action.close')" @click="$emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 40;
  background: #0b101873;
}
.dialog {
  position: fixed;
  top: 50%;
  left: 50%;
  z-index: 40;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 32px);
  max-height: calc(100vh - 32px);
  background: var(--surface);
  border: 1px solid var(--line);
  border-radius: 10px;
  box-shadow: var(--shadow);
  translate: -50% -50%;
}
.dialog.at-top {
  top: 16px;
  translate: -50% 0;
}
.dialog-head {
  padding: 18px 52px 8px 20px;
}
.dialog-body {
  padding: 4px 20px 20px;
  overflow: auto;
}
.dialog-actions {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}
.dialog-close {
  position: absolute;
  top: 12px;
  right: 12px;
}
</style>
