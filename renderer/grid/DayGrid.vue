<script setup lang="ts">
import { CircleAlert } from '@lucide/vue';
import { computed, nextTick, ref, shallowRef, useId, useTemplateRef, watch, type ComputedRef } from 'vue';
import { t } from '../../shared/messages/translate.ts';
import { clamp, range } from '../../shared/numbers.ts';
import type { PlanContext } from '../../shared/plan/context.ts';
import { rowNames } from '../../shared/plan/names.ts';
import ShiftChip from '../components/findings/ShiftChip.vue';
import { useClock } from '../stores/clock.ts';
import GridHeader from './GridHeader.vue';
import GridRow from './GridRow.vue';
import {
  boundsOf,
  contains,
  single,
  type CellView,
  type FooterRow,
  type Position,
  type Scrolled,
  type Selection,
  type Side,
  type TotalColumn,
  type Zoom,
} from './cells.ts';
import { footerColor, stripOf } from './strip.ts';
import { cornerOf, useSelectionOfDays } from './use-cell-selection.ts';
import { useSides } from './use-sides.ts';
import { useViewport, visibleItems } from './use-viewport.ts';
import './day-grid.css';

/** People down, days across. Only what is in view is rendered. */
const props = withDefaults(
  defineProps<{
    context: PlanContext;
    label: string;
    zoom: Zoom;
    cellAt: (position: Position) => CellView;
    totals?: TotalColumn[];
    footer?: FooterRow[];
    flagged?: Set<number>;
    /** Who stands in each row, if not everyone in order. Positions then count rows, not people. */
    rows?: number[];
    /** By row, the heading of a group that begins there. */
    captions?: (string | undefined)[];
    bare?: boolean;
    /** The selection can be dragged elsewhere. */
    movable?: boolean;
    /** `cellAt` and the footer are asked for their days too, which lie below 0 or after the last. */
    sides?: { before?: Side; after?: Side };
    /** Where to open, if not on today. */
    scrolled?: Scrolled;
  }>(),
  {
    totals: () => [],
    footer: () => [],
    flagged: undefined,
    rows: undefined,
    captions: undefined,
    sides: () => ({}),
    scrolled: undefined,
  },
);
const selection = defineModel<Selection | undefined>('selection');
const emit = defineEmits<{
  stroke: [selection: Selection];
  move: [down: number, right: number];
  /** The view has left the grid's own days, or a cell beside them was chosen. */
  cross: [scrolled: Scrolled, position?: Position];
}>();

const NAME_WIDTH = 150;
const TOTAL_WIDTH = 54;
const NARROWEST_CELL = 22;
const MOST_STICKY_FOOTER_ROWS = 6;

const gridId = useId();
const scroller = useTemplateRef('scroller');
const body = useTemplateRef('body');
const viewport = useViewport(scroller);
const hovered = ref('');
/** While the selection is being dragged: where it was taken, and how far it has come. */
const carrying = shallowRef<{ from: Position; down: number; right: number }>();

const calendar = computed(() => props.context.calendar);
const names = computed(() => {
  const all = rowNames(props.context.plan.employees);
  return props.rows?.map((employee) => all[employee]) ?? all;
});
const clock = useClock();
const todayAt = computed(() => calendar.value.dates.indexOf(clock.today));
const room = computed(() => viewport.width - NAME_WIDTH - props.totals.length * TOTAL_WIDTH);
const dayWidth = computed(() => {
  const fit = (days: number): number => room.value / Math.min(days, calendar.value.days);
  if (props.zoom === 'year') return Math.max(1.5, Math.floor(fit(366) * 16) / 16);
  return Math.max(props.zoom === 'week' ? 100 : 26, Math.floor(fit(props.zoom === 'week' ? 7 : 31)));
});
const asStrips = computed(() => dayWidth.value < NARROWEST_CELL);
const rowHeight = computed(() => (asStrips.value ? 24 : 30));
const { lead, trail, stretches } = useSides(
  () => props.context,
  () => (asStrips.value ? {} : props.sides),
);
const scrolledTo = (): Scrolled => ({ day: viewport.left / dayWidth.value - lead.value, top: viewport.top });

