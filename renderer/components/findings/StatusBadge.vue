<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { isCompleteStatus, type Status } from '../../../shared/report/run.ts';

/** `qualified` says that musts stay broken among the pinned cells. */
const props = defineProps<{ status: Status; qualified?: boolean }>();
const tone = computed(() =>
  props.status === 'impossible' ? 'bad' : isCompleteStatus(props.status) && !props.qualified ? 'good' : 'warn',
);
</script>

<template>
  <span class="badge" :class="tone">
    <component :is="tone === 'good' ? CircleCheck : CircleAlert" />{{
      qualified && isCompleteStatus(status)
        ? t('status.qualified', { status: t(`status.${status}`) })
        : t(`status.${status}`)
    }}
  </span>
</template>
