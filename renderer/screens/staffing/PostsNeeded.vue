<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { postsNeeded } from '../../../shared/planning/posts.ts';
import FigureList from '../../components/findings/FigureList.vue';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ sickRate: number }>();
const plans = usePlan();
const figures = computed(() => {
  const found = postsNeeded(plans.problem.context, props.sickRate);
  if (!found) return undefined;
  const { cover, target, leave, sickness, posts, held } = found;
  const whole = (hours: number): string => formatNumber(hours, 0);
  return [
    { title: t('posts.needed'), value: formatNumber(posts, 1), text: t('posts.neededText', { cover: whole(cover) }) },
    {
      title: t('posts.available'),
      value: t('unit.hours', { count: Math.round(target - leave - sickness) }),
      text: t('posts.availableText', { target: whole(target), leave: whole(leave), sickness: whole(sickness) }),
    },
    {
      title: t('posts.held'),
      value: formatNumber(held, 1),
      text: t(held >= posts ? 'posts.spare' : 'posts.short', { posts: formatNumber(Math.abs(held - posts), 1) }),
    },
  ];
});
</script>

<template>
  <section v-if="figures" class="card"><FigureList :figures="figures" /></section>
</template>
