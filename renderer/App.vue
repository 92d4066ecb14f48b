<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import { t } from '../shared/messages/translate.ts';
import PastDialog from './components/commands/PastDialog.vue';
import NoticeList from './components/frames/NoticeList.vue';
import ImportDialog from './screens/import/ImportDialog.vue';
import SettingsDialog from './screens/settings/SettingsDialog.vue';
import { useApp } from './stores/app.ts';
import { useFiles } from './stores/files.ts';
import { usePlan } from './stores/plan.ts';

const HelpDialog = defineAsyncComponent(() => import('./screens/help/HelpDialog.vue'));
const app = useApp();
const plans = usePlan();
const files = useFiles();

// A file may be dropped anywhere. Left alone, the window would try to show it.
window.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
window.addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void files.openFiles([...event.dataTransfer.files]);
});
</script>

<template>
  <RouterView />
  <ImportDialog
    v-if="files.opened"
    :key="files.opened[0].name"
    :files="files.opened"
    @close="files.opened = undefined"
  />
  <SettingsDialog v-if="app.dialog === 'settings'" @close="app.dialog = undefined" />
  <HelpDialog v-if="app.dialog === 'help'" @close="app.dialog = undefined" />
  <PastDialog v-if="plans.question" :question="plans.question" />
  <p v-if="files.busy" class="badge busy" role="status"><LoaderCircle class="spin" />{{ t('files.busy') }}</p>
  <NoticeList />
</template>

<style scoped>
.busy {
  position: fixed;
  bottom: 20px;
  left: 50%;
  z-index: 60;
  padding: 8px 14px;
  box-shadow: var(--shadow);
}
</style>
