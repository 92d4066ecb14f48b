<script setup lang="ts">
import { remarksOf } from '../../../shared/report/verdict/compliance-report.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const plans = usePlan();
const roster = useRoster();
</script>

<template>
  <section v-for="{ title, texts } in remarksOf(plans.problem.context, roster.grid)" :key="title" class="stack tight">
    <h2>{{ title }}</h2>
    <p v-for="text in texts" :key="text" class="small">{{ text }}</p>
  </section>
</template>
