<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { indexesOf, ofForm } from '../../../shared/constraints/forms.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import type { Season } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { letterFor, memoryOf, occurrenceIn, WORKED, type Occurrence } from '../../../shared/plan/needs/seasons.ts';
import { addDays, daysBetween, easterOf, yearOf, type IsoDate } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import TextField from '../../components/fields/TextField.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const MOST_NAMED = 12;
const plans = usePlan();
const roster = useRoster();
const year = computed(() => yearOf(plans.plan.start));
const offers = computed(() => {
  const [own, easter] = [year.value, easterOf(year.value)];
  const usual = [
    { name: t('season.christmas'), from: `${own}-12-24`, to: `${own}-12-26` },
    { name: t('season.newYear'), from: `${own}-12-31`, to: `${own + 1}-01-01` },
    { name: t('season.easter'), from: addDays(easter, -2), to: addDays(easter, 1), withEaster: true },
    { name: t('season.summer'), from: `${own}-07-01`, to: `${own}-08-15` },
  ];
  const { start, seasons = [] } = plans.plan;
  return [
    ...usual.filter(({ name }) => !seasons.some((one) => one.name === name)),
    { name: t('season.other'), from: start, to: start },
  ];
});
/** Each with its first turn from the plan's first day on. */
const rows = computed(() =>
  (plans.plan.seasons ?? []).map((season) => {
    const own = occurrenceIn(season, year.value);
    const turn = own.to < plans.plan.start ? occurrenceIn(season, year.value + 1) : own;
    return { ...turn, name: nameOf(season), people: whoHas(turn) };
  }),
);
const labelOf = (field: MessageKey, name: string): string => t('field.of', { field: t(field), name });

function briefly(names: string[]): string | string[] {
  return names.length > MOST_NAMED ? t('team.count', { count: names.length }) : names;
}

function whoHas(turn: Occurrence): string[] {
  const memory = memoryOf(plans.problem.context, turn);
  const last = (['worked', 'leave'] as const).flatMap((figure) => {
    const names = plans.plan.employees.filter((_, row) => memory[row].last?.[figure]).map(nameOf);
    return names.length > 0 ? t(`season.last.${figure}`, { year: String(turn.year - 1), who: briefly(names) }) : [];
  });
  const days = plans.problem.calendar.within(turn.from, turn.to);
  const spared = ofForm(plans.problem, 'groups').filter(
    ({ source, groups }) =>
      indexesOf([source], 'rule').some((index) => plans.plan.rules[index]?.kind === 'fairSeasons') &&
      groups[0].from === days.from &&
      groups[0].to === days.to,
  );
  const who = spared.map(({ employee }) => nameOf(plans.plan.employees[employee]));
  const isShort = who.length > 0 && who.length < memory.filter((one) => one.last?.worked).length;
  const again = roster.problems
    .filter(({ constraint }) => spared.some((form) => form === constraint))
    .map(({ employees: [employee] }) => nameOf(plans.plan.employees[employee]));
  const { context, calendar } = plans.problem;
  const hasDuty = (row: number): boolean =>
    range(days.from, days.to).some(
      (day) => letterFor(context, row, day, roster.grid[row * calendar.days + day]) === WORKED,
    );
  const working = plans.plan.employees.filter((_, row) => hasDuty(row)).map(nameOf);
  return [
    ...last,
    ...(working.length > 0 ? [t('season.working', { year: String(turn.year), who: briefly(working) })] : []),
    ...(isShort ? [`${t('season.spared', { year: String(turn.year), who })} ${t('season.needed')}`] : []),
    ...(again.length > 0 ? [t('season.again', { who: again })] : []),
  ];
}

function update({ id }: Season, fields: Partial<Season>): void {
  void plans.run({ kind: 'season.update', season: id, fields });
}

/** The end moves along, so that the length stays. */
function moveStart({ season, from, to }: Occurrence, first: IsoDate): void {
  update(season, { from: first, to: addDays(first, daysBetween(from, to)) });
}
</script>

<template>
  <section class="card stack">
    <div>
      <h2>{{ t('season.title') }}</h2>
      <p class="muted">{{ t('season.lead') }}</p>
    </div>
    <table v-if="rows.length > 0">
      <thead>
        <tr>
          <th>{{ t('shifts.name') }}</th>
          <th>{{ t('field.from') }}</th>
          <th>{{ t('field.until') }}</th>
          <th class="centred">{{ t('season.withEaster') }}</th>
          <th>{{ t('season.mostOnLeave') }}</th>
          <ActionsHeading />
        </tr>
      </thead>
      <tbody v-for="row in rows" :key="row.season.id">
        <tr :class="{ remembered: row.people.length > 0 }">
          <td>
            <TextField
              :value="row.name"
              :label="labelOf('shifts.name', row.name)"
              required
              @update="update(row.season, { name: $event })"
            />
          </td>
          <td>
            <DateField :value="row.from" :label="labelOf('field.from', row.name)" @update="moveStart(row, $event)" />
          </td>
          <td>
            <DateField
              :value="row.to"
              :label="labelOf('field.until', row.name)"
              :min="row.from"
              @update="update(row.season, { from: row.from, to: $event })"
            />
          </td>
          <td class="centred">
            <input
              type="checkbox"
              :checked="row.season.withEaster"
              :aria-label="labelOf('season.withEaster', row.name)"
              @change="
                update(row.season, { from: row.from, to: row.to, withEaster: !row.season.withEaster || undefined })
              "
            />
          </td>
          <td>
            <NumberField
              :value="row.season.mostOnLeave"
              placeholder="–"
              :label="labelOf('season.mostOnLeave', row.name)"
              :max="2000"
              :optional="true"
              @update="update(row.season, { mostOnLeave: $event })"
            />
          </td>
          <td class="figure">
            <IconButton
              :icon="Trash2"
              :label="t('action.removeIt', { name: row.name })"
              @click="plans.run({ kind: 'season.remove', season: row.season.id })"
            />
          </td>
        </tr>
        <tr v-if="row.people.length > 0">
          <td colspan="6" class="muted small">
            <p v-for="line in row.people" :key="line">{{ line }}</p>
          </td>
        </tr>
      </tbody>
    </table>
    <div class="row">
      <button v-for="season in offers" :key="season.name" @click="plans.run({ kind: 'season.add', season })">
        <Plus />{{ season.name }}
      </button>
    </div>
  </section>
</template>

<style scoped>
.centred {
  text-align: center;
}
.remembered td {
  padding-bottom: 0;
  border-bottom: 0;
}
</style>
