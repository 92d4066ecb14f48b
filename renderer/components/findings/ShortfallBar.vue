<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { ref } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { usePlan } from '../../stores/plan.ts';
import AppDialog from '../frames/AppDialog.vue';
import ConflictList from './ConflictList.vue';

const plans = usePlan();
const open = ref(false);
</script>

<template>
  <p v-if="plans.shortfalls.length > 0" class="banner bad" role="status">
    <TriangleAlert />
    <span class="first">{{ t('shortfalls.bar', { first: plans.shortfalls[0].text }) }}</span>
    <button class="push" @click="open = true">{{ t('shortfalls.all', { count: plans.shortfalls.length }) }}</button>
  </p>
  <AppDialog v-if="open" :title="t('shortfalls.title')" :width="760" @close="open = false">
    <ConflictList :conflicts="plans.shortfalls.slice(0, 100)" @follow="open = false" />
  </AppDialog>
</template>

<style scoped>
.banner {
  padding-inline: 24px;
  border-radius: 0;
}
.first {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
