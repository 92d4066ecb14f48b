<script setup lang="ts">
import { remarksOf } from '../../../shared/report/verdict/remarks.ts';
import { useRoster } from '../../stores/roster.ts';

const roster = useRoster();
</script>

<template>
  <section v-for="{ title, texts } in remarksOf(roster.verdict)" :key="title" class="stack tight">
    <h2>{{ title }}</h2>
    <p v-for="text in texts" :key="text" class="small">{{ text }}</p>
  </section>
</template>
