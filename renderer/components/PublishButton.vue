<script setup lang="ts">
import { Send } from '@lucide/vue';
import { ref } from 'vue';
import { formatMoment, t } from '../../shared/messages/translate.ts';
import { useRoster } from '../stores/roster.ts';
import { useRuns } from '../stores/runs.ts';
import { useVersions } from '../stores/versions.ts';
import AppDialog from './AppDialog.vue';
import FormField from './FormField.vue';

const roster = useRoster();
const runs = useRuns();
const versions = useVersions();
const note = ref<string>();

function publish(): void {
  versions.publish(note.value ?? '');
  note.value = undefined;
}
</script>

<template>
  <RouterLink
    class="badge"
    :to="{ name: 'versions' }"
    :title="versions.published && formatMoment(versions.published.createdAt)"
  >
    {{
      versions.unpublished
        ? t('versions.unpublished', { count: versions.unpublished })
        : t(versions.published ? 'version.published' : 'versions.draft')
    }}
  </RouterLink>
  <button v-if="versions.unpublished !== 0" class="primary" :disabled="runs.running" @click="note = ''">
    <Send />{{ t('versions.publish') }}
  </button>
  <AppDialog
    v-if="note !== undefined"
    :title="t('versions.publish')"
    :lead="t('versions.publishLead')"
    @close="note = undefined"
  >
    <p v-if="roster.score.open + roster.score.broken > 0" class="banner warn">
      {{ t('versions.flawed', { open: roster.score.open, broken: roster.score.broken }) }}
    </p>
    <FormField :label="t('versions.note')"
      ><input v-model.trim="note" type="text" maxlength="200" @keydown.enter.prevent="publish"
    /></FormField>
    <template #actions>
      <button @click="note = undefined">{{ t('action.cancel') }}</button>
      <button class="primary" @click="publish">{{ t('versions.publish') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.badge {
  color: inherit;
  text-decoration: none;
}
</style>
