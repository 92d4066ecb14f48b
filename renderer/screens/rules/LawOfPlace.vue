<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { lacksRules, lawOf, missingLaw } from '../../../shared/rules/sets/choice.ts';
import { isLaw, setsIn } from '../../../shared/rules/sets/sets.ts';
import { usePlan } from '../../stores/plan.ts';

/** Offers the law of the plan's region. A plan without any rules has an offer of its own. */
const plans = usePlan();
const law = computed(() => (lacksRules(plans.plan) ? undefined : missingLaw(plans.plan)));
const others = computed(() => setsIn(plans.plan).filter(isLaw));
const names = computed(() => others.value.map((name) => t(`setShort.${name}`)));
</script>

<template>
  <p v-if="law" class="banner warn">
    <TriangleAlert />{{ t('law.ofPlace', { law: t(`setShort.${law}`) }) }}
    <button class="push" @click="plans.run({ kind: 'ruleSets.add', sets: [law], inPlaceOf: others })">
      {{
        others.length > 0
          ? t('law.replace', { law: t(`setShort.${law}`), names })
          : t('rules.addSets', { names: t(`setShort.${law}`) })
      }}
    </button>
  </p>
  <p v-else-if="plans.plan.region && !lawOf(plans.plan) && others.length > 0" class="banner">
    {{ t('law.noneOfPlace', { names }) }}
  </p>
</template>
