<script setup lang="ts">
import { Palette, Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isFlexible } from '../../../shared/editing/demand.ts';
import { hasMixedColors } from '../../../shared/editing/desks.ts';
import { t } from '../../../shared/messages/translate.ts';
import { deskTimes, desksOf, timeOf } from '../../../shared/plan/desks.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { RuleOf } from '../../../shared/plan/format/rule-schema.ts';
import type { Shift, ShiftType } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import TextField from '../../components/fields/TextField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

const KINDS = ['weekday', 'weekend', 'holiday'] as const;
const USUAL_PRACTICE_DAYS = 90;
defineEmits<{
  add: [what: 'desk' | 'time'];
  removeDesk: [desk: ShiftType];
  removeTime: [name: string, shifts: string[]];
}>();
const plans = usePlan();
const days = ref<'all' | (typeof KINDS)[number]>('all');
const desks = computed(() => desksOf(plans.problem.context));
const times = computed(() =>
  deskTimes(plans.problem.context).map((indexes) => {
    const { plan } = plans;
    const shifts = indexes.map((index) => plan.shifts[index]);
    const cells = desks.value.map((desk) => ({ desk, shift: shifts.find(({ type }) => type === desk.id) }));
    return { like: shifts[0], name: timeOf(plan, shifts[0]).name, ids: shifts.map(({ id }) => id), cells };
  }),
);
const kinds = computed(() => (days.value === 'all' ? KINDS : [days.value]));

/** Undefined where the chosen kinds of day differ. */
function headsOf(shift?: Shift): number | undefined {
  const [first, ...others] = kinds.value.map((kind) => shift?.cover[kind] ?? 0);
  return others.every((heads) => heads === first) ? first : undefined;
}

function staff(desk: ShiftType, like: Shift, shift: Shift | undefined, heads: number): void {
  const cover = { weekday: 0, weekend: 0, holiday: 0, ...shift?.cover };
  for (const kind of kinds.value) cover[kind] = heads;
  if (shift) void plans.run({ kind: 'desk.staff', shift: shift.id, cover });
  else if (heads > 0) void plans.run({ kind: 'desk.addTime', type: desk.id, like: like.id, cover });
}

function practiceAt({ id }: ShiftType): RuleOf<'practice'> | undefined {
  return plans.plan.rules.filter((rule) => rule.kind === 'practice').find(({ types }) => types?.join() === id);
}

function setPractice(desk: ShiftType, min: number | undefined, length?: number): void {
  const rule = practiceAt(desk);
  if (!rule && min)
    void plans.run({
      kind: 'rule.add',
      rule: { kind: 'practice', types: [desk.id], min, length: USUAL_PRACTICE_DAYS },
    });
  else if (rule && min)
    void plans.run({ kind: 'rule.update', entry: entryKey(rule), fields: { min, length: length ?? rule.length } });
  else if (rule) void plans.run({ kind: 'rule.remove', entry: entryKey(rule) });
}
</script>

<template>
  <section class="card stack">
    <div class="row wide">
      <h2>{{ t('desks.table') }}</h2>
      <SegmentedControl
        v-model="days"
        class="push"
        :label="t('special.days')"
        :options="(['all', ...KINDS] as const).map((value) => ({ value, label: t(`desks.days.${value}`) }))"
      />
    </div>
    <div class="scroller">
      <table>
        <thead>
          <tr>
            <th colspan="2">{{ t('desks.time') }}</th>
            <th v-for="desk in desks" :key="desk.id" class="nowrap">
              <TextField
                class="name"
                :value="nameOf(desk)"
                :label="t('desks.name')"
                required
                @update="plans.run({ kind: 'shiftType.rename', type: desk.id, name: $event })"
              />
              <IconButton
                :icon="Trash2"
                :label="t('action.removeIt', { name: nameOf(desk) })"
                @click="$emit('removeDesk', desk)"
              />
            </th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ like, name, ids, cells } in times" :key="like.id">
            <th scope="row" class="time">{{ name }}</th>
            <td>
              <HoursField
                :value="like.hours"
                :label="t('field.of', { field: t('shifts.hours'), name })"
                required
                of-shift
                @update="plans.run({ kind: 'time.retime', shifts: ids, hours: $event })"
              />
            </td>
            <td v-for="{ desk, shift } in cells" :key="desk.id">
              <span class="row tight">
                <span v-if="shift && isFlexible(plans.plan, shift)" class="muted small">{{
                  t('demand.byDemand')
                }}</span>
                <NumberField
                  v-else
                  :value="headsOf(shift)"
                  :placeholder="shift && KINDS.map((kind) => shift.cover[kind]).join('/')"
                  :label="t('desks.needed', { desk: nameOf(desk), time: name })"
                  @update="staff(desk, like, shift, $event)"
                />
                <ShiftChip v-if="shift" :shifts="plans.plan.shifts" :index="plans.plan.shifts.indexOf(shift)" />
                <span v-if="shift && shift.hours !== like.hours" class="muted small">{{
                  formatHours(shift.hours)
                }}</span>
              </span>
            </td>
            <td class="figure">
              <IconButton
                :icon="Trash2"
                :label="t('action.removeIt', { name })"
                @click="$emit('removeTime', name, ids)"
              />
            </td>
          </tr>
          <tr>
            <th scope="row" colspan="2">
              {{ t('practice.title') }}
              <p class="muted small lead">{{ t('practice.lead') }}</p>
            </th>
            <td v-for="desk in desks" :key="desk.id">
              <span class="row tight wide">
                <NumberField
                  :value="practiceAt(desk)?.min"
                  :label="t('field.of', { field: t('practice.title'), name: nameOf(desk) })"
                  :max="366"
                  :optional="true"
                  @update="setPractice(desk, $event)"
                />
                <SentenceWithBlanks v-if="practiceAt(desk)" class="small" text="practice.within" :blanks="['days']">
                  <NumberField
                    :value="practiceAt(desk)?.length"
                    :label="t('field.of', { field: t('rules.periodLength'), name: nameOf(desk) })"
                    :min="1"
                    :max="366"
                    @update="setPractice(desk, practiceAt(desk)?.min, $event)"
                  />
                </SentenceWithBlanks>
              </span>
            </td>
            <td />
          </tr>
        </tbody>
      </table>
    </div>
    <div class="row">
      <button @click="$emit('add', 'desk')"><Plus />{{ t('desks.add') }}</button>
      <button @click="$emit('add', 'time')"><Plus />{{ t('desks.addTime') }}</button>
      <button
        v-if="hasMixedColors(plans.problem.context)"
        class="push"
        @click="plans.run({ kind: 'desks.colorByTime' })"
      >
        <Palette />{{ t('desks.colorByTime') }}
      </button>
    </div>
  </section>
</template>

<style scoped>
.scroller {
  position: relative;
  overflow: auto;
}
.name {
  width: 130px;
  font-weight: 600;
}
.time::first-letter {
  text-transform: uppercase;
}
.lead {
  max-width: 220px;
  font-weight: 400;
}
</style>
