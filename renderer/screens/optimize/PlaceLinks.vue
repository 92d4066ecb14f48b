<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import type { Hardship, PersonDays } from '../../../shared/report/figures/summary.ts';
import { linkTo } from '../../grid/use-linked-selection.ts';
import { usePlan } from '../../stores/plan.ts';

/** Each person's places as links into the roster, the person with the most first. */
const props = defineProps<{ places: (PersonDays & { name?: Hardship | 'otherShoulds' })[] }>();
const PAGE = 20;
const plans = usePlan();
const listed = ref(PAGE);
const names = computed(() => rowNames(plans.plan.employees));
const people = computed(() =>
  [...Map.groupBy(props.places, ({ employee }) => employee)].sort(([, a], [, b]) => b.length - a.length),
);
const dayOf = ({ from }: PersonDays): string => formatDate(plans.problem.calendar.dates[from], 'day');
</script>

<template>
  <section v-for="[employee, own] in people.slice(0, listed)" :key="employee" class="stack tight">
    <h3>{{ names[employee] }} ({{ own.length }})</h3>
    <p v-for="[name, alike] in Map.groupBy(own, (place) => place.name)" :key="name" class="row wide">
      <span v-if="name" class="muted">{{ t(`hardship.${name}`) }}</span>
      <RouterLink v-for="(place, i) in alike" :key="i" :to="linkTo('roster', place, employee)">{{
        dayOf(place)
      }}</RouterLink>
    </p>
  </section>
  <button v-if="people.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
</template>
