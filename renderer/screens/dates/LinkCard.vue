<script setup lang="ts">
import { Unlink } from '@lucide/vue';
import { ref } from 'vue';
import { say, t } from '../../../shared/messages/translate.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const list = usePlanList();
const leaving = ref<(typeof plans.links)[number]>();

async function unlink(follower: number): Promise<void> {
  leaving.value = undefined;
  await plans.assertSaved();
  const { notice } = await list.unlink(follower);
  if (notice) useNotices().tell(say(notice));
}
</script>

<template>
  <section v-if="plans.links.length > 0" class="card stack">
    <div>
      <h2>{{ t('link.cardTitle') }}</h2>
      <p class="muted">{{ t('link.cardLead') }}</p>
    </div>
    <div v-for="link in plans.links" :key="link.side" class="row">
      {{ t(`link.${link.side}`) }}
      <RouterLink :to="{ name: 'dates', params: { id: link.id } }">{{ link.name }}</RouterLink>
      <button class="push" :aria-label="t('link.unlinkFrom', { name: link.name })" @click="leaving = link">
        <Unlink />{{ t('link.unlink') }}
      </button>
    </div>
    <AppDialog
      v-if="leaving"
      :title="t('link.unlinkFrom', { name: leaving.name })"
      :lead="t('link.unlinkLead')"
      :width="560"
      @close="leaving = undefined"
    >
      <template #actions>
        <button @click="leaving = undefined">{{ t('action.cancel') }}</button>
        <button class="primary" @click="unlink(leaving.side === 'next' ? leaving.id : plans.id)">
          {{ t('link.unlink') }}
        </button>
      </template>
    </AppDialog>
  </section>
</template>
