<script setup lang="ts">
import { DatabaseBackup } from '@lucide/vue';
import { onMounted, ref, shallowRef } from 'vue';
import { formatMoment, formatParam, t } from '../../../shared/messages/translate.ts';
import type { DescribedBackup } from '../../../shared/storage/backups.ts';
import { call } from '../../api.ts';
import FolderField from '../../components/fields/FolderField.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useApp } from '../../stores/app.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';

const app = useApp();
const backups = shallowRef<DescribedBackup[]>();
const chosen = shallowRef<DescribedBackup>();

const restoring = ({ madeAt }: DescribedBackup): string =>
  t('action.restoreIt', { name: t('backups.of', { time: formatMoment(madeAt) }) });

async function refresh(): Promise<void> {
  backups.value = await call('backups.list', {});
}

async function backUp(): Promise<void> {
  await usePlan().saved();
  await call('backups.make', {});
  await refresh();
  useNotices().tell(t('backups.made'));
}

const folder = ref('');

async function copyTo(next: string): Promise<void> {
  await usePlan().saved();
  await call('backups.copyTo', { folder: next });
  folder.value = next;
  await refresh();
  if (next) useNotices().tell(t('backups.copied', { folder: next }));
}

onMounted(async () => {
  folder.value = String((await call('settings.get', { name: 'backupFolder' })) ?? '');
  await refresh();
});
</script>

<template>
  <section class="stack tight">
    <div class="row">
      <h3>{{ t('backups.title') }}</h3>
      <button class="push" @click="backUp"><DatabaseBackup />{{ t('backups.now') }}</button>
    </div>
    <p class="muted">{{ t('backups.lead') }}</p>
    <FolderField :value="folder" :label="t('backups.second')" @update="copyTo" />
    <p v-if="backups?.length === 0">{{ t('backups.none') }}</p>
    <div v-else-if="backups" class="card flush list">
      <table>
        <thead>
          <tr>
            <th>{{ t('versions.time') }}</th>
            <th>{{ t('versions.reason') }}</th>
            <th>{{ t('backups.plans') }}</th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="backup in backups" :key="backup.name">
            <th scope="row" class="nowrap">{{ formatMoment(backup.madeAt) }}</th>
            <td class="nowrap">{{ t(`backupKind.${backup.kind}`) }}</td>
            <td v-if="backup.plans" class="plans" :title="backup.plans.join('\n')">
              {{ formatParam(backup.plans)
              }}<span v-if="backup.damaged" class="badge warn">{{
                t('backups.damaged', { count: backup.damaged })
              }}</span>
            </td>
            <td v-else class="bad">{{ t('backups.unreadable') }}</td>
            <td class="figure">
              <button :disabled="!backup.plans" :aria-label="restoring(backup)" @click="chosen = backup">
                {{ t('action.restore') }}
              </button>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <AppDialog
      v-if="chosen"
      :title="restoring(chosen)"
      :lead="t('backups.restoreLead')"
      :width="540"
      @close="chosen = undefined"
    >
      <template #actions>
        <button @click="chosen = undefined">{{ t('action.cancel') }}</button>
        <button class="primary" @click="app.restore(chosen.name)">{{ t('action.restore') }}</button>
      </template>
    </AppDialog>
  </section>
</template>

<style scoped>
.list {
  max-height: 260px;
}
.plans {
  width: 100%;
  max-width: 0;
  overflow: hidden;
  white-space: nowrap;
  text-overflow: ellipsis;
}
</style>
