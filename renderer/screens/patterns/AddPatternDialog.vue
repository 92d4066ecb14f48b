<script setup lang="ts">
import { reactive } from 'vue';
import { uniqueId } from '../../../shared/editing/lists.ts';
import { knownPattern, ROTATIONS, shiftsForLetters, type RotationName } from '../../../shared/editing/rotations.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { Pattern } from '../../../shared/plan/format/schema.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';

const emit = defineEmits<{ close: []; add: [pattern: Pattern] }>();
const { plan } = usePlan();
const letters = reactive(shiftsForLetters(plan));
const shifts = plan.shifts.map((shift) => ({ value: shift.id, label: `${codeOf(shift)} ${shift.hours}` }));
const ROLES = { M: 'system.morning', A: 'system.afternoon', D: 'system.day', N: 'system.night' } as const;

function add(name?: RotationName): void {
  const id = uniqueId('P');
  if (name) emit('add', { id, ...knownPattern(name, letters) });
  else
    emit('add', {
      id,
      name: t('patterns.newName', { number: plan.patterns.length + 1 }),
      shifts: new Array<null>(28).fill(null),
    });
}
</script>

<template>
  <AppDialog :title="t('patterns.add')" :lead="t('patterns.addLead')" :width="840" @close="$emit('close')">
    <div class="row wide">
      <FormField v-for="(key, letter) in ROLES" :key="letter" v-slot="{ label }" :label="t(key)">
        <SelectField :value="letters[letter]" :label="label" :options="shifts" @update="letters[letter] = $event" />
      </FormField>
    </div>
    <button v-for="({ days, step }, name) in ROTATIONS" :key="name" class="rotation" @click="add(name)">
      <span
        ><strong>{{ t(`rotation.${name}`) }}</strong>
        <span class="muted small">{{
          t('patterns.crews', { days: days.length, crews: days.length / step })
        }}</span></span
      >
      <span class="days" aria-hidden="true">
        <template v-for="(shift, day) in knownPattern(name, letters).shifts" :key="day">
          <ShiftChip v-if="shift" :shifts="plan.shifts" :index="plan.shifts.findIndex(({ id }) => id === shift)" />
          <span v-else class="muted">·</span>
        </template>
      </span>
    </button>
    <button class="rotation" @click="add()">
      <strong>{{ t('patterns.empty') }}</strong>
    </button>
  </AppDialog>
</template>

<style scoped>
.rotation {
  display: grid;
  justify-content: start;
  gap: 4px;
  padding: 8px 12px;
  font-weight: 400;
  text-align: left;
  border-color: var(--line);
}
.days {
  display: grid;
  grid-auto-columns: 25px;
  grid-auto-flow: column;
  justify-content: start;
  gap: 2px;
  text-align: center;
}
</style>
