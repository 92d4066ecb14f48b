<script setup lang="ts">
import { ArrowUp } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../../shared/messages/translate.ts';
import { callOrderOf } from '../../../../shared/planning/stand-ins/call-order.ts';
import AppPopover from '../../../components/frames/AppPopover.vue';
import IconButton from '../../../components/frames/IconButton.vue';
import { usePlan } from '../../../stores/plan.ts';

const plans = usePlan();
const order = computed(() => callOrderOf(plans.plan));

function moveUp(index: number): void {
  const [earlier, own] = order.value.slice(index - 1);
  void plans.run({ kind: 'callOrder.set', order: order.value.toSpliced(index - 1, 2, own, earlier) });
}
</script>

<template>
  <AppPopover :label="t('calls.order')">
    <template #trigger
      ><button class="link accent small push">{{ t('calls.order') }}</button></template
    >
    <ol>
      <li v-for="(rank, index) in order" :key="rank" class="row">
        {{ index + 1 }}. {{ t(`calls.rank.${rank}`) }}
        <IconButton
          class="push"
          :icon="ArrowUp"
          :label="t('calls.earlier', { name: t(`calls.rank.${rank}`) })"
          :disabled="index === 0"
          @click="moveUp(index)"
        />
      </li>
    </ol>
    <p class="muted small">{{ t('calls.orderLead') }}</p>
  </AppPopover>
</template>
