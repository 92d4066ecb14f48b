<script setup lang="ts">
import { ref } from 'vue';
import type { Breach } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { linkTo } from '../../grid/use-linked-selection.ts';
import { useRoster } from '../../stores/roster.ts';

defineProps<{ problem: CompiledPlan; breaches: Breach[] }>();
defineEmits<{ follow: [] }>();
const PAGE = 30;
const roster = useRoster();
const listed = ref(PAGE);
</script>

<template>
  <ul class="stack tight">
    <li v-for="(breach, i) in breaches.slice(0, listed)" :key="i">
      <RouterLink :to="linkTo('roster', breach, breach.employees[0])" @click="$emit('follow')">{{
        say(describeBreach(problem, roster.grid, breach))
      }}</RouterLink>
    </li>
    <li v-if="breaches.length > listed">
      <button @click="listed += PAGE">{{ t('action.more') }}</button>
    </li>
  </ul>
</template>

<style scoped>
a:not(:hover) {
  color: inherit;
  text-decoration: none;
}
</style>
