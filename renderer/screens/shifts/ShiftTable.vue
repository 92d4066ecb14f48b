<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { isOpenToAll } from '../../../shared/editing/contract.ts';
import { isFlexible } from '../../../shared/editing/demand.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import type { Shift, ShiftTimes } from '../../../shared/plan/format/schema.ts';
import { wallLength } from '../../../shared/plan/hours/duty-time.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { SHIFT_COLORS } from '../../../shared/plan/palette.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import CreditedHours from './CreditedHours.vue';
import ShiftOptions from './ShiftOptions.vue';

const DAY_KINDS = ['weekday', 'weekend', 'holiday'] as const;
defineEmits<{ remove: [shift: Shift] }>();
const plans = usePlan();
const shifts = computed(() => plans.plan.shifts);
const types = computed(() => plans.plan.shiftTypes.map((type) => ({ value: type.id, label: nameOf(type) })));
const labelOf = (field: MessageKey, shift: Shift): string => t('field.of', { field: t(field), name: codeOf(shift) });

function update(index: number, fields: Partial<Shift>): void {
  void plans.run({ kind: 'shift.update', shift: shifts.value[index].id, fields });
}

function retime(index: number, fields: Partial<ShiftTimes>): void {
  void plans.run({ kind: 'shift.retime', shift: shifts.value[index].id, fields });
}
</script>

<template>
  <div class="card flush">
    <table>
      <thead>
        <tr>
          <th>{{ t('shifts.color') }}</th>
          <th v-for="column in ['code', 'name', 'type', 'hours', 'weekendHours', 'credited'] as const" :key="column">
            {{ t(`shifts.${column}`) }}
          </th>
          <th v-for="kind in DAY_KINDS" :key="kind" class="cover">{{ t(`cover.${kind}`) }}</th>
          <ActionsHeading />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(shift, index) in shifts" :key="shift.id">
          <td>
            <AppPopover :label="labelOf('shifts.color', shift)">
              <template #trigger
                ><button class="icon" :aria-label="labelOf('shifts.color', shift)">
                  <ShiftChip :shifts="shifts" :index="index" /></button
              ></template>
              <template #default="{ close }">
                <div class="row tight">
                  <button
                    v-for="color in SHIFT_COLORS"
                    :key="color"
                    class="icon"
                    :aria-label="t(`color.${color}`)"
                    @click="(update(index, { color }), close())"
                  >
                    <ShiftChip :shifts="[{ ...shift, color }]" :index="0" />
                  </button>
                </div>
              </template>
            </AppPopover>
          </td>
          <td>
            <TextField
              class="code"
              maxlength="4"
              :value="codeOf(shift)"
              :label="labelOf('shifts.code', shift)"
              required
              @update="update(index, { code: $event })"
            />
          </td>
          <td>
            <TextField
              class="name"
              :value="shift.name"
              :label="labelOf('shifts.name', shift)"
              @update="update(index, { name: $event })"
            />
          </td>
          <td>
            <SelectField
              class="name"
              :value="shift.type"
              :label="labelOf('shifts.type', shift)"
              :options="types"
              @update="update(index, { type: $event })"
            />
          </td>
          <td>
            <HoursField
              :value="shift.hours"
              :label="labelOf('shifts.hours', shift)"
              required
              of-shift
              @update="retime(index, { hours: $event })"
            />
            <p
              v-for="{ until, hours } in shift.earlier?.filter((one) => one.until >= plans.plan.start)"
              :key="until"
              class="muted small"
            >
              {{ t('retime.earlier', { hours: formatHours(hours), date: formatDate(until, 'date') }) }}
            </p>
            <p v-if="/[,+]/.test(shift.hours)" class="muted small">
              {{ t('shifts.length', { length: wallLength(shift.hours) / HOUR }) }}
            </p>
          </td>
          <td>
            <HoursField
              :value="shift.weekendHours"
              :label="labelOf('shifts.weekendHours', shift)"
              :placeholder="t('shifts.same')"
              of-shift
              @update="retime(index, { weekendHours: $event || undefined })"
            />
          </td>
          <td><CreditedHours :shift="shift" @update="retime(index, $event)" /></td>
          <td v-if="isOpenToAll(plans.problem.context, index)" class="muted" :colspan="DAY_KINDS.length">
            {{ t('shifts.asNeeded') }}
          </td>
          <td v-else-if="isFlexible(plans.plan, shift)" class="muted" :colspan="DAY_KINDS.length">
            {{ t('demand.flexible') }}
          </td>
          <td v-for="kind in DAY_KINDS" v-else :key="kind">
            <NumberField
              :value="shift.cover[kind]"
              :label="labelOf(`cover.${kind}`, shift)"
              @update="update(index, { cover: { ...shift.cover, [kind]: $event } })"
            />
          </td>
          <td class="figure nowrap">
            <ShiftOptions :index="index" @retime="retime(index, $event)" />
            <IconButton
              :icon="Trash2"
              :label="t('action.removeIt', { name: codeOf(shift) })"
              @click="$emit('remove', shift)"
            />
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
th,
td {
  padding-inline: 5px;
}
.code {
  width: 52px;
}
.name {
  width: 100%;
  min-width: 110px;
}
.cover {
  width: 78px;
}
</style>
