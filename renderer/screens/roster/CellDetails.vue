<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { useRouter } from 'vue-router';
import { isHard, type Breach } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { whyUnmet } from '../../../shared/planning/why-unmet.ts';
import { notesOn } from '../../../shared/report/handout.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { isEveryday } from '../../../shared/report/verdict/cell-notes.ts';
import { worstOfEach } from '../../../shared/report/verdict/exceptions.ts';
import { ruleBehind } from '../../../shared/rules/sets/in-force.ts';
import type { CellView, Position } from '../../grid/cells.ts';
import { useChanges } from '../../stores/changes.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import ExceptionButton from './ExceptionButton.vue';

const props = defineProps<{ position: Position; view: CellView }>();
const plans = usePlan();
const roster = useRoster();
const router = useRouter();

const person = computed(() => plans.plan.employees[props.position.employee]);
const isBalanceOfHours = ({ constraint }: Breach): boolean =>
  ruleBehind(plans.problem.context, constraint)?.kind === 'hoursBalance';
const dayNotes = computed(() =>
  notesOn(plans.plan, plans.problem.calendar.dates[props.position.day]).filter(({ employee }) => !employee),
);
const all = computed(() =>
  roster.breachesAt(props.position.employee * plans.problem.calendar.days + props.position.day),
);
const breaches = computed(() =>
  worstOfEach(plans.problem.context, all.value)
    .filter(
      (breach) =>
        !isEveryday(breach.constraint) &&
        // An account is judged on its last day, though all days before add to it.
        (!isBalanceOfHours(breach) || breach.to - props.position.day < 7),
    )
    .sort((a, b) => Number(isHard(b)) - Number(isHard(a))),
);
const unmet = shallowRef<{ index: number; why: string }[]>([]);
// The reason takes a while to find, and a typed duty must not wait for it.
watch(
  [all, () => plans.problem],
  (_now, _before, onCleanup) => {
    unmet.value = [];
    const asked = requestIdleCallback(() => (unmet.value = findUnmet()), { timeout: 100 });
    onCleanup(() => cancelIdleCallback(asked));
  },
  { immediate: true },
);

function findUnmet(): typeof unmet.value {
  return all.value.flatMap(({ constraint }) =>
    constraint.source.kind === 'wish' && constraint.form === 'cell'
      ? {
          index: constraint.source.index,
          why: say(whyUnmet(plans.problem, roster.grid, constraint.employee, constraint.from, constraint.duties)),
        }
      : [],
  );
}

async function tryGranting(index: number): Promise<void> {
  const changes = useChanges();
  const date = plans.problem.calendar.dates[props.position.day];
  changes.add({ kind: 'grant', wish: { ...plans.plan.preferences[index], date, repeatUntil: undefined } });
  await router.push({ name: 'changes' });
  await changes.propose();
}
</script>

<template>
  <div class="card details">
    <slot />
    <div class="words" role="status" tabindex="0">
      <RouterLink class="year small" :to="{ name: 'print', query: { employee: person.id } }">{{
        t('rows.year', { name: nameOf(person) })
      }}</RouterLink>
      <p>{{ view.describe() }}</p>
      <p v-for="({ text }, i) in dayNotes" :key="`note ${i}`" class="small">{{ t('notes.line', { text }) }}</p>
      <p v-for="(breach, i) in breaches" :key="i" class="small" :class="isHard(breach) ? 'bad' : 'warn'">
        {{ say(describeBreach(plans.problem, roster.grid, breach)) }} <ExceptionButton :breach="breach" />
      </p>
      <p v-for="{ index, why } in unmet" :key="index" class="small">
        {{ why }} <button class="link accent" @click="tryGranting(index)">{{ t('why.grant') }}</button>
      </p>
    </div>
  </div>
</template>

<style scoped>
.details {
  display: grid;
  flex: none;
  gap: 4px;
  padding: 6px 12px;
}
.year {
  float: right;
  margin-left: 12px;
}
.words {
  height: 56px;
  overflow: auto;
}
</style>
