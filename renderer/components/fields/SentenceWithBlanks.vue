<script setup lang="ts">
import { computed } from 'vue';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';

/** Each placeholder of the message becomes a call of the default slot, so that a language can order them its own way. */
const props = defineProps<{ text: MessageKey; blanks: string[]; count?: number }>();
const MARK = '\u0001';

const parts = computed(() =>
  t(props.text, {
    count: props.count ?? 2,
    ...Object.fromEntries(props.blanks.map((name) => [name, MARK + name + MARK])),
  }).split(MARK),
);
</script>

<template>
  <span class="sentence">
    <template v-for="(part, i) in parts" :key="i">
      <slot v-if="i % 2" :blank="part" :first="i === 1 && !parts[0]" />
      <template v-else>{{ part }}</template>
    </template>
  </span>
</template>

<style scoped>
.sentence {
  line-height: 34px;
}
</style>
