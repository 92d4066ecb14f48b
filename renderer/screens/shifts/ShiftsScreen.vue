<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, ref, shallowRef } from 'vue';
import type { Order } from '../../../shared/editing/commands/index.ts';
import type { Course } from '../../../shared/editing/courses.ts';
import { t } from '../../../shared/messages/translate.ts';
import { hasDesks, pooledDesks } from '../../../shared/plan/desks.ts';
import type { Shift, ShiftType } from '../../../shared/plan/format/schema.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { IMPORTANCE } from '../../../shared/rules/importance.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import EndDialog from '../../components/commands/EndDialog.vue';
import NamedList from '../../components/fields/NamedList.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import CourseDialog from './CourseDialog.vue';
import CourseList from './CourseList.vue';
import DemandTable from './DemandTable.vue';
import DeskDialog from './DeskDialog.vue';
import DeskTable from './DeskTable.vue';
import ShiftTable from './ShiftTable.vue';
import SpecialCoverTable from './SpecialCoverTable.vue';

const plans = usePlan();
const isByDesk = computed(() => hasDesks(plans.problem.context));
const showsAll = ref(false);
const adding = ref<'desk' | 'time'>();
const editing = shallowRef<{ course: Course; shift?: string }>();
const asking = shallowRef<{ name: string; worked: IsoDate[]; ending: (last: IsoDate) => Order; erasing: Order }>();

/** Shifts with a past are ended on a date, unless the user insists. */
function remove(name: string, shifts: string[], erasing: Order): void {
  const worked = usePast().worked({ shifts });
  if (worked.length === 0) void plans.run(erasing);
  else asking.value = { name, worked, erasing, ending: (last) => ({ kind: 'shifts.end', shifts, last }) };
}

function removeType(type: ShiftType): void {
  const shifts = plans.plan.shifts.filter((shift) => shift.type === type.id).map(({ id }) => id);
  remove(nameOf(type), shifts, { kind: 'shiftType.remove', type: type.id });
}

function removeOne(shift: Shift): void {
  remove(codeOf(shift), [shift.id], { kind: 'shift.remove', shift: shift.id });
}

/** A course has a license of its own, which goes with it. */
function removeCourse(shift: Shift): void {
  const own = plans.plan.shiftTypes.find(({ id }) => id === shift.type);
  if (own && plans.plan.shifts.every((other) => other === shift || other.type !== own.id)) removeType(own);
  else removeOne(shift);
}

function addCourse(kind: 'course' | 'meeting'): void {
  const quota = kind === 'course' ? ({ days: 1, per: 'quarter', min: 3, max: 5 } as const) : undefined;
  editing.value = {
    course: { name: '', hours: quota ? '08:00-16:00' : '13:00-15:00', weekdays: [], dates: [], quota },
  };
}

/** A second entry takes the rest of the day. */
async function addDemand(): Promise<void> {
  const [from, to] = plans.plan.demand?.at(-1)?.hours.replace('24:00', '00:00').split('-') ?? ['19:00', '07:00'];
  // Days that have been worked were not planned for it.
  const { firstUnworked } = usePast();
  const since = plans.plan.start < firstUnworked && firstUnworked <= plans.plan.end ? firstUnworked : undefined;
  const demand = { hours: `${to}-${from}`, min: 1, underWeight: IMPORTANCE.important, from: since };
  await plans.run({ kind: 'demand.add', demand });
  await nextTick();
  document.getElementById('demand')?.scrollIntoView({ block: 'nearest' });
}
</script>

<template>
  <ScreenFrame :title="t('screen.shifts')" :lead="t('shifts.lead')">
    <template #actions
      ><button class="primary" @click="((showsAll = true), plans.run({ kind: 'shift.add' }))">
        <Plus />{{ t('shifts.add') }}
      </button></template
    >
    <DeskTable
      v-if="isByDesk"
      @add="adding = $event"
      @remove-desk="removeType"
      @remove-time="(name, shifts) => remove(name, shifts, { kind: 'time.remove', shifts })"
    />
    <ShiftTable v-else-if="plans.plan.shifts.length > 0" @remove="removeOne" />
    <EmptyState v-else :title="t('shifts.none')" :text="t('shifts.noneText')" />

    <DemandTable v-if="plans.plan.demand?.length" @add="addDemand" />
    <CourseList @edit="(course, shift) => (editing = { course, shift })" @remove="removeCourse" />
    <div v-if="plans.plan.shifts.length > 0" class="row wide">
      <button v-if="!isByDesk" class="link accent" @click="adding = 'desk'"><Plus />{{ t('desks.add') }}</button>
      <button v-if="!plans.plan.demand?.length" class="link accent" @click="addDemand">
        <Plus />{{ t('demand.add') }}
      </button>
      <button v-for="kind in ['course', 'meeting'] as const" :key="kind" class="link accent" @click="addCourse(kind)">
        <Plus />{{ t(`${kind}.add`) }}
      </button>
    </div>
    <details v-if="isByDesk" :open="showsAll" @toggle="showsAll = ($event.target as HTMLDetailsElement).open">
      <summary>{{ t('desks.allShifts', { count: plans.plan.shifts.length }) }}</summary>
      <ShiftTable v-if="showsAll" @remove="removeOne" />
    </details>

    <SpecialCoverTable v-if="plans.plan.shifts.length > 0" />

    <NamedList
      list="shiftTypes"
      :title="t('shifts.types')"
      :lead="t(pooledDesks(plans.problem.context).length > 0 ? 'desks.typesLead' : 'shifts.typesLead')"
      :name-label="t('shifts.typeName')"
      :add-label="t('shifts.addType')"
      @add="plans.run({ kind: 'shiftType.add' })"
      @rename="(type, name) => plans.run({ kind: 'shiftType.rename', type, name })"
      @remove="removeType"
    />
    <DeskDialog v-if="adding" :what="adding" @close="adding = undefined" />
    <CourseDialog v-if="editing" v-bind="editing" @close="editing = undefined" />
    <EndDialog v-if="asking" v-bind="asking" @close="asking = undefined" />
  </ScreenFrame>
</template>
