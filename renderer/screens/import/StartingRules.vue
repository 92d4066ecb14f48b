<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { setSteered } from '../../../shared/editing/contract.ts';
import { adoptCover, runRulesOf } from '../../../shared/import/meaning/habits.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { alignRoster } from '../../../shared/plan/duties/roster.ts';
import type { Plan, Shift } from '../../../shared/plan/format/schema.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { countryOf, lawOf, startWithSets, suggestedSets } from '../../../shared/rules/sets/choice.ts';
import type { RuleSetName } from '../../../shared/rules/sets/sets.ts';
import type { PlanArchive } from '../../../shared/storage/versions.ts';
import { datesBetween } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import RegionField from '../../components/fields/RegionField.vue';
import WeeklyHoursField from '../../components/fields/WeeklyHoursField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import RuleSetChoice from '../rules/RuleSetChoice.vue';

/** What a plan from a spreadsheet still lacks before the next one can be made from it. */
const props = defineProps<{ archive: PlanArchive }>();
const { plan, draft } = props.archive;
const DAYS = ['weekday', 'weekend'] as const;

const region = ref(countryOf(plan.timeZone));
const weeklyHours = ref<number>();
const place = computed(() => ({ region: region.value, timeZone: plan.timeZone }));
const sets = ref<RuleSetName[]>([]);
watch(
  () => lawOf(place.value),
  () => (sets.value = suggestedSets(place.value)),
  { immediate: true },
);

const grid = draft && alignRoster(plan, draft, draft.start);
const runs = grid ? runRulesOf(plan, grid) : [];
const kept = ref(runs.map((rule) => !('max' in rule) || (rule.max ?? 0) <= 7));

function coverOf(shift: Shift, days: (typeof DAYS)[number]): string {
  const range = plan.specialCover.find(
    (one) => one.shift === shift.id && one.weekdays?.includes(days === 'weekday' ? 1 : 7),
  );
  if (range && range.max === undefined) return t('habits.asNeeded');
  return range ? t('habits.varies', { min: range.min ?? 0, max: range.max ?? 0 }) : String(shift.cover[days]);
}

async function completed(): Promise<Plan> {
  const { start, end } = plan;
  const found = region.value ? await call('holidays.suggest', { region: region.value, start, end }) : undefined;
  const whole: Plan = {
    ...structuredClone(plan),
    region: region.value || undefined,
    timeZone: found?.timeZone ?? plan.timeZone,
    holidays: found?.holidays.map(({ date }) => date) ?? [],
    weeklyHours: weeklyHours.value,
  };
  // Now that the holidays are known, they no longer count as weekdays.
  if (grid && whole.holidays.length > 0)
    adoptCover(
      Object.assign(whole, { specialCover: [] }),
      grid,
      whole.shifts,
      datesBetween(start, end).filter((_, day, { length }) =>
        plan.employees.some((__, row) => grid[row * length + day]),
      ),
    );
  startWithSets(whole, sets.value);
  if (whole.weeklyHours && whole.specialCover.some(({ max }) => max === undefined)) setSteered(whole, true);
  whole.rules.push(...runs.filter((_, i) => kept.value[i]));
  return whole;
}

defineExpose({ completed });
</script>

<template>
  <div class="columns">
    <section v-if="draft && plan.shifts.length > 0" class="stack">
      <h3>{{ t('habits.title') }}</h3>
      <p class="muted">{{ t('habits.cover') }}</p>
      <table>
        <thead>
          <tr>
            <th>{{ t('cellRole.duty') }}</th>
            <th v-for="days in DAYS" :key="days" class="figure">{{ t(`cover.${days}`) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(shift, index) in plan.shifts" :key="shift.id">
            <th scope="row"><ShiftChip :shifts="plan.shifts" :index="index" /> {{ shift.name }}</th>
            <td v-for="days in DAYS" :key="days" class="figure">{{ coverOf(shift, days) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="runs.length > 0" class="muted">{{ t('habits.runs') }}</p>
      <label v-for="(rule, i) in runs" :key="i" class="check"
        ><input v-model="kept[i]" type="checkbox" />{{ say(describeRule(plan, rule)) }}</label
      >
    </section>
    <section class="stack">
      <h3>{{ t('new.whichRules') }}</h3>
      <div class="row">
        <RegionField :value="region" @update="region = $event" />
        <WeeklyHoursField :value="weeklyHours" @update="weeklyHours = $event" />
      </div>
      <RuleSetChoice v-model="sets" :place="place" />
    </section>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(380px, 1fr));
  gap: 28px;
}
</style>
