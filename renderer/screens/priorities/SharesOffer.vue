<script setup lang="ts">
import { Scale } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { hasDesks } from '../../../shared/plan/desks.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { usePlan } from '../../stores/plan.ts';

/** Asks once, in a plan with several desks that has never said how its work is shared. */
const plans = usePlan();
const choose = (shares: Plan['shares']): unknown => plans.run({ kind: 'plan.update', fields: { shares } });
</script>

<template>
  <p v-if="!plans.plan.shares && hasDesks(plans.problem.context)" class="banner">
    <Scale />{{ t('shares.offer') }}
    <button class="push" @click="choose('license')">{{ t('shares.keep') }}</button>
    <button @click="choose('person')">{{ t('shares.take') }}</button>
  </p>
</template>
