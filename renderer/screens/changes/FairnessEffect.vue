<script setup lang="ts">
import { computed } from 'vue';
import { ofForm, type Load } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { score } from '../../../shared/constraints/score.ts';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { pooledDesks } from '../../../shared/plan/desks.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { loadsOf } from '../../../shared/report/figures/loads.ts';
import { statisticsOf } from '../../../shared/report/figures/statistics.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';

const props = defineProps<{ problem: CompiledPlan; before: Grid; after: Grid }>();
const COLUMNS = ['duties', 'weekends', 'hours', 'wishes'] as const;

function figuresIn(grid: Grid): { value: number; target?: number }[][] {
  const { context } = props.problem;
  const pooled = pooledDesks(context);
  const overAll = pooled.length > 0 ? loadsOf(context, grid) : [];
  return statisticsOf(props.problem, grid).map(({ workload, weekend, hours, wishes }, employee) => {
    const total = (loads: typeof workload, load: Load): { value: number; target: number } => ({
      value: sum(loads.map(({ value }) => value)),
      target: sum([
        overAll.at(employee)?.[load].target ?? 0,
        ...loads.map(({ target = 0 }, type) => (pooled.includes(context.plan.shiftTypes[type].id) ? 0 : target)),
      ]),
    });
    return [total(workload, 'duties'), total(weekend, 'weekends'), hours, { value: wishes.met }];
  });
}

const rows = computed(() => {
  const { problem, before, after } = props;
  const { days } = problem.calendar;
  const [old, now] = [before, after].map(figuresIn);
  return rowNames(problem.context.plan.employees)
    .map((name, employee) => ({ name, employee, old: old[employee], now: now[employee] }))
    .filter(({ employee }) =>
      before
        .subarray(employee * days, (employee + 1) * days)
        .some((duty, day) => duty !== after[employee * days + day]),
    );
});

const unevenness = computed(() => {
  const balances = { ...props.problem, constraints: ofForm(props.problem, 'balance') };
  return { before: score(balances, props.before).objective, after: score(balances, props.after).objective };
});
</script>

<template>
  <section v-if="rows.length > 0" class="card stack tight" :aria-label="t('changes.fairness')">
    <h2>{{ t('changes.fairness') }}</h2>
    <p class="muted">{{ t('changes.unevenness', unevenness) }}</p>
    <table>
      <thead>
        <tr>
          <th>{{ t('team.name') }}</th>
          <th v-for="column in COLUMNS" :key="column">{{ t(`statistics.${column}`) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, employee, old, now } in rows" :key="employee">
          <th scope="row">{{ name }}</th>
          <td v-for="({ value, target }, i) in now" :key="i" class="nowrap">
            <template v-if="value !== old[i].value"
              >{{ formatNumber(old[i].value) }} → <strong>{{ formatNumber(value) }}</strong></template
            >
            <template v-else>{{ formatNumber(value) }}</template>
            <span v-if="target !== undefined" class="muted small target">{{
              t('changes.target', { target: formatNumber(target, 1) })
            }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.target {
  margin-left: 8px;
}
</style>