function useVisible(bounds: () => [number, number]): ComputedRef<number[]> {
  return computed<number[]>((before) => {
    const [first, last] = bounds();
    return before && before[0] === (first <= last ? first : undefined) && before.length === last - first + 1
      ? before
      : range(first, last);
  });
}
const visibleDays = useVisible(() => {
  const count = lead.value + calendar.value.days + trail.value;
  const [first, last] = visibleItems(viewport.left, room.value, dayWidth.value, count, 7);
  return asStrips.value ? [0, -1] : [first - lead.value, last - lead.value];
});
const visibleRows = useVisible(() =>
  visibleItems(viewport.top, viewport.height, rowHeight.value, names.value.length, 4),
);

const style = computed(() => ({
  '--name-width': `${NAME_WIDTH}px`,
  '--total-width': `${TOTAL_WIDTH}px`,
  '--day-width': `${dayWidth.value}px`,
  '--days-width': `${dayWidth.value * calendar.value.days}px`,
  '--row-height': `${rowHeight.value}px`,
  '--lead': `${lead.value * dayWidth.value}px`,
  '--trail': `${trail.value * dayWidth.value}px`,
  '--monday': `${(lead.value - calendar.value.weekdays[0]) * dayWidth.value}px`,
}));
const leftOf = (day: number): number => NAME_WIDTH + (lead.value + day) * dayWidth.value;
const place = (from: number, days: number): Record<string, string> => ({
  left: `${leftOf(from)}px`,
  width: `${days * dayWidth.value}px`,
});
const shading = computed(() =>
  stripOf(
    stretches.value.flatMap(({ context }) =>
      context.calendar.kinds.map((kind) => (kind === 'weekday' ? 'transparent' : 'var(--shade)')),
    ),
    dayWidth.value,
  ),
);
const todayShown = computed(() => {
  const day = calendar.value.dayOf(clock.today);
  return -lead.value <= day && day < calendar.value.days + trail.value ? day : undefined;
});
const outline = computed(() => {
  if (!selection.value) return undefined;
  const { top, bottom, from, to } = boundsOf(selection.value);
  const [x, y] = [dayWidth.value, rowHeight.value];
  const { down = 0, right = 0 } = carrying.value ?? {};
  return {
    left: `${leftOf(from + right)}px`,
    top: `${(top + down) * y}px`,
    width: `${(to - from + 1) * x}px`,
    height: `${(bottom - top + 1) * y}px`,
  };
});
const activeId = computed(() => {
  const { employee = -1, day = -1 } = selection.value?.focus ?? {};
  return visibleRows.value.includes(employee) && visibleDays.value.includes(day)
    ? `${gridId}-${employee}-${day}`
    : undefined;
});

/** With `isAnywhere`, it may lie beside the grid's own days. */
function positionAt({ clientX, clientY }: MouseEvent, isAnywhere = false): Position {
  const { left = 0, top = 0 } = body.value?.getBoundingClientRect() ?? {};
  return {
    employee: clamp(Math.floor((clientY - top) / rowHeight.value), 0, names.value.length - 1),
    day: clamp(
      Math.floor((clientX - left - leftOf(0)) / dayWidth.value),
      isAnywhere ? -lead.value : 0,
      calendar.value.days - 1 + (isAnywhere ? trail.value : 0),
    ),
  };
}

const selecting = useSelectionOfDays(selection, {
  size: () => ({ rows: names.value.length, columns: calendar.value.days }),
  cornerAt: (event) => cornerOf(positionAt(event)),
  home: () => ({ row: 0, column: Math.max(0, todayAt.value) }),
});

function press(event: PointerEvent): void {
  if (event.button !== 0 || !(event.target as Element).closest('.grid-days')) return;
  const position = positionAt(event, !event.shiftKey);
  if (!calendar.value.dates[position.day]) return emit('cross', scrolledTo(), position);
  if (!props.movable || event.shiftKey || !selection.value || !contains(selection.value, position))
    return selecting.press(event);
  body.value?.setPointerCapture(event.pointerId);
  carrying.value = { from: position, down: 0, right: 0 };
}

function hover(event: PointerEvent): void {
  const position = positionAt(event);
  if (carrying.value) {
    const { from } = carrying.value;
    carrying.value = { from, down: position.employee - from.employee, right: position.day - from.day };
  } else if (!selecting.drag(event))
    hovered.value = (event.target as Element).closest('.grid-days')
      ? props.cellAt(positionAt(event, true)).describe()
      : '';
}

