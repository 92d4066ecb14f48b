<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import { usePlan } from '../../stores/plan.ts';
import PrioritySlider from './PrioritySlider.vue';

const plans = usePlan();
</script>

<template>
  <PrioritySlider
    :title="t('priority.wishShare')"
    :text="t('priority.wishShareText')"
    :low="t('priority.pattern')"
    :high="t('priority.personal')"
    :stops="[0, 0.1, 0.25, 0.5, 0.75, 0.9, 1]"
    :value="plans.plan.weights.wishShare"
    :describe="(share) => t('priority.share', { worst: { percent: 1 - share }, all: { percent: share } })"
    @update="plans.run({ kind: 'weights.update', fields: { wishShare: $event } })"
  />
</template>
