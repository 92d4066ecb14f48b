<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDate, formatDates, t } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Absence } from '../../../shared/plan/format/schema.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { isRequest, workingDays } from '../../../shared/planning/vacations.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

const PAGE = 40;
const plans = usePlan();
const listed = ref(PAGE);
const priorities = ([3, 2, 1] as const).map((value) => ({ value, label: t(`vacations.priority${value}`) }));

const requests = computed(() => {
  const { context } = plans.problem;
  const { plan } = context;
  const names = rowNames(plan.employees);
  return plan.absences
    .map((absence, index) => ({
      absence,
      index,
      name: names[context.employee(absence.employee)],
      dates: formatDates(absence.from, absence.to),
    }))
    .filter(({ absence }) => isRequest(absence) && absence.from <= plan.end && plan.start <= absence.to)
    .sort((a, b) => a.absence.from.localeCompare(b.absence.from));
});

const labelOf = (field: MessageKey, { name, dates }: { name: string; dates: string }): string =>
  t('field.of', { field: t(field), name: `${name}, ${dates}` });

function update(index: number, fields: Partial<Absence>): void {
  void plans.run({ kind: 'absence.update', entry: entryKey(plans.plan.absences[index]), fields });
}

function setAlternatives(index: number, dates: string[]): void {
  update(index, { alternatives: dates.length > 0 ? [...new Set(dates)] : undefined });
}
</script>

<template>
  <h2>{{ t('vacations.requests') }}</h2>
  <p v-if="requests.length === 0" class="muted">{{ t('vacations.none') }}</p>
  <div v-else class="card flush">
    <table>
      <thead>
        <tr>
          <th>{{ t('team.name') }}</th>
          <th
            v-for="key in [
              'dates',
              'workingDays',
              'approved',
              'priority',
              'earliest',
              'latest',
              'alternatives',
            ] as const"
            :key="key"
          >
            {{ t(`vacations.${key}`) }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="request in requests.slice(0, listed)" :key="request.index">
          <th scope="row" class="nowrap">{{ request.name }}</th>
          <td class="nowrap">{{ request.dates }}</td>
          <td>{{ workingDays(plans.plan, request.absence.from, request.absence.to) }}</td>
          <td>
            <input
              type="checkbox"
              :checked="request.absence.approved"
              :aria-label="labelOf('vacations.approved', request)"
              @change="update(request.index, { approved: request.absence.approved ? undefined : true })"
            />
          </td>
          <td v-if="request.absence.approved" colspan="4" class="fixed" />
          <template v-else>
            <td>
              <SelectField
                :value="request.absence.priority ?? 2"
                :label="labelOf('vacations.priority', request)"
                :options="priorities"
                @update="update(request.index, { priority: $event })"
              />
            </td>
            <td>
              <DateField
                :value="request.absence.earliest"
                :label="labelOf('vacations.earliest', request)"
                :max="request.absence.from"
                optional
                @update="update(request.index, { earliest: $event || undefined })"
              />
            </td>
            <td>
              <DateField
                :value="request.absence.latest"
                :label="labelOf('vacations.latest', request)"
                :min="request.absence.to"
                optional
                @update="update(request.index, { latest: $event || undefined })"
              />
            </td>
            <td>
              <AppPopover :label="labelOf('vacations.alternatives', request)">
                <template #trigger
                  ><button class="blank">
                    {{
                      request.absence.alternatives?.map((date) => formatDate(date, 'day')).join(', ') || t('action.add')
                    }}
                  </button></template
                >
                <div v-for="(date, i) in request.absence.alternatives" :key="date" class="row">
                  {{ formatDate(date) }}
                  <IconButton
                    class="push"
                    :icon="X"
                    :label="t('action.removeIt', { name: formatDate(date) })"
                    @click="setAlternatives(request.index, request.absence.alternatives?.toSpliced(i, 1) ?? [])"
                  />
                </div>
                <FormField v-slot="{ label }" :label="t('vacations.addAlternative')">
                  <DateField
                    :label="label"
                    :min="plans.plan.start"
                    :max="plans.plan.end"
                    @update="setAlternatives(request.index, [...(request.absence.alternatives ?? []), $event])"
                  />
                </FormField>
              </AppPopover>
            </td>
          </template>
        </tr>
      </tbody>
    </table>
  </div>
  <button v-if="requests.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
</template>

<style scoped>
.fixed {
  height: 41px;
}
</style>
