<script setup lang="ts">
import { Copy, Pencil, Plus, Sparkles, Trash2 } from '@lucide/vue';
import { computed, onMounted, ref, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import icon from '../../../resources/icon.svg';
import { SAMPLES, type StoredPlan } from '../../../shared/api.ts';
import { formatDates, formatMoment, t } from '../../../shared/messages/translate.ts';
import type { PlanSummary } from '../../../shared/storage/plan-list.ts';
import { call } from '../../api.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppButtons from '../../components/frames/AppButtons.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { useApp } from '../../stores/app.ts';
import { useFiles } from '../../stores/files.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import LinkOffer from '../dates/LinkOffer.vue';
import ImportButtons from '../import/ImportButtons.vue';
import LossOffer from '../settings/LossOffer.vue';

const router = useRouter();
const notices = useNotices();
const list = usePlanList();
const all = shallowRef<PlanSummary[]>();
const renaming = ref<{ id: number; name: string }>();
const plans = computed(() => all.value?.filter(({ deleted }) => !deleted) ?? []);
const deleted = computed(() => all.value?.filter(({ deleted }) => deleted) ?? []);

async function refresh(): Promise<void> {
  all.value = await call('plans.list', {});
}

async function open(creating: Promise<StoredPlan>): Promise<void> {
  await router.push({ name: 'plan', params: { id: (await creating).id } });
}

async function rename(): Promise<void> {
  if (!renaming.value?.name) return;
  await list.rename(renaming.value.id, renaming.value.name);
  renaming.value = undefined;
  await refresh();
}

async function duplicate({ id, name }: PlanSummary): Promise<void> {
  await list.duplicate(id, t('plans.copyOf', { name: name.slice(0, 180) }));
  await refresh();
}

async function remove({ id, name }: PlanSummary): Promise<void> {
  await list.remove(id);
  notices.tell(t('notice.removed', { name }), { label: t('action.undo'), run: () => restore(id) });
  await refresh();
}

async function restore(id: number): Promise<void> {
  await list.restore(id);
  await refresh();
}

onMounted(refresh);
watch(() => useApp().changeCount, refresh);
</script>

<template>
  <main class="home stack">
    <header class="row">
      <img :src="icon" alt="" width="36" height="36" />
      <h1>Watchbill</h1>
      <span class="push" />
      <ImportButtons />
      <template v-if="plans.length > 0">
        <RouterLink class="button primary" :to="{ name: 'new' }"><Plus />{{ t('plans.new') }}</RouterLink>
      </template>
      <span><AppButtons /></span>
    </header>
    <LossOffer />
    <LinkOffer :among="plans" />

    <div v-if="plans.length > 0" class="card flush">
      <table>
        <thead>
          <tr>
            <th>{{ t('plans.plan') }}</th>
            <th>{{ t('plans.period') }}</th>
            <th class="figure">{{ t('plans.people') }}</th>
            <th>{{ t('plans.changed') }}</th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="plan in plans" :key="plan.id">
            <th scope="row">
              <RouterLink class="name" :to="{ name: 'plan', params: { id: plan.id } }">{{ plan.name }}</RouterLink>
              <p v-if="plan.follows" class="muted small follows">
                {{ t('link.previous') }} {{ plans.find(({ id }) => id === plan.follows)?.name }}
              </p>
            </th>
            <td class="nowrap">{{ formatDates(plan.start, plan.end) }}</td>
            <td class="figure">{{ plan.people }}</td>
            <td class="muted nowrap">{{ formatMoment(plan.updatedAt) }}</td>
            <td class="figure nowrap">
              <IconButton
                :icon="Pencil"
                :label="t('action.renameIt', { name: plan.name })"
                @click="renaming = { id: plan.id, name: plan.name }"
              />
              <IconButton :icon="Copy" :label="t('action.duplicateIt', { name: plan.name })" @click="duplicate(plan)" />
              <IconButton :icon="Trash2" :label="t('action.deleteIt', { name: plan.name })" @click="remove(plan)" />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <EmptyState v-else-if="all" :title="t('plans.welcome')" :text="t('plans.welcomeText')">
      <button v-for="name in SAMPLES" :key="name" @click="open(list.createSample(name))">
        <Sparkles />{{ t(`sample.${name}`) }}
      </button>
      <RouterLink class="button primary" :to="{ name: 'new' }"><Plus />{{ t('plans.new') }}</RouterLink>
    </EmptyState>

    <div class="row wide">
      <template v-if="plans.length > 0"
        ><button v-for="name in SAMPLES" :key="name" class="link accent" @click="open(list.createSample(name))">
          {{ t(`sample.${name}`) }}
        </button></template
      >
      <button class="link accent" @click="useFiles().exportTemplate">{{ t('files.template') }}</button>
    </div>
    <details v-if="deleted.length > 0">
      <summary class="muted">{{ t('plans.deleted', { count: deleted.length }) }}</summary>
      <ul class="card stack tight">
        <li v-for="plan in deleted" :key="plan.id" class="row">
          {{ plan.name }} <span class="muted">{{ formatDates(plan.start, plan.end) }}</span>
          <button class="push" :aria-label="t('action.restoreIt', { name: plan.name })" @click="restore(plan.id)">
            {{ t('action.restore') }}
          </button>
        </li>
      </ul>
    </details>

    <AppDialog v-if="renaming" :title="t('plans.rename')" @close="renaming = undefined">
      <input
        v-model.trim="renaming.name"
        type="text"
        maxlength="200"
        :aria-label="t('dates.name')"
        @keydown.enter.prevent="rename"
      />
      <template #actions>
        <button @click="renaming = undefined">{{ t('action.cancel') }}</button>
        <button class="primary" :disabled="!renaming.name" @click="rename">{{ t('action.rename') }}</button>
      </template>
    </AppDialog>
  </main>
</template>

<style scoped>
.home {
  gap: 20px;
  max-width: 980px;
  margin: 0 auto;
  padding: 48px 24px;
}
.name {
  font-weight: 600;
  text-decoration: none;
  overflow-wrap: anywhere;
}
.follows {
  font-weight: 400;
}
td,
tbody th {
  padding-block: 8px;
}
</style>
