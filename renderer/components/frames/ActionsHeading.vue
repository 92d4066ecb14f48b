<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';

/** Heads a table's column of buttons, for screen readers only. */
const label = t('action.actions');
</script>

<template>
  <th>
    <span class="hidden-label">{{ label }}</span>
  </th>
</template>
