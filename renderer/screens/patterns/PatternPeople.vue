<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { followersOf, possibleStarts } from '../../../shared/plan/duties/patterns.ts';
import type { Pattern } from '../../../shared/plan/format/schema.ts';
import { nameOf, rowNames } from '../../../shared/plan/names.ts';
import SelectField from '../../components/fields/SelectField.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const props = defineProps<{ pattern: Pattern }>();
const emit = defineEmits<{ update: [fields: Partial<Pattern>] }>();
const OPEN = -1;
const plans = usePlan();
const roster = useRoster();

const labelOf = (day: number): string =>
  day % 7 === 0 && props.pattern.shifts.length % 7 === 0
    ? t('grid.week', { week: day / 7 + 1 })
    : t('patterns.day', { day: day + 1 });
const rows = computed(() => {
  const patternOf = new Map(followersOf(plans.plan).map(({ employee, pattern }) => [employee, pattern]));
  return rowNames(plans.plan.employees).map((name, employee) => {
    const { id } = plans.plan.employees[employee];
    const fixed = props.pattern.starts?.find((start) => start.employee === id)?.day;
    const chosen = roster.exists ? roster.adherence[employee]?.start : undefined;
    const days = [...new Set([...possibleStarts(props.pattern), fixed ?? 0])].sort((a, b) => a - b);
    const automatic =
      chosen === undefined || fixed !== undefined
        ? t('patterns.automatic')
        : t('patterns.automaticNow', { start: labelOf(chosen) });
    return {
      id,
      name,
      follows: patternOf.get(employee),
      fixed,
      options: [{ value: OPEN, label: automatic }, ...days.map((value) => ({ value, label: labelOf(value) }))],
    };
  });
});

function fix(employee: string, day: number): void {
  const others = props.pattern.starts?.filter((start) => start.employee !== employee) ?? [];
  emit('update', { starts: day === OPEN ? others : [...others, { employee, day }] });
}
</script>

<template>
  <section class="card stack tight">
    <h2>{{ t('patterns.people') }}</h2>
    <p class="muted">{{ t('patterns.peopleLead') }}</p>
    <ul class="people">
      <li v-for="{ id, name, follows, fixed, options } in rows" :key="id" class="row">
        <label class="check"
          ><input
            type="checkbox"
            :checked="follows?.id === pattern.id"
            @change="
              plans.run({
                kind: 'pattern.switchFollower',
                pattern: pattern.id,
                employee: id,
                on: follows?.id !== pattern.id,
              })
            "
          />{{ name }}</label
        >
        <SelectField
          v-if="follows?.id === pattern.id"
          class="push"
          :value="fixed ?? OPEN"
          :label="t('field.of', { field: t('patterns.start'), name })"
          :options="options"
          @update="fix(id, $event)"
        />
        <span v-else-if="follows" class="push muted small">{{ nameOf(follows) }}</span>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.people {
  max-height: 420px;
  overflow: auto;
}
li {
  min-height: 33px;
}
</style>
