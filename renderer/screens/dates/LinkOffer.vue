<script setup lang="ts">
import { Link } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { abuttingIn, type Abutting, type PlanSummary } from '../../../shared/storage/plan-list.ts';
import { daysBetween } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import LinkDialog from './LinkDialog.vue';

/**
 * Offers to link plans that abut: any of `among`, or else the open one and its neighbour. With `near`, only where the first is
 * published and their edge is some weeks from today.
 */
const props = defineProps<{ among?: PlanSummary[]; near?: boolean }>();
const NEAR_DAYS = 60;
const MOST_OFFERS = 3;
const plans = usePlan();
const listed = shallowRef<PlanSummary[]>([]);
const chosen = ref<Abutting>();
const isNear = (date: string): boolean => Math.abs(daysBetween(date, useClock().today)) <= NEAR_DAYS;
const offers = computed(() =>
  abuttingIn(props.among ?? listed.value)
    .filter(({ previous, next }) => props.among ?? [previous.id, next.id].includes(plans.id))
    .filter(({ previous, next }) => !props.near || (previous.isPublished && isNear(next.start)))
    .slice(0, MOST_OFFERS),
);

watch(
  () => !props.among && [plans.chain, plans.plan.start, plans.plan.end, plans.isPublished].join(),
  async (isOwn) => {
    if (!isOwn) return;
    const { start, end, linked } = plans.plan;
    const edges = [!linked?.previous && start, !linked?.next && end].filter((date) => date !== false);
    listed.value = edges.some((date) => !props.near || isNear(date)) ? await call('plans.list', {}) : [];
  },
  { immediate: true },
);
</script>

<template>
  <p v-for="offer in offers" :key="`${offer.previous.id} ${offer.next.id}`" class="banner" :class="{ warn: near }">
    <Link />{{ t('link.offer', { previous: offer.previous.name, next: offer.next.name }) }}
    <button class="push nowrap" @click="chosen = offer">{{ t('link.open') }}</button>
  </p>
  <LinkDialog v-if="chosen" :pair="chosen" @close="chosen = undefined" />
</template>
