<script setup lang="ts">
import { Trash2, TriangleAlert, UserPlus } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { hasDuties } from '../../../shared/editing/chain/handover.ts';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { coursesIn } from '../../../shared/editing/courses.ts';
import { readTeam } from '../../../shared/editing/typed-team.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { desksOf, hasDesks, trainingDesks } from '../../../shared/plan/desks.ts';
import type { Employee } from '../../../shared/plan/format/schema.ts';
import { fteOn, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { lapsesOf } from '../../../shared/report/figures/practice.ts';
import { addDays, earliest, latest, type IsoDate } from '../../../shared/time/dates.ts';
import EndDialog from '../../components/commands/EndDialog.vue';
import NamedList from '../../components/fields/NamedList.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import IconButton from '../../components/frames/IconButton.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import ContractCard from './ContractCard.vue';
import EmployeeDialog from './EmployeeDialog.vue';
import LapseList from './LapseList.vue';
import PeopleInput from './PeopleInput.vue';
import TraineeDialog from './TraineeDialog.vue';

const plans = usePlan();
const past = usePast();
const adding = ref<string>();
const detailed = ref<number>();
const ending = shallowRef<{ employee: Employee; worked: IsoDate[] }>();
const employees = computed(() => plans.plan.employees);
const holders = (type: string): number => employees.value.filter(({ licenses }) => licenses.includes(type)).length;
const unheld = computed(() =>
  plans.plan.shiftTypes.filter(({ id }) => holders(id) === 0 && !trainingDesks(plans.plan).has(id)),
);
/** Nobody calls a course or a trainee's seat a license. */
const isLicense = (type: string): boolean =>
  !trainingDesks(plans.plan).has(type) && !courses.value.some(({ shift }) => shift.type === type);
const courses = computed(() => coursesIn(plans.plan));
const training = shallowRef<Employee>();
const desks = computed(() => (hasDesks(plans.problem.context) ? desksOf(plans.problem.context) : []));
const typed = computed(() => readTeam(adding.value ?? '', desks.value.map(nameOf)).people);
const lapses = computed(() => (hasDuties(plans.work) ? lapsesOf(plans.problem.context, useRoster().grid) : []));
const lapseOf = (employee: number, type: string): IsoDate[] =>
  lapses.value
    .filter((one) => one.employee === employee && one.type === type && one.date <= plans.plan.end)
    .map(({ date }) => date);
const desksHeld = ({ licenses }: Employee): { value: string; label: string }[] =>
  desks.value.filter(({ id }) => licenses.includes(id)).map((desk) => ({ value: desk.id, label: nameOf(desk) }));

function update(index: number, fields: Partial<Employee>): void {
  void plans.run({ kind: 'person.update', employee: employees.value[index].id, fields });
}

function toggle(index: number, field: 'licenses' | 'groups', id: string): void {
  const ids = employees.value[index][field] ?? [];
  update(index, { [field]: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] });
}

function hasDetails({ licenseDates, targets, joins, leaves, fteChanges }: Employee): boolean {
  return !!(licenseDates?.length || targets?.length || joins || leaves || fteChanges?.length);
}

/** The first and last day in the team, where they lie within the plan. */
function stayOf({ joins, leaves }: Employee): string[] {
  return [
    ...(joins && joins > plans.plan.start ? [t('terms.since', { date: formatDate(joins, 'date') })] : []),
    ...(leaves && leaves < plans.plan.end ? [t('terms.until', { date: formatDate(leaves, 'date') })] : []),
  ];
}

/** The percentage that holds now, and the steps before and after it. */
const percentageOf = (employee: Employee): number => fteOn(employee, past.firstUnworked);

function stepsOf(employee: Employee): string {
  const { start, end } = plans.plan;
  const dates = (employee.fteChanges ?? []).map(({ from }) => from).filter((from) => start < from && from <= end);
  const [began, changes] = [
    dates.filter((from) => from <= past.firstUnworked),
    dates.filter((from) => from > past.firstUnworked),
  ];
  const [until, from] = [began.length > 0 && addDays(latest(...began), -1), changes.length > 0 && earliest(...changes)];
  return [
    ...(until
      ? [t('retime.earlier', { hours: { percent: fteOn(employee, until) }, date: formatDate(until, 'date') })]
      : []),
    ...(from ? [t('terms.later', { what: { percent: fteOn(employee, from) }, date: formatDate(from, 'date') })] : []),
  ].join('; ');
}