function onKey(event: KeyboardEvent): void {
  const { employee = 0, day = NaN } = selection.value?.focus ?? {};
  const next = day + Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft');
  const isBeside = (next === -1 && lead.value > 0) || (next === calendar.value.days && trail.value > 0);
  if (!isBeside || event.shiftKey || event.altKey) return void selecting.move(event);
  event.preventDefault();
  emit('cross', scrolledTo(), { employee, day: next });
}

function onScrollEnd(): void {
  const { day } = scrolledTo();
  const isOut = day >= calendar.value.days || day + room.value / dayWidth.value <= 0;
  if (isOut && lead.value + trail.value > 0) emit('cross', scrolledTo());
}

function release(): void {
  const [carried, wasDragging] = [carrying.value, letGo()];
  if (carried && (carried.down || carried.right)) emit('move', carried.down, carried.right);
  else if (carried) selection.value = single(carried.from);
  else if (wasDragging && selection.value) emit('stroke', selection.value);
}

function letGo(): boolean {
  carrying.value = undefined;
  return selecting.release();
}

/** Scrolls no further than it takes to bring the focus out from under the sticky edges. */
async function reveal(): Promise<void> {
  await nextTick();
  if (!selection.value || !scroller.value || !body.value) return;
  const { employee, day } = selection.value.focus;
  const footer = scroller.value.querySelector('.grid-foot.sticky')?.clientHeight ?? 0;
  const height = scroller.value.clientHeight - body.value.offsetTop - footer;
  const [x, y] = [(lead.value + day) * dayWidth.value, employee * rowHeight.value];
  const { scrollLeft, scrollTop } = scroller.value;
  const left = clamp(scrollLeft, x + dayWidth.value - room.value, x);
  const isJump = Math.abs(left - scrollLeft) > 7 * dayWidth.value;
  scroller.value.scrollTo(isJump ? x - room.value / 3 : left, clamp(scrollTop, y + rowHeight.value - height, y));
}

let leftForToday: number | undefined;

/** With a few days before it, for what has just happened. */
async function showToday(): Promise<void> {
  await nextTick();
  const daysBefore = props.zoom === 'week' ? 1 : 3;
  const { end, linked } = props.context.plan;
  // A plan that the next one has relieved opens on its last days.
  const otherwise = linked?.next && end < clock.today ? calendar.value.days - room.value / dayWidth.value : 0;
  scroller.value?.scrollTo({
    left: (lead.value + (todayAt.value < 0 ? Math.ceil(otherwise) : todayAt.value - daysBefore)) * dayWidth.value,
  });
  leftForToday = scroller.value?.scrollLeft;
}

async function open(): Promise<void> {
  const { scrolled } = props;
  if (!scrolled) return selection.value ? reveal() : showToday();
  await nextTick();
  scroller.value?.scrollTo((lead.value + scrolled.day) * dayWidth.value, scrolled.top);
  await reveal();
}

watch([selection, dayWidth], reveal, { immediate: true });
watch(() => viewport.width > 0, open);
watch(
  () => props.zoom,
  () => selection.value ?? showToday(),
);
// The days beside come a moment after the plan's own. These stay where they are, unless there was no room around today.
watch(
  [lead, trail],
  ([is], [was]) => {
    if (asStrips.value) return;
    const isUnmoved = !selection.value && scroller.value?.scrollLeft === leftForToday;
    scroller.value?.scrollBy((is - was) * dayWidth.value, 0);
    if (isUnmoved) void showToday();
  },
  { flush: 'post' },
);
watch([() => names.value.length, () => calendar.value.days], () => (selection.value = undefined));
defineExpose({ focus: () => scroller.value?.focus(), showToday, scrolledTo });
</script>

