<script setup lang="ts">
import { ClipboardPaste, FolderOpen } from '@lucide/vue';
import { ref } from 'vue';
import { IMPORT_ENDINGS } from '../../../shared/api.ts';
import { t } from '../../../shared/messages/translate.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import FileButton from '../../components/frames/FileButton.vue';
import { useFiles } from '../../stores/files.ts';

const files = useFiles();
const pasted = ref<string>();

async function read(): Promise<void> {
  await files.openText(pasted.value ?? '');
  pasted.value = undefined;
}
</script>

<template>
  <FileButton :accept="IMPORT_ENDINGS.map((ending) => `.${ending}`).join()" multiple @pick="files.openFiles"
    ><FolderOpen />{{ t('plans.openFile') }}</FileButton
  >
  <button @click="pasted = ''"><ClipboardPaste />{{ t('import.paste') }}</button>
  <AppDialog
    v-if="pasted !== undefined"
    :title="t('import.paste')"
    :lead="t('import.pasteLead')"
    :width="720"
    @close="pasted = undefined"
  >
    <textarea v-model="pasted" rows="12" wrap="off" :aria-label="t('import.pasted')" />
    <template #actions>
      <button @click="pasted = undefined">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!pasted.trim()" @click="read">{{ t('action.next') }}</button>
    </template>
  </AppDialog>
</template>
