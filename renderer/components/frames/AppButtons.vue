<script setup lang="ts">
import { CircleHelp, Settings } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { useApp } from '../../stores/app.ts';
import IconButton from './IconButton.vue';

const app = useApp();
</script>

<template>
  <IconButton :icon="Settings" :label="t('settings.title')" @click="app.dialog = 'settings'" />
  <IconButton :icon="CircleHelp" :label="t('help.title')" @click="app.dialog = 'help'" />
</template>