async function add(): Promise<void> {
  if (await plans.run({ kind: 'people.add', people: typed.value })) adding.value = undefined;
}

/** Someone with a past is ended on a date, unless the user insists. */
async function remove(employee: Employee): Promise<void> {
  const worked = past.worked({ employees: [employee.id] });
  const hasAccount =
    keepsAccounts(plans.plan) &&
    (employee.joins ?? plans.plan.start) < past.firstOpen &&
    past.firstUnworked > plans.plan.start;
  if (worked.length > 0 || hasAccount) ending.value = { employee, worked };
  else await plans.run({ kind: 'person.remove', employee: employee.id });
}

const endingOf =
  (employee: string) =>
  (last: IsoDate): Order => ({ kind: 'person.end', employee, last });
</script>

<template>
  <ScreenFrame :title="t('screen.team')" :lead="t('team.lead')">
    <template v-if="employees.length > 0" #actions>
      <button class="primary" @click="adding = ''"><UserPlus />{{ t('team.add') }}</button>
    </template>
    <EmptyState v-if="employees.length === 0" :title="t('team.none')" :text="t('team.namesHint')">
      <button class="primary" @click="adding = ''"><UserPlus />{{ t('team.add') }}</button>
    </EmptyState>
    <template v-else>
      <p v-if="unheld.length > 0" class="banner warn">
        <TriangleAlert />{{ t('team.unheld', { types: unheld.map(nameOf) }) }}
      </p>
      <LapseList :lapses="lapses" />
      <div class="card flush">
        <table :class="{ crowded: desks.length > 0 }">
          <thead>
            <tr>
              <th>{{ t('team.name') }}</th>
              <th>{{ t('team.phone') }}</th>
              <th>{{ t('team.percentage') }}</th>
              <th v-for="type in plans.plan.shiftTypes" :key="type.id" class="centred">
                {{ isLicense(type.id) ? t('team.license', { type: nameOf(type) }) : nameOf(type) }}
              </th>
              <th v-if="desks.length > 0">{{ t('desks.home') }}</th>
              <th v-for="group in plans.plan.groups" :key="group.id" class="centred">
                {{ t('team.group', { name: nameOf(group) }) }}
              </th>
              <ActionsHeading />
            </tr>
          </thead>
          <tbody>
            <tr v-for="(employee, index) in employees" :key="employee.id">
              <td>
                <TextField
                  class="name"
                  :value="nameOf(employee)"
                  :label="t('team.name')"
                  required
                  @update="update(index, { name: $event })"
                />
                <p v-for="line in stayOf(employee)" :key="line" class="muted small">{{ line }}</p>
              </td>
              <td>
                <TextField
                  class="phone"
                  :value="employee.phone"
                  :label="t('field.of', { field: t('team.phone'), name: nameOf(employee) })"
                  @update="update(index, { phone: $event || undefined })"
                />
              </td>
              <td class="nowrap">
                <NumberField
                  :value="Math.round(percentageOf(employee) * 10_000) / 100"
                  :max="200"
                  :step="5"
                  :label="t('field.of', { field: t('team.percentage'), name: nameOf(employee) })"
                  @update="plans.run({ kind: 'person.setPercentage', employee: employee.id, fte: $event / 100 })"
                />
                %
                <p v-if="stepsOf(employee)" class="muted small">{{ stepsOf(employee) }}</p>
              </td>
              <td v-for="type in plans.plan.shiftTypes" :key="type.id" class="centred">
                <input
                  type="checkbox"
                  :checked="employee.licenses.includes(type.id)"
                  :aria-label="
                    t('field.of', { field: t('team.license', { type: nameOf(type) }), name: nameOf(employee) })
                  "
                  @change="toggle(index, 'licenses', type.id)"
                />
                <p v-for="date in lapseOf(index, type.id)" :key="date" class="small warn nowrap">
                  {{ t('practice.lapses', { date: formatDate(date, 'day') }) }}
                </p>
              </td>
              <td v-if="desks.length > 0">
                <SelectField
                  v-if="desksHeld(employee).length > 1"
                  :value="desksHeld(employee).find(({ value }) => value === employee.homeDesk)?.value ?? ''"
                  :label="t('field.of', { field: t('desks.home'), name: nameOf(employee) })"
                  :options="[{ value: '', label: t('desks.noHome') }, ...desksHeld(employee)]"
                  @update="update(index, { homeDesk: $event || undefined })"
                />
              </td>
              <td v-for="group in plans.plan.groups" :key="group.id" class="centred">
                <input
                  type="checkbox"
                  :checked="employee.groups?.includes(group.id)"
                  :aria-label="
                    t('field.of', { field: t('team.group', { name: nameOf(group) }), name: nameOf(employee) })
                  "
                  @change="toggle(index, 'groups', group.id)"
                />
              </td>
              <td class="figure nowrap">
                <button
                  class="link accent small details"
                  :aria-label="t('field.of', { field: t('team.details'), name: nameOf(employee) })"
                  @click="detailed = index"
                >
                  {{ t(hasDetails(employee) ? 'team.detailsSet' : 'team.details') }}
                </button>
                <IconButton
                  :icon="Trash2"
                  :label="t('action.removeIt', { name: nameOf(employee) })"
                  @click="remove(employee)"
                />
              </td>
            </tr>
            <tr class="muted">
              <td>{{ t('team.count', { count: employees.length }) }}</td>
              <td />
              <td>{{ t('team.fullTime', { total: sum(employees.map(percentageOf)) }) }}</td>
              <td v-for="type in plans.plan.shiftTypes" :key="type.id" class="centred">{{ holders(type.id) }}</td>
              <td v-if="desks.length > 0" />
              <td v-for="group in plans.plan.groups" :key="group.id" class="centred">
                {{ employees.filter(({ groups }) => groups?.includes(group.id)).length }}
              </td>
              <td />
            </tr>
          </tbody>
        </table>
      </div>
      <ContractCard />
      <NamedList
        list="groups"
        :title="t('team.groups')"
        :lead="t('team.groupsLead')"
        :name-label="t('team.groupName')"
        :add-label="t('team.addGroup')"
        @add="plans.run({ kind: 'group.add' })"
        @rename="(group, name) => plans.run({ kind: 'group.rename', group, name })"
        @remove="plans.run({ kind: 'group.remove', group: $event.id })"
      />
    </template>

    <EndDialog
      v-if="ending"
      :name="nameOf(ending.employee)"
      :worked="ending.worked"
      :ending="endingOf(ending.employee.id)"
      :erasing="{ kind: 'person.remove', employee: ending.employee.id }"
      @close="ending = undefined"
    />
    <EmployeeDialog
      v-if="detailed !== undefined && employees[detailed]"
      :index="detailed"
      @close="detailed = undefined"
      @train="((training = employees[detailed]), (detailed = undefined))"
    />
    <TraineeDialog v-if="training" :person="training" @close="training = undefined" />
    <AppDialog v-if="adding !== undefined" :title="t('team.add')" @close="adding = undefined">
      <PeopleInput v-model="adding" :desks="desks.map(nameOf)" :team="employees.map(nameOf)" />
      <template #actions>
        <button @click="adding = undefined">{{ t('action.cancel') }}</button>
        <button class="primary" :disabled="typed.length === 0" @click="add">{{ t('action.add') }}</button>
      </template>
    </AppDialog>
  </ScreenFrame>
</template>

<style scoped>
.name {
  width: 100%;
  min-width: 150px;
}
.phone {
  width: 130px;
}
.crowded :is(th, td):not(:first-child) {
  padding-inline: 4px;
}
.crowded .phone {
  width: 112px;
}
button.details {
  margin-right: 8px;
  vertical-align: 3px;
}
</style>
