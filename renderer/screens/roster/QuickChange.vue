<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { PlanEvent } from '../../../shared/editing/events.ts';
import { t } from '../../../shared/messages/translate.ts';
import CommandPreview from '../../components/commands/CommandPreview.vue';
import { usePreview } from '../../components/commands/use-preview.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useChanges } from '../../stores/changes.ts';
import ProposalSummary from './ProposalSummary.vue';

/** A dialog that mends the roster for some events while it is open, so that one click accepts. */
const props = defineProps<{ title: string; events?: PlanEvent[] }>();
const emit = defineEmits<{ close: [] }>();
const changes = useChanges();
const router = useRouter();
/** What was entered under Changes waits meanwhile. */
const waiting = changes.events;

watch(
  () => props.events,
  async (events) => {
    changes.discard();
    for (const event of events ?? []) changes.add(event);
    if (events) await changes.propose();
  },
  { immediate: true },
);

const order = computed(() => changes.proposals[0] && changes.orderOf(changes.proposals[0]));
const foreseen = usePreview(() => order.value);

function close(): void {
  changes.events = waiting;
  changes.expect();
  emit('close');
}

async function accept(): Promise<void> {
  if (await changes.accept(changes.proposals[0], foreseen.value?.preview?.confirmation)) close();
}
</script>

<template>
  <AppDialog :title="title" :width="860" @close="close">
    <slot name="form" />
    <CommandPreview :foreseen="foreseen" brief quiet />
    <ProposalSummary />
    <slot />
    <template #actions>
      <button class="link accent more" @click="router.push({ name: 'changes' })">{{ t('sick.more') }}</button>
      <button @click="close">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="changes.proposals.length === 0 || !!foreseen?.faults" @click="accept">
        <Check />{{ t('changes.accept') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.more {
  margin-right: auto;
}
</style>
