<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, Trash2 } from '@lucide/vue';
import { computed, shallowRef, useId, useTemplateRef } from 'vue';
import { edited, type Edits } from '../../../shared/editing/cell-edits.ts';
import { formatWeekday, say, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { dutiesOf, linesOfPattern, stepOf } from '../../../shared/plan/duties/patterns.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import type { Pattern } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { checkPattern } from '../../../shared/report/figures/patterns.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import TextField from '../../components/fields/TextField.vue';
import DutyChips from '../../components/findings/DutyChips.vue';
import IconButton from '../../components/frames/IconButton.vue';
import BrushPicker from '../../grid/BrushPicker.vue';
import { contains, type Selection } from '../../grid/cells.ts';
import { useCellEditing } from '../../grid/use-cell-editing.ts';
import { useSelectionOfDays } from '../../grid/use-cell-selection.ts';
import { usePlan } from '../../stores/plan.ts';

/** A pattern as weeks down and weekdays across. A week takes the place that a person has in the roster. */
const props = defineProps<{ pattern: Pattern }>();
const emit = defineEmits<{ update: [fields: Partial<Pattern>]; remove: [] }>();
const plans = usePlan();
const gridId = useId();
const selection = shallowRef<Selection>();

const length = computed(() => props.pattern.shifts.length);
const weeks = computed(() => Math.ceil(length.value / 7));
const context = computed(() => plans.problem.context);
const grid = computed(() => {
  const cells = new Uint8Array(7 * weeks.value);
  cells.set(dutiesOf(context.value.calendar.alphabet, props.pattern));
  return cells;
});
const faults = computed(() => checkPattern(plans.plan, props.pattern));
const faultAt = (day: number): string | undefined => {
  const own = faults.value.filter(({ days }) => days.includes(day));
  return own.some(({ hard }) => hard) ? 'hard' : own.length > 0 ? 'soft' : undefined;
};

function write(edits: Edits): void {
  emit('update', linesOfPattern(context.value.calendar.alphabet, edited(grid.value, edits).subarray(0, length.value)));
}
const { brush, ...editing } = useCellEditing(selection, () => ({ grid: grid.value, days: 7 }), write);

const table = useTemplateRef('table');
const selecting = useSelectionOfDays(selection, {
  size: () => ({ rows: weeks.value, columns: 7 }),
  cornerAt({ clientX, clientY }) {
    const rows = [...(table.value?.tBodies[0].rows ?? [])];
    const days = [...rows[0].querySelectorAll('td')];
    const passed = (parts: Element[], edge: 'top' | 'left', at: number): number =>
      Math.max(
        0,
        parts.findLastIndex((part) => part.getBoundingClientRect()[edge] <= at),
      );
    return { row: passed(rows, 'top', clientY), column: passed(days, 'left', clientX) };
  },
});

function resize(days: number): void {
  selection.value = undefined;
  emit('update', {
    shifts: range(0, days - 1).map((day) => props.pattern.shifts[day] ?? null),
    secondLine: props.pattern.secondLine?.slice(0, days),
    step: undefined,
  });
}
</script>

<template>
  <section class="card stack">
    <div class="row bottom">
      <FormField v-slot="{ label }" class="name" :label="t('shifts.name')"
        ><TextField :value="nameOf(pattern)" :label="label" required @update="emit('update', { name: $event })"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('patterns.length')"
        ><NumberField :value="length" :label="label" :min="1" :max="LIMITS.patternDays" @update="resize"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('patterns.step')"
        ><NumberField
          :value="stepOf(pattern)"
          :label="label"
          :min="1"
          :max="length"
          @update="emit('update', { step: $event })"
      /></FormField>
      <IconButton :icon="Trash2" :label="t('action.removeIt', { name: nameOf(pattern) })" @click="emit('remove')" />
    </div>
    <div><BrushPicker v-model="brush" /></div>
    <table
      ref="table"
      class="pattern"
      role="grid"
      tabindex="0"
      :aria-label="nameOf(pattern)"
      :aria-activedescendant="
        selection && `${gridId}-${Math.min(length - 1, 7 * selection.focus.employee + selection.focus.day)}`
      "
      @keydown="selecting.move($event) || editing.onKey($event)"
      @pointermove="selecting.drag"
      @pointerup="selecting.release() && editing.stroke()"
      @pointercancel="selecting.release"
    >
      <thead>
        <tr>
          <td />
          <th v-for="day in 7" :key="day" class="centred">
            {{ length % 7 === 0 ? formatWeekday(day, 'shortWeekday') : day }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="week in range(0, weeks - 1)" :key="week">
          <th scope="row" class="muted small nowrap">{{ t('grid.week', { week: week + 1 }) }}</th>
          <td
            v-for="day in range(0, Math.min(6, length - 7 * week - 1))"
            :id="`${gridId}-${7 * week + day}`"
            :key="day"
            class="centred day"
            :class="[faultAt(7 * week + day), { weekend: day > 4 && length % 7 === 0 }]"
            :aria-selected="!!selection && contains(selection, { employee: week, day })"
            @pointerdown="selecting.press"
          >
            <DutyChips :context="context" :duty="grid[7 * week + day]" />
          </td>
        </tr>
      </tbody>
    </table>
    <div class="stack tight" role="status">
      <p v-if="faults.length === 0" class="good"><CircleCheck /> {{ t('patterns.fine') }}</p>
      <p v-for="({ text, hard }, i) in faults" :key="i" class="small" :class="hard ? 'bad' : 'warn'">
        <component :is="hard ? CircleAlert : Info" /> {{ t(hard ? 'legend.hard' : 'legend.soft') }}: {{ say(text) }}
      </p>
    </div>
    <label class="check"
      ><input
        type="checkbox"
        :checked="pattern.enabled !== false"
        @change="emit('update', { enabled: pattern.enabled === false ? undefined : false })"
      />{{ t('patterns.use') }}</label
    >
  </section>
</template>

<style scoped>
.name {
  flex: 1;
}
.pattern {
  table-layout: fixed;
  user-select: none;
}
.pattern :is(th, td) {
  padding: 3px 0;
  border: 0;
}
.pattern td.day {
  height: 32px;
  border: 1px solid var(--line);
  cursor: cell;
}
.weekend {
  background: var(--shade);
}
[aria-selected='true'] {
  background: var(--accent-soft);
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.hard {
  box-shadow: inset 0 0 0 2px var(--bad);
}
.soft {
  box-shadow: inset 0 -3px var(--warn);
}
</style>
