<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { nightWorkOf } from '../../../shared/report/hours/night-work.ts';
import { setsIn } from '../../../shared/rules/sets/sets.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import DaysDialog from '../statistics/DaysDialog.vue';
import type { OpenedFigure } from '../statistics/columns.ts';

const COLUMNS = ['nights', 'nightHours', 'credit'] as const;
const plans = usePlan();
const roster = useRoster();
const opened = shallowRef<OpenedFigure>();
const names = computed(() => rowNames(plans.plan.employees));
const rows = computed(() =>
  nightWorkOf(plans.problem, roster.grid).flatMap(({ days, hours, credit }, employee) =>
    days.length > 0 ? { employee, days, nights: days.length, nightHours: hours, credit } : [],
  ),
);
const columns = computed(() => COLUMNS.filter((column) => column !== 'credit' || setsIn(plans.plan).includes('swiss')));
</script>

<template>
  <div v-if="rows.length > 0">
    <div class="card flush">
      <table>
        <thead>
          <tr>
            <th>{{ t('team.name') }}</th>
            <th v-for="column in columns" :key="column" class="figure">{{ t(`compliance.${column}`) }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in rows" :key="row.employee">
            <th scope="row">
              <button class="link accent" @click="opened = { ...row, title: t('compliance.nights') }">
                {{ names[row.employee] }}
              </button>
            </th>
            <td v-for="column in columns" :key="column" class="figure">{{ formatNumber(row[column], 1) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="columns.includes('credit')" class="muted small">{{ t('compliance.creditNote') }}</p>
    <DaysDialog v-if="opened" :figure="opened" @close="opened = undefined" />
  </div>
</template>

<style scoped>
.card {
  max-width: 640px;
  margin-bottom: 6px;
}
</style>
