<script setup lang="ts">
import { t } from '../../shared/messages/translate.ts';
import SegmentedControl from '../components/fields/SegmentedControl.vue';
import type { Zoom } from './cells.ts';

const zoom = defineModel<Zoom>({ required: true });
const ZOOMS = ['week', 'month', 'year'] as const;
</script>

<template>
  <SegmentedControl
    v-model="zoom"
    :label="t('zoom.label')"
    :options="ZOOMS.map((value) => ({ value, label: t(`zoom.${value}`) }))"
  />
</template>
