<script setup lang="ts">
import { computed } from 'vue';
import type { PlanEvent } from '../../../../shared/editing/events.ts';
import type { Way, Ways } from '../../../../shared/editing/ways.ts';
import { say, t } from '../../../../shared/messages/translate.ts';
import { stintsOn } from '../../../../shared/plan/hours/stints.ts';
import { burdenOf } from '../../../../shared/planning/stand-ins/burden.ts';
import { changeLists } from '../../../../shared/report/change-lists.ts';
import { apartFrom } from '../../../../shared/time/clock.ts';
import { usePlan } from '../../../stores/plan.ts';

/** Whom a way asks for what, with their answer one click away. Whoever the events are about comes last. */
const props = defineProps<{ ways: Ways; way: Way; events: PlanEvent[] }>();
const emit = defineEmits<{ refused: [employee: number] }>();
const ANSWERS = ['declined', 'noAnswer'] as const;
const MOST_OWN_LINES = 4;
const plans = usePlan();

const rows = computed(() => {
  const [{ before }, { way }] = [props.ways, props];
  const { plan, calendar, asNeeded } = way.context;
  const all = changeLists(before, way, 'day').map(({ employee, name, days, lines }) => {
    const { id, phone } = plan.employees[employee];
    const isOwn = props.events.some((event) => 'employee' in event && event.employee === id);
    // Whoever only returns to their own duty is told, not asked.
    const isAsked = !isOwn && [...way.changes, ...way.times.come].some((one) => one.employee === id);
    const [was, is] = [before, way].map(({ context, grid }) =>
      days.flatMap((day) => stintsOn(context, grid, employee, day)),
    );
    const gained = is.filter(
      (stint) =>
        !asNeeded[stint.single - 1] &&
        apartFrom(
          [stint],
          was.filter(({ single }) => single === stint.single),
        ).length > 0,
    );
    const duties = new Map(
      gained.map(({ day, single }) => [
        `${day} ${single}`,
        { date: calendar.dates[day], shift: plan.shifts[single - 1].id },
      ]),
    );
    const more = isOwn && lines.length > MOST_OWN_LINES + 1 ? lines.length - MOST_OWN_LINES : 0;
    return {
      ...{ employee, id, name, phone, isOwn, first: gained.at(0)?.start ?? Infinity },
      lines: more > 0 ? [...lines.slice(0, MOST_OWN_LINES), t('fault.more', { count: more })] : lines,
      burden: isAsked ? burdenOf(before, way, employee, days).map(say).join(', ') : '',
      duties: isAsked ? [...duties.values()] : [],
    };
  });
  return all.sort((a, b) => Number(a.isOwn) - Number(b.isOwn) || a.first - b.first);
});

async function log(
  { id, employee, duties }: (typeof rows.value)[number],
  answer: (typeof ANSWERS)[number],
): Promise<void> {
  emit('refused', employee);
  await plans.run({ kind: 'call.log', employee: id, answer, duties });
}
</script>

<template>
  <section class="card flush calls" :aria-label="t('sick.proposal')" aria-live="polite">
    <p v-if="rows.length === 0" class="muted">{{ t('changes.none') }}</p>
    <table v-else>
      <tbody>
        <tr v-for="row in rows" :key="row.id" :class="{ muted: row.isOwn }">
          <th scope="row" class="nowrap">
            {{ row.name }}
            <div v-if="!row.isOwn" class="small muted">{{ row.phone }}</div>
          </th>
          <td class="what">
            <span v-for="line in row.lines" :key="line" class="line">{{ line }}</span>
            <div class="small muted">{{ row.burden }}</div>
          </td>
          <td class="figure nowrap">
            <button
              v-for="answer in row.duties.length > 0 ? ANSWERS : []"
              :key="answer"
              :aria-label="`${t(`calls.${answer}`)}: ${row.name}`"
              @click="log(row, answer)"
            >
              {{ t(`calls.${answer}`) }}
            </button>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
/* A grid row may shrink below the content of a box that scrolls, and what follows would then be drawn over it. */
.calls {
  overflow: visible;
}
p {
  padding: 10px 14px;
}
.what {
  width: 100%;
}
.line {
  display: inline-block;
  margin-right: 16px;
  font-size: var(--small);
}
button + button {
  margin-left: 6px;
}
</style>
