<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Linking } from '../../../shared/editing/chain/link.ts';
import { faultsOf, type Message } from '../../../shared/messages/message.ts';
import { formatNumber, say, t } from '../../../shared/messages/translate.ts';
import type { Abutting } from '../../../shared/storage/plan-list.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';

const props = defineProps<{ pair: Abutting }>();
const emit = defineEmits<{ close: [] }>();
const { previous, next } = props.pair;
const names = { previous: previous.name, next: next.name };
const list = usePlanList();
const linking = shallowRef<Linking>();
const faults = shallowRef<Message[]>([]);
const closes = ref(false);
const keepsFigures = ref(false);
const isLinking = ref(false);
const differences = computed(() => linking.value?.differences ?? []);
const figures = computed(() =>
  (['hours', 'leave'] as const).filter((figure) => differences.value.some((one) => one[figure][0] !== one[figure][1])),
);
const hasHistory = computed(() => differences.value.some(({ days }) => days > 0));

list.previewLink(next.id, previous.id).then(
  (preview) => {
    linking.value = preview.linking;
    closes.value = !!preview.work.plan.closedUntil;
  },
  (error: unknown) => (faults.value = faultsOf(error)),
);

function changeOf([copied, read]: [number, number]): string {
  const [was, is] = [copied, read].map((value) => formatNumber(value).replace('-', '−'));
  return copied === read ? t('preview.same') : t('preview.hours', { was, is });
}

async function link(): Promise<void> {
  isLinking.value = true;
  const { notice, undo } = await list
    .link(next.id, previous.id, keepsFigures.value)
    .finally(() => (isLinking.value = false));
  const run = (): Promise<unknown> => list.undo(next.id);
  emit('close');
  if (notice) useNotices().tell(say(notice), undo && { label: t('action.undo'), run });
}
</script>

<template>
  <AppDialog :title="t('link.title')" :lead="t('link.lead', names)" :width="760" @close="$emit('close')">
    <p v-for="(fault, i) in faults.slice(0, 3)" :key="i" class="banner bad" role="alert">{{ say(fault) }}</p>
    <template v-if="linking">
      <p v-if="differences.length === 0" class="muted">{{ t('link.same') }}</p>
      <template v-else>
        <h3>{{ t('link.differs', { ...names, count: differences.length }) }}</h3>
        <p v-if="figures.length > 0" class="muted small">{{ t('link.arrow', names) }}</p>
        <div class="card flush list" tabindex="0" role="group" :aria-label="t('link.title')">
          <table>
            <thead>
              <tr>
                <th>{{ t('team.name') }}</th>
                <th v-for="figure in figures" :key="figure" class="figure">{{ t(`link.${figure}`) }}</th>
                <th v-if="hasHistory" class="figure">{{ t('link.days') }}</th>
              </tr>
            </thead>
            <tbody>
              <tr v-for="one in differences" :key="one.employee">
                <th scope="row">{{ one.name }}</th>
                <td v-for="figure in figures" :key="figure" class="figure nowrap">{{ changeOf(one[figure]) }}</td>
                <td v-if="hasHistory" class="figure">
                  {{ one.days > 0 ? t('unit.days', { count: one.days }) : t('preview.same') }}
                </td>
              </tr>
            </tbody>
          </table>
        </div>
        <label v-if="figures.length > 0" class="check"
          ><input v-model="keepsFigures" type="checkbox" />{{ t('link.keepFigures') }}</label
        >
      </template>
      <template v-if="linking.gains.length > 0">
        <h3>{{ t('link.gains', names) }}</h3>
        <ul class="card list stack tight small" tabindex="0">
          <li v-for="(gain, i) in linking.gains" :key="i">{{ say(gain) }}</li>
        </ul>
      </template>
      <p v-if="closes" class="banner warn">{{ t('link.closesBefore', names) }}</p>
    </template>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!linking || isLinking" @click="link">{{ t('link.do') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.list {
  flex: none;
  /* Half a row shows that there are more. */
  max-height: 332px;
  overflow: auto;
}
</style>
