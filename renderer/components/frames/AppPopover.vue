<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';

/** The `trigger` slot holds the one button that opens it. */
defineProps<{ label: string }>();
</script>

<template>
  <PopoverRoot v-slot="{ close }">
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popover" align="start" :side-offset="4" :collision-padding="8" :aria-label="label"
        ><slot :close="close"
      /></PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>
