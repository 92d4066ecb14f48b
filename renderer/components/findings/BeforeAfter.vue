<script setup lang="ts">
import { ClipboardCopy, Download } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { changeLists, withTimesOf } from '../../../shared/report/change-lists.ts';
import { entriesByCell } from '../../../shared/report/verdict/cell-notes.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { saveFile, textFile } from '../../api.ts';
import DayGrid from '../../grid/DayGrid.vue';
import ZoomControl from '../../grid/ZoomControl.vue';
import { cellView, marked, single, type CellView, type Position, type Selection, type Zoom } from '../../grid/cells.ts';
import { useNotices } from '../../stores/notices.ts';
import SegmentedControl from '../fields/SegmentedControl.vue';

/** Two rosters of one plan: the grid with the changed cells marked, and each person's list. `earlier` has the times of `before`. */
const props = defineProps<{ problem: CompiledPlan; before: Grid; after: Grid; earlier?: Plan }>();
const PAGE = 24;
const LISTED_LINES = 12;
const zoom = ref<Zoom>('month');
const side = ref<'before' | 'after'>('after');
const selection = shallowRef<Selection>();
const listed = ref(PAGE);

const plan = computed(() => props.problem.context.plan);
const contexts = computed(() => ({
  before: props.earlier ? withTimesOf(plan.value, props.earlier) : props.problem.context,
  after: props.problem.context,
}));
const lists = computed(() =>
  changeLists(
    { context: contexts.value.before, grid: props.before },
    { context: contexts.value.after, grid: props.after },
  ),
);
const changes = computed(() => lists.value.flatMap(({ employee, days }) => days.map((day) => ({ employee, day }))));
const changed = computed(
  () => new Set(changes.value.map(({ employee, day }) => employee * props.problem.calendar.days + day)),
);
const entries = computed(() =>
  entriesByCell({ context: contexts.value[side.value], calendar: props.problem.calendar }),
);
const text = computed(() => lists.value.map(({ name, lines }) => [name, ...lines].join('\r\n')).join('\r\n\r\n'));

function cellAt(position: Position): CellView {
  const { calendar } = props.problem;
  const cell = position.employee * calendar.days + position.day;
  const view = cellView(
    contexts.value[side.value],
    position,
    { wishes: [], absences: entries.value.get(cell)?.absences ?? [] },
    props[side.value][cell],
  );
  if (!changed.value.has(cell)) return view;
  const code = calendar.alphabet.codeOf(props.before[cell]);
  return marked(view, { was: side.value === 'after' ? code : '' }, () => [
    t('changes.was', { duty: code || t('duty.off') }),
  ]);
}

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(text.value);
  useNotices().tell(t('changes.copied'));
}

// Brings the first change into view.
watch(
  changes,
  (all) => {
    const first = all.toSorted((a, b) => a.day - b.day).at(0);
    selection.value = first && single(first);
  },
  { immediate: true },
);
</script>

<template>
  <div class="row">
    <strong role="status">{{
      changes.length
        ? t('changes.summary', { count: changes.length, people: t('team.count', { count: lists.length }) })
        : t('changes.none')
    }}</strong>
    <span class="push" />
    <SegmentedControl
      v-model="side"
      :label="t('statistics.view')"
      :options="(['before', 'after'] as const).map((value) => ({ value, label: t(`changes.${value}`) }))"
    />
    <ZoomControl v-model="zoom" />
  </div>
  <DayGrid
    v-model:selection="selection"
    class="comparison"
    :context="problem.context"
    :label="t('changes.grid')"
    :zoom="zoom"
    :cell-at="cellAt"
  />
  <slot />
  <section v-if="lists.length > 0" class="card stack" :aria-label="t('changes.lists')">
    <div class="row">
      <h2>{{ t('changes.lists') }}</h2>
      <button class="push" @click="copy"><ClipboardCopy />{{ t('action.copy') }}</button>
      <button @click="saveFile(textFile(`${t('changes.lists')}.txt`, text))">
        <Download />{{ t('changes.saveLists') }}
      </button>
    </div>
    <div class="lists">
      <div v-for="{ name, lines } in lists.slice(0, listed)" :key="name">
        <h3>{{ name }}</h3>
        <p v-for="line in lines.slice(0, LISTED_LINES)" :key="line" class="small">{{ line }}</p>
        <p v-if="lines.length > LISTED_LINES" class="small muted">
          {{ t('fault.more', { count: lines.length - LISTED_LINES }) }}
        </p>
      </div>
    </div>
    <button v-if="lists.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
  </section>
</template>

<style scoped>
.comparison {
  flex: none;
  max-height: 470px;
}
.lists {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  gap: 14px;
}
</style>
