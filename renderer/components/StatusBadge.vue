<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { t } from '../../shared/messages/translate.ts';
import { isCompleteStatus, type Status } from '../../shared/run.ts';

defineProps<{ status: Status }>();
</script>

<template>
  <span class="badge" :class="isCompleteStatus(status) ? 'good' : status === 'impossible' ? 'bad' : 'warn'">
    <component :is="isCompleteStatus(status) ? CircleCheck : CircleAlert" />{{ t(`status.${status}`) }}
  </span>
</template>
