<script setup lang="ts">
import { CalendarDays, Scale, User } from '@lucide/vue';
import { computed } from 'vue';
import { formatDates, t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { inBrief, type Conflict, type Fix } from '../../../shared/report/verdict/conflict.ts';
import { isLaw } from '../../../shared/rules/sets/sets.ts';
import { linkTo } from '../../grid/use-linked-selection.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

/** Once the plan has changed, a conflict's indexes no longer hold, so an outdated one is only text. */
const props = defineProps<{ conflicts: Conflict[]; outdated?: boolean }>();
defineEmits<{ fix: [fix: Fix]; follow: [] }>();
const plans = usePlan();
const roster = useRoster();
/** A stored run may still offer to make a law a should. */
const isOffered = ({ fix }: { fix: Fix }): boolean =>
  fix.kind !== 'soften' || !isLaw(plans.plan.rules.at(fix.rule)?.set);
const briefs = computed(() => inBrief(props.conflicts.map((one) => ({ ...one, fixes: one.fixes?.filter(isOffered) }))));
const daysOf = ({ from, to }: Conflict): { from: number; to: number } => plans.problem.calendar.within(from, to);
</script>

<template>
  <ul class="conflicts">
    <li v-for="(conflict, i) in conflicts" :key="i" class="stack tight">
      <p>{{ briefs[i].lead }}</p>
      <ul v-if="briefs[i].points.length > 0" class="points">
        <li v-for="point in briefs[i].points" :key="point">{{ point }}</li>
      </ul>
      <template v-if="!outdated">
        <div v-if="conflict.from && conflict.to" class="row tight" @click="$emit('follow')">
          <RouterLink class="badge" :to="linkTo(roster.exists ? 'roster' : 'absences', daysOf(conflict))"
            ><CalendarDays />{{ formatDates(conflict.from, conflict.to) }}</RouterLink
          >
          <RouterLink v-for="rule in conflict.rules" :key="rule" class="badge" :to="{ name: 'rules', query: { rule } }"
            ><Scale />{{ t(`ruleName.${plans.plan.rules[rule].kind}`) }}</RouterLink
          >
          <RouterLink
            v-for="id in conflict.employees"
            :key="id"
            class="badge"
            :to="linkTo('absences', daysOf(conflict), plans.problem.context.employee(id))"
          >
            <User />{{ nameOf(plans.plan.employees[plans.problem.context.employee(id)]) }}
          </RouterLink>
        </div>
        <template v-if="briefs[i].fixes.length > 0">
          <h3 class="muted small">{{ t('conflicts.fixes') }}</h3>
          <div v-for="({ fix, text }, j) in briefs[i].fixes" :key="j" class="fix">
            <button :aria-label="`${t('action.apply')}: ${text}`" @click="$emit('fix', fix)">
              {{ t('action.apply') }}</button>{{ text }}
          </div>
        </template>
      </template>
    </li>
  </ul>
</template>

<style scoped>
.conflicts {
  display: grid;
  gap: 16px;
}
.points {
  padding-left: 20px;
  list-style: disc;
}
.conflicts > li {
  padding-left: 12px;
  border-left: 3px solid var(--bad);
}
.badge {
  text-decoration: none;
}
.fix {
  display: flex;
  align-items: center;
  gap: 10px;
}
.fix button {
  flex: none;
  min-height: 26px;
}
h3 {
  margin-top: 4px;
}
</style>
