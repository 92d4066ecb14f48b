<script setup lang="ts">
import type { PlanContext } from '../../../shared/plan/context.ts';
import ShiftChip from './ShiftChip.vue';

defineProps<{ context: PlanContext; duty: number }>();
</script>

<template>
  <span class="nowrap"
    ><ShiftChip
      v-for="one in context.calendar.alphabet.members[duty]"
      :key="one"
      :shifts="context.plan.shifts"
      :index="one - 1"
  /></span>
</template>
