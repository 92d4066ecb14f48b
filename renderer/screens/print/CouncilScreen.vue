<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue';
import { LOADS } from '../../../shared/constraints/forms.ts';
import { hasDuties } from '../../../shared/editing/chain/handover.ts';
import { contextOf, gridOfWork, type Work } from '../../../shared/editing/work.ts';
import { formatDates, formatNumber, formatPercent, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { councilRows } from '../../../shared/report/figures/council.ts';
import { earliest, latest, yearOf } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import SelectField from '../../components/fields/SelectField.vue';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import PaperPages from './PaperPages.vue';

const ROWS_A_PAGE = 26;
const plans = usePlan();
const clock = useClock();
const years = computed(() => range(yearOf(plans.chainDates.first), yearOf(plans.chainDates.last)));
const options = computed(() => years.value.map((value) => ({ value, label: String(value) })));
const chosen = ref({ first: yearOf(plans.plan.start), last: yearOf(plans.plan.end) });
const asked = computed(() => ({ from: `${chosen.value.first}-01-01`, to: `${chosen.value.last}-12-31` }));
/** Nothing is shown while linked plans are read, or the heading would name years that the figures lack. */
const works = shallowRef<Work[]>();

watchEffect((onCleanup) => {
  let isCurrent = true;
  onCleanup(() => (isCurrent = false));
  const [{ from, to }, { id: own, work, chain }] = [asked.value, plans];
  works.value = undefined;
  void call('plans.list', {}).then(async (all) => {
    const ids = (chain.length > 0 ? chain : [own]).flatMap(
      (id) => all.find((plan) => plan.id === id && plan.start <= to && from <= plan.end)?.id ?? [],
    );
    const read = await Promise.all(
      ids.map(async (id) => (id === own ? work : (await call('plans.open', { id })).work)),
    );
    if (isCurrent) works.value = read.filter(hasDuties);
  });
});

const dates = computed(() => {
  const [first, last] = [works.value?.at(0), works.value?.at(-1)];
  return (
    first && last && { from: latest(asked.value.from, first.plan.start), to: earliest(asked.value.to, last.plan.end) }
  );
});
const rows = computed(() =>
  councilRows(
    (works.value ?? []).map((work) => ({ context: contextOf(work.plan), grid: gridOfWork(work) })),
    asked.value.from,
    asked.value.to,
  ),
);
const seasons = computed(() => [
  ...new Set(rows.value.flatMap((row) => [...row.seasons].flatMap(([name, days]) => (days > 0 ? name : [])))),
]);
const hasOnCall = computed(() => rows.value.some(({ onCall }) => onCall > 0));
const parts = computed(() => [...Map.groupBy(rows.value, (_, i) => Math.floor(i / ROWS_A_PAGE)).values()]);
const pages = computed(() =>
  parts.value.map(() => ({
    title: t('council.title'),
    note: [
      ...(works.value ?? []).map(({ plan }) => plan.name),
      dates.value && formatDates(dates.value.from, dates.value.to),
    ].join(' · '),
  })),
);

function choose(edge: 'first' | 'last', year: number): void {
  const [first, last] = edge === 'first' ? [year, chosen.value.last] : [chosen.value.first, year];
  chosen.value = first <= last ? { first, last } : { first: year, last: year };
}
</script>

<template>
  <PaperPages :title="t('council.title')" :name="`${plans.plan.name} ${t('council.title')}`" :pages="pages">
    <template #choices>
      <template v-if="years.length > 1">
        <SelectField
          :value="chosen.first"
          :label="t('field.from')"
          :options="options"
          @update="choose('first', $event)"
        />–
        <SelectField
          :value="chosen.last"
          :label="t('field.until')"
          :options="options"
          @update="choose('last', $event)"
        />
      </template>
      <span v-if="works?.length === 0" class="muted" role="status">{{ t('roster.none') }}</span>
    </template>
    <template #default="{ index }">
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th rowspan="2">{{ t('team.name') }}</th>
              <th rowspan="2" class="figure">{{ t('team.percentage') }}</th>
              <th v-for="load in LOADS" :key="load" colspan="2" class="figure first" scope="colgroup">
                {{ t(`load.${load}`) }}
              </th>
              <th v-if="hasOnCall" rowspan="2" class="figure first">{{ t('system.onCall') }}</th>
              <th rowspan="2" class="figure first">{{ t('calls.steppedIn') }}</th>
              <th v-for="season in seasons" :key="season" rowspan="2" class="figure first">{{ season }}</th>
            </tr>
            <tr>
              <template v-for="load in LOADS" :key="load">
                <th class="figure first">{{ t('council.count') }}</th>
                <th class="figure">{{ t('council.share') }}</th>
              </template>
            </tr>
          </thead>
          <tbody>
            <tr v-for="row in parts[index]" :key="row.name">
              <th scope="row">{{ row.name }}</th>
              <td class="figure">{{ formatPercent(row.fte, 0) }}</td>
              <template
                v-for="{ load, value, target } in LOADS.map((load) => ({ load, ...row.loads[load] }))"
                :key="load"
              >
                <td class="figure first">
                  <strong>{{ value }}</strong>
                </td>
                <td class="figure">{{ target === undefined ? '–' : formatNumber(target, 1) }}</td>
              </template>
              <td v-if="hasOnCall" class="figure first">{{ row.onCall }}</td>
              <td class="figure first">{{ row.steppedIn }}</td>
              <td v-for="season in seasons" :key="season" class="figure first">{{ row.seasons.get(season) ?? '–' }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p class="notes">
        {{ t('council.notes') }}
        <template v-if="works?.some(({ plan }) => plan.demand)">{{ t('statistics.byLength') }}</template>
        {{ t(dates && dates.to >= clock.today ? 'council.planned' : 'council.made', { date: { date: clock.today } }) }}
      </p>
    </template>
  </PaperPages>
</template>

<style scoped>
table :is(thead, tbody) tr > * {
  height: auto;
  padding: 1px 8px;
  color: inherit;
  font-size: var(--small);
  border-bottom: 1px solid #c3cad5;
}
thead th {
  white-space: normal;
}
@media screen {
  .scroller {
    overflow-x: auto;
  }
}
.first {
  border-left: 1px solid #c3cad5;
}
.notes {
  font-size: var(--tiny);
}
</style>
