<script setup lang="ts">
import { CalendarDays, FileSpreadsheet, Lock, Printer, Smartphone } from '@lucide/vue';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { t } from '../../../shared/messages/translate.ts';
import AppPopover from '../../components/frames/AppPopover.vue';
import { useFiles } from '../../stores/files.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVersions } from '../../stores/versions.ts';

const files = useFiles();
const versions = useVersions();
const router = useRouter();
const versionId = computed(() => versions.published?.id);
const EXPORTS = [
  { kind: 'wall', icon: FileSpreadsheet, label: 'export.wall' },
  { kind: 'page', icon: Smartphone, label: 'export.page' },
  { kind: 'calendars', icon: CalendarDays, label: 'files.calendars' },
] as const;
</script>

<template>
  <AppPopover :label="t('screen.files')">
    <template #trigger
      ><button :disabled="files.busy || useRuns().running"><Printer />{{ t('screen.files') }}</button></template
    >
    <template #default="{ close }">
      <p class="muted small">{{ t(versionId ? 'handOut.published' : 'handOut.draft') }} {{ t('files.handOutLead') }}</p>
      <p v-if="versionId && !versions.isPublished" class="warn small">{{ t('files.unpublished') }}</p>
      <button @click="router.push({ name: 'print', query: { version: versionId } })">
        <Printer />{{ t('print.title') }}
      </button>
      <button
        v-for="{ kind, icon, label } in EXPORTS"
        :key="kind"
        @click="(close(), files.exportAs(kind, { versionId }))"
      >
        <component :is="icon" />{{ t(label) }}
      </button>
      <p class="muted small own">{{ t('export.confidential') }}</p>
      <button @click="(close(), files.exportAs('workbook'))"><Lock />{{ t('export.whole') }}</button>
    </template>
  </AppPopover>
</template>

<style scoped>
p {
  max-width: 280px;
}
.own {
  margin-top: 8px;
}
.popover button {
  justify-content: flex-start;
}
</style>
