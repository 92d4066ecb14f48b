<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { removeShiftType, uniqueId } from '../../../shared/plan/edit.ts';
import { codeOf, colorOf, nameOf } from '../../../shared/plan/names.ts';
import { SHIFT_COLORS, type Plan, type ShiftType } from '../../../shared/plan/schema.ts';
import EmptyState from '../../components/EmptyState.vue';
import IconButton from '../../components/IconButton.vue';
import ScreenFrame from '../../components/ScreenFrame.vue';
import TextField from '../../components/TextField.vue';
import { usePlan } from '../../stores/plan.ts';
import ShiftTable from './ShiftTable.vue';

const plans = usePlan();

function addTypeTo(plan: Plan): void {
  const id = uniqueId('T');
  plan.shiftTypes.push({ id, name: t('shifts.newType', { number: plan.shiftTypes.length + 1 }) });
  for (const { licenses } of plan.employees) licenses.push(id);
}

function addShift(): void {
  plans.edit((plan) => {
    if (plan.shiftTypes.length === 0) addTypeTo(plan);
    const codes = plan.shifts.map(codeOf);
    const colors = plan.shifts.map((_, index) => colorOf(plan.shifts, index));
    const id = uniqueId('S');
    plan.shifts.push({
      id,
      code: [...'DEFGHIJKLQRSTUVWXYZ'].find((letter) => !codes.includes(letter)) ?? id,
      color: SHIFT_COLORS.find((color) => !colors.includes(color)),
      type: plan.shiftTypes[0].id,
      hours: '08:00-17:00',
      cover: { weekday: 1, weekend: 0, holiday: 0 },
    });
  });
}

function removeType(type: ShiftType): void {
  plans.edit((plan) => removeShiftType(plan, type.id), t('shifts.typeRemoved', { name: nameOf(type) }));
}
</script>

<template>
  <ScreenFrame :title="t('screen.shifts')" :lead="t('shifts.lead')">
    <template #actions
      ><button class="primary" @click="addShift"><Plus />{{ t('shifts.add') }}</button></template
    >
    <ShiftTable v-if="plans.plan.shifts.length > 0" />
    <EmptyState v-else :title="t('shifts.none')" :text="t('shifts.noneText')" />

    <section class="card stack">
      <div>
        <h2>{{ t('shifts.types') }}</h2>
        <p class="muted">{{ t('shifts.typesLead') }}</p>
      </div>
      <div class="row wide">
        <span v-for="(type, index) in plans.plan.shiftTypes" :key="type.id" class="row tight">
          <TextField
            :value="nameOf(type)"
            :label="t('shifts.typeName')"
            required
            @update="(name) => plans.edit((plan) => (plan.shiftTypes[index].name = name))"
          />
          <IconButton :icon="Trash2" :label="t('action.removeIt', { name: nameOf(type) })" @click="removeType(type)" />
        </span>
        <button @click="plans.edit(addTypeTo)"><Plus />{{ t('shifts.addType') }}</button>
      </div>
    </section>
  </ScreenFrame>
</template>
