<script setup lang="ts">
import { Pencil, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { coursesIn, type Course } from '../../../shared/editing/courses.ts';
import { isOwnRuleOf } from '../../../shared/editing/lists.ts';
import { formatDate, formatWeekday, say, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import type { Shift } from '../../../shared/plan/format/schema.ts';
import { attendeesOf } from '../../../shared/plan/meetings.ts';
import { describeRule, formatHours } from '../../../shared/report/sentences.ts';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const SHOWN = 24;
defineEmits<{ edit: [course: Course, shift: string]; remove: [shift: Shift] }>();
const plans = usePlan();
const roster = useRoster();
const rows = computed(() => {
  const { plan } = plans;
  const { context, calendar } = plans.problem;
  const { dates, days } = calendar;
  return coursesIn(plan).map(({ shift, course }) => {
    const headsOn = (day: number): number => attendeesOf(context, roster.grid, day, plan.shifts.indexOf(shift)).length;
    const held = range(0, days - 1).filter(headsOn);
    return {
      shift,
      course,
      when: [
        ...course.weekdays.map((day) => formatWeekday(day)),
        ...course.dates.map((date) => formatDate(date, 'day')),
      ],
      rules: plan.rules.filter((rule) => isOwnRuleOf(rule, shift.id)).map((rule) => say(describeRule(plan, rule))),
      held: held.map((day) => `${formatDate(dates[day], 'day')} (${headsOn(day)})`),
    };
  });
});
</script>

<template>
  <section v-if="rows.length > 0" class="card stack">
    <div>
      <h2>{{ t('course.title') }}</h2>
      <p class="muted">{{ t('course.who') }}</p>
    </div>
    <div v-for="{ shift, course, when, rules, held } in rows" :key="shift.id" class="row">
      <ShiftChip :shifts="plans.plan.shifts" :index="plans.plan.shifts.indexOf(shift)" />
      <div class="about">
        <p>
          <strong>{{ course.name }}</strong> · {{ formatHours(course.hours) }} ·
          {{ when.join(', ') || t('course.noDates') }}
        </p>
        <p class="muted small">{{ rules.join('. ') }}.</p>
        <p v-if="held.length > 0" class="small">
          {{ t('course.held', { dates: held.slice(0, SHOWN).join(', ') + (held.length > SHOWN ? ' …' : '') }) }}
        </p>
      </div>
      <IconButton
        :icon="Pencil"
        :label="t('course.edit', { name: course.name })"
        @click="$emit('edit', course, shift.id)"
      />
      <IconButton :icon="Trash2" :label="t('action.removeIt', { name: course.name })" @click="$emit('remove', shift)" />
    </div>
  </section>
</template>

<style scoped>
.about {
  flex: 1 1 0;
}
</style>
