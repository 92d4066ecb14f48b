<script setup lang="ts">
import { Send } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatDate, formatMoment, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { NOTICE_DAYS } from '../../../shared/report/handout.ts';
import { daysBetween } from '../../../shared/time/dates.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRuns } from '../../stores/runs.ts';
import { useVersions } from '../../stores/versions.ts';
import PublishDialog from './PublishDialog.vue';

const runs = useRuns();
const versions = useVersions();
const asking = ref(false);
const plans = usePlan();
/** People are owed their roster this long ahead. */
const isDue = computed(() => {
  const { releasedUntil } = plans.plan;
  return !!releasedUntil && daysBetween(useClock().today, releasedUntil) < NOTICE_DAYS;
});
const isUnread = computed(() => plans.isPublished && !versions.isRead);
const isUpToDate = computed(() => versions.isPublished && versions.behind.length === 0);
const state = computed(() => {
  const { releasedUntil } = plans.plan;
  if (versions.isPublished && !isUpToDate.value)
    return t('release.behind', { names: versions.behind.map(({ work }) => work.plan.name) });
  if (releasedUntil && versions.isPublished) return t('release.until', { when: formatDate(releasedUntil, 'date') });
  if (isUnread.value) return t('version.published');
  const count = sum([versions, ...versions.behind].map(({ unpublished }) => unpublished ?? 0));
  if (versions.unpublished) return t('versions.unpublished', { count });
  return t(versions.isPublished ? 'version.published' : plans.isPublished ? 'publish.outdated' : 'versions.draft');
});
</script>

<template>
  <RouterLink
    class="badge"
    :class="{ warn: isDue && versions.isPublished }"
    :to="{ name: 'versions' }"
    :title="versions.published && formatMoment(versions.published.createdAt)"
    >{{ state }}</RouterLink
  >
  <button
    v-if="!isUnread && (!isUpToDate || plans.plan.releasedUntil)"
    :class="{ primary: !isUpToDate || isDue }"
    :disabled="runs.running"
    @click="asking = true"
  >
    <Send />{{ t(isUpToDate ? 'release.more' : 'versions.publish') }}
  </button>
  <PublishDialog v-if="asking" @close="asking = false" />
</template>

<style scoped>
.badge:not(.warn) {
  color: inherit;
}
.badge {
  text-decoration: none;
}
</style>
