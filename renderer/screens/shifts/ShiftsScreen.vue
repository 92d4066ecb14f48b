<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { shallowRef } from 'vue';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { Shift, ShiftType } from '../../../shared/plan/format/schema.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import EndDialog from '../../components/commands/EndDialog.vue';
import NamedList from '../../components/fields/NamedList.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import ShiftTable from './ShiftTable.vue';
import SpecialCoverTable from './SpecialCoverTable.vue';

const plans = usePlan();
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
</script>

<template>
  <ScreenFrame :title="t('screen.shifts')" :lead="t('shifts.lead')">
    <template #actions
      ><button class="primary" @click="plans.run({ kind: 'shift.add' })">
        <Plus />{{ t('shifts.add') }}
      </button></template
    >
    <ShiftTable v-if="plans.plan.shifts.length > 0" @remove="removeOne" />
    <EmptyState v-else :title="t('shifts.none')" :text="t('shifts.noneText')" />

    <SpecialCoverTable v-if="plans.plan.shifts.length > 0" />

    <NamedList
      list="shiftTypes"
      :title="t('shifts.types')"
      :lead="t('shifts.typesLead')"
      :name-label="t('shifts.typeName')"
      :add-label="t('shifts.addType')"
      @add="plans.run({ kind: 'shiftType.add' })"
      @rename="(type, name) => plans.run({ kind: 'shiftType.rename', type, name })"
      @remove="removeType"
    />
    <EndDialog v-if="asking" v-bind="asking" @close="asking = undefined" />
  </ScreenFrame>
</template>