<template>
  <div
    ref="scroller"
    class="day-grid"
    :class="{ strips: asStrips }"
    :style="style"
    role="grid"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="label"
    :aria-rowcount="names.length + footer.length + 1"
    :aria-colcount="lead + calendar.days + trail + totals.length + 1"
    :aria-activedescendant="activeId"
    @keydown="onKey"
    @scrollend="onScrollEnd"
  >
    <div class="grid-head grid-line" role="row" aria-rowindex="1">
      <div class="grid-name" role="columnheader">{{ t('team.name') }}</div>
      <div class="grid-dates" role="columnheader">
        <GridHeader
          v-for="{ from, name, context: own } in stretches"
          :key="from"
          :style="{ width: `${own.calendar.days * dayWidth}px` }"
          :context="own"
          :name="name"
          :today="own.calendar.dayOf(clock.today)"
          :day-width="dayWidth"
          :days="visibleDays.map((day) => day - from).filter((day) => own.calendar.dates[day])"
          :focus-day="from === 0 ? selection?.focus.day : undefined"
        />
      </div>
      <div class="grid-totals" role="presentation">
        <div v-for="total in totals" :key="total.title" role="columnheader" :title="total.hint">{{ total.title }}</div>
      </div>
    </div>
    <div
      ref="body"
      class="grid-body"
      role="rowgroup"
      :style="{ height: `${names.length * rowHeight}px` }"
      :title="hovered"
      @pointerdown="press"
      @pointermove="hover"
      @pointerup="release"
      @pointercancel="letGo"
    >
      <div class="grid-shading" :style="{ backgroundImage: shading }" />
      <div v-if="todayShown !== undefined" class="grid-today" :style="place(todayShown, 1)" />
      <template v-for="{ from, name, draft, context: own } in stretches" :key="from">
        <div
          v-if="draft !== undefined && !bare"
          class="grid-draft"
          :style="place(from + draft, own.calendar.days - draft)"
        />
        <div v-if="name !== undefined" class="grid-side" :style="place(from, own.calendar.days)" />
      </template>
      <div
        v-for="employee in visibleRows"
        :key="employee"
        class="grid-line"
        :class="{ begins: captions?.[employee] }"
        role="row"
        :aria-rowindex="employee + 2"
        :style="{ top: `${employee * rowHeight}px` }"
      >
        <div
          class="grid-name"
          :class="{ focused: employee === selection?.focus.employee }"
          role="rowheader"
          :title="names[employee]"
        >
          <small v-if="captions?.[employee]" class="grid-caption">{{ captions[employee] }}</small>
          <span>{{ names[employee] }}</span>
          <CircleAlert v-if="flagged?.has(employee)" class="bad" role="img" :aria-label="t('legend.hard')" />
        </div>
        <div class="grid-span grid-days" role="presentation">
          <GridRow
            :lead="lead"
            :grid-id="gridId"
            :employee="employee"
            :days="visibleDays"
            :day-count="calendar.days"
            :day-width="dayWidth"
            :bare="bare"
            :cell-at="cellAt"
          />
        </div>
        <div class="grid-totals" role="presentation">
          <div v-for="total in totals" :key="total.title" role="gridcell">
            <button class="link" tabindex="-1" :title="total.hint" @click="total.open(employee)">
              <span :class="{ bad: total.isAlarming?.(employee) }">{{ total.value(employee) }}</span>
            </button>
          </div>
        </div>
      </div>
      <div v-if="outline" class="grid-outline" :style="outline" />
    </div>
    <div
      v-if="footer.length > 0"
      class="grid-foot"
      :class="{ sticky: footer.length <= MOST_STICKY_FOOTER_ROWS && viewport.height > 340 }"
      role="rowgroup"
    >
      <div v-for="(line, i) in footer" :key="i" class="grid-line" role="row" :aria-rowindex="names.length + i + 2">
        <div class="grid-name" role="rowheader">
          <ShiftChip v-if="line.shift !== undefined" :shifts="context.plan.shifts" :index="line.shift" /><span>{{
            line.label
          }}</span>
        </div>
        <div class="grid-span" role="presentation">
          <div
            v-if="asStrips"
            class="grid-gaps"
            role="gridcell"
            :style="{
              backgroundImage: stripOf(
                calendar.dates.map((_, day) => footerColor(line.cell(day))),
                dayWidth,
              ),
            }"
          />
          <div
            v-for="{ day, problem, hint, text } in visibleDays.map((day) => ({ day, ...line.cell(day) }))"
            :key="day"
            class="grid-count"
            :class="problem"
            role="gridcell"
            :style="{ left: `${(lead + day) * dayWidth}px` }"
            :title="hint"
          >
            {{ text }}
          </div>
        </div>
        <div class="grid-totals" role="presentation" :style="{ width: `${totals.length * TOTAL_WIDTH}px` }" />
      </div>
    </div>
  </div>
</template>
