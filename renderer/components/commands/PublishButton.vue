<script setup lang="ts">
import { Send } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatMoment, t } from '../../../shared/messages/translate.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVersions } from '../../stores/versions.ts';
import PublishDialog from './PublishDialog.vue';

const runs = useRuns();
const versions = useVersions();
const asking = ref(false);
const state = computed(() => {
  if (versions.unpublished) return t('versions.unpublished', { count: versions.unpublished });
  return t(versions.isPublished ? 'version.published' : usePlan().isPublished ? 'publish.outdated' : 'versions.draft');
});
</script>

<template>
  <RouterLink
    class="badge"
    :to="{ name: 'versions' }"
    :title="versions.published && formatMoment(versions.published.createdAt)"
    >{{ state }}</RouterLink
  >
  <button v-if="!versions.isPublished" class="primary" :disabled="runs.running" @click="asking = true">
    <Send />{{ t('versions.publish') }}
  </button>
  <PublishDialog v-if="asking" @close="asking = false" />
</template>

<style scoped>
.badge {
  color: inherit;
  text-decoration: none;
}
</style>
