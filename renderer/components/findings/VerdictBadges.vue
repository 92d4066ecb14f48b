<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { say } from '../../../shared/messages/translate.ts';
import type { Statement } from '../../../shared/report/verdict/headline.ts';

defineProps<{ statements: Statement[] }>();
const ICONS = { good: CircleCheck, plain: undefined, warn: TriangleAlert, bad: CircleAlert };
</script>

<template>
  <template v-for="({ kind, tone, text }, i) in statements" :key="i">
    <RouterLink v-if="kind === 'unchecked'" class="badge warn" :to="{ name: 'rules' }"
      ><TriangleAlert />{{ say(text) }}</RouterLink
    >
    <span v-else class="badge" :class="tone"><component :is="ICONS[tone]" v-if="ICONS[tone]" />{{ say(text) }}</span>
  </template>
</template>
