<script setup lang="ts">
import { ref, shallowRef, watchEffect } from 'vue';
import { formatMoment, formatParam, t } from '../../../shared/messages/translate.ts';
import type { JournalEntry } from '../../../shared/storage/journal.ts';
import { call } from '../../api.ts';
import { usePlan } from '../../stores/plan.ts';

const PAGE = 100;
const plans = usePlan();
const limit = ref(PAGE);
const entries = shallowRef<JournalEntry[]>();

watchEffect(async (onCleanup) => {
  let isCurrent = true;
  onCleanup(() => (isCurrent = false));
  const list = plans.mark > 0 ? await call('journal.list', { planId: plans.id, limit: limit.value }) : [];
  if (isCurrent) entries.value = list;
});
</script>

<template>
  <p v-if="entries?.length === 0" class="muted">{{ t('journal.empty') }}</p>
  <div v-else-if="entries" class="card flush">
    <table>
      <thead>
        <tr>
          <th>{{ t('versions.time') }}</th>
          <th>{{ t('versions.user') }}</th>
          <th class="what">{{ t('journal.what') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="entry in entries" :key="entry.id">
          <td class="nowrap muted">{{ formatMoment(entry.at) }}</td>
          <td class="nowrap">{{ entry.user }}</td>
          <td>
            <span :class="{ muted: entry.undone }">{{ formatParam({ capitalized: { clause: entry.text } }) }}</span>
            <span v-if="entry.undone" class="badge">{{ t('journal.undone') }}</span>
            <span v-if="entry.changesPast" class="badge warn">{{ t('journal.past') }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <div v-if="entries?.length === limit">
    <button @click="limit += PAGE">{{ t('action.more') }}</button>
  </div>
</template>

<style scoped>
.what {
  width: 100%;
}
.badge {
  margin-left: 8px;
}
</style>
