<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, reactive, ref, shallowRef, watch, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import type { Answers } from '../../../shared/api.ts';
import { newPlan, teamNeeded } from '../../../shared/editing/new-plan.ts';
import { emptyPlan, SHIFT_SYSTEMS, shiftSystem, type ShiftSystem } from '../../../shared/editing/systems.ts';
import { readDesks, readTeam } from '../../../shared/editing/typed-team.ts';
import { formatArticle, formatDate, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { USUAL_ENTITLEMENT } from '../../../shared/report/hours/leave.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { countryOf, lawOf, suggestedSets } from '../../../shared/rules/sets/choice.ts';
import type { RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { addDays, daysBetween, weekdayOf, type IsoDate } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import RegionField from '../../components/fields/RegionField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import { useClock } from '../../stores/clock.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import HolidayChoice from '../dates/HolidayChoice.vue';
import RuleSetChoice from '../rules/RuleSetChoice.vue';
import PeopleInput from '../team/PeopleInput.vue';
import ContractChoice, { type Contract } from './ContractChoice.vue';

const STEPS = ['dates', 'rules', 'system', 'people'] as const;
/** What lets a German control room work 12-hour days. */
const LONG_DAYS = ['twelveHours', 'permit'] as const;
const MOST_DESKS = 20;
const list = usePlanList();
const { today } = useClock();
const nextMonday = addDays(today, 7 - weekdayOf(today));
const nextYear = Number(today.slice(0, 4)) + 1;

const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
const router = useRouter();
const step = ref(0);
const form = reactive({
  name: '',
  start: nextMonday,
  end: addDays(nextMonday, 55),
  region: countryOf(timeZone),
  system: 'threeShifts' as ShiftSystem,
  desks: '',
  people: '',
  sets: [] as RuleSetName[],
});
const contract = ref<Contract>({ vacationDays: USUAL_ENTITLEMENT, office: true });
const suggested = shallowRef<Answers['holidays.suggest']>();
const holidays = ref<IsoDate[]>([]);
const longDays = ref<'' | (typeof LONG_DAYS)[number]>('');
const options = computed(() => (longDays.value && form.sets.includes('german') ? [longDays.value] : []));
const systems = SHIFT_SYSTEMS.map((id) => ({ id, ...shiftSystem(id) }));
const desks = computed(() => readDesks(form.desks).slice(0, MOST_DESKS));
const several = computed(() => (desks.value.length > 1 ? desks.value : []));
/** The licenses beside the desks that a list of people can name. Naming on-call switches it on. */
const others = computed(() => [
  ...new Set([t('system.onCall'), ...shiftSystem(form.system).shiftTypes.slice(1).map(nameOf)]),
]);
const people = computed(
  () => readTeam(form.people, several.value.length > 0 ? [...several.value, ...others.value] : []).people,
);
const place = computed(() => ({ region: form.region, timeZone }));
const onCall = computed(() => contract.value.onCall);
watch(
  () => people.value.some(({ licenses }) => licenses?.includes(t('system.onCall'))),
  (isNamed) => isNamed && (contract.value = { ...contract.value, onCall: true }),
);
const deskCount = computed(() => Math.max(1, desks.value.length));
const needs = computed(
  () =>
    new Map(
      SHIFT_SYSTEMS.map((system) => [
        system,
        teamNeeded(system, [...form.sets], onCall.value, options.value, deskCount.value),
      ]),
    ),
);
const need = computed(() => needs.value.get(form.system));
const postsLacking = computed(() => {
  const posts = sum(people.value.map(({ fte }) => fte));
  return need.value && 'people' in need.value && people.value.length > 0
    ? Math.round(10 * (need.value.people - posts)) / 10
    : 0;
});
const isForbidden = (system: ShiftSystem): boolean => 'forbiddenBy' in (needs.value.get(system) ?? {});
watch(
  () => lawOf(place.value),
  () => (form.sets = suggestedSets(place.value)),
  { immediate: true },
);

function describeNeed(system: ShiftSystem): string {
  const found = needs.value.get(system);
  if (!found || 'people' in found) return t('new.needs', { ...found });
  const { forbiddenBy: rule } = found;
  return t('new.forbidden', {
    article: formatArticle(rule.article),
    rule: describeRule(emptyPlan('', form.start, form.end), rule),
  });
}

function suggest(): Promise<Answers['holidays.suggest']> | undefined {
  return form.region ? call('holidays.suggest', { region: form.region, start: form.start, end: form.end }) : undefined;
}
let suggesting: Promise<unknown> | undefined;
watchEffect((onCleanup) => {
  let isCurrent = true;
  onCleanup(() => (isCurrent = false));
  suggesting = Promise.resolve(suggest()).then((found) => {
    if (isCurrent) [suggested.value, holidays.value] = [found, found?.holidays.map(({ date }) => date) ?? []];
  });
});

function moveStart(start: string): void {
  Object.assign(form, { start, end: addDays(start, daysBetween(form.start, form.end)) });
}

async function advance(): Promise<void> {
  useNotices().clear();
  if (isForbidden(form.system)) form.system = SHIFT_SYSTEMS[0];
  if (step.value < STEPS.length - 1) return void step.value++;
  await suggesting;
  const plan = newPlan({
    ...form,
    ...contract.value,
    name: form.name || t('new.defaultName', { month: formatDate(form.start, 'month') }),
    region: form.region || undefined,
    timeZone: suggested.value?.timeZone ?? timeZone,
    holidays: holidays.value.toSorted(),
    options: options.value,
    desks: desks.value,
    people: people.value,
  });
  await router.push({ name: 'team', params: { id: (await list.create({ plan })).id } });
}
</script>

<template>
  <main class="wizard stack">
    <h1>{{ t('plans.new') }}</h1>
    <ol class="steps">
      <li
        v-for="(name, i) in STEPS"
        :key="name"
        :class="{ reached: i <= step }"
        :aria-current="i === step ? 'step' : undefined"
      >
        {{ i + 1 }}. {{ t(`new.${name}`) }}
      </li>
    </ol>

    <section v-if="STEPS[step] === 'dates'" class="card stack">
      <label class="field">
        <span>{{ t('dates.name') }}</span>
        <input
          v-model.trim="form.name"
          type="text"
          maxlength="200"
          :placeholder="t('new.defaultName', { month: formatDate(form.start, 'month') })"
        />
      </label>
      <div class="row bottom">
        <label class="field"
          ><span>{{ t('dates.start') }}</span
          ><DateField :value="form.start" :label="t('dates.start')" @update="moveStart"
        /></label>
        <label class="field"
          ><span>{{ t('dates.end') }}</span
          ><DateField
            :value="form.end"
            :label="t('dates.end')"
            :min="form.start"
            :max="addDays(form.start, LIMITS.days - 1)"
            @update="form.end = $event"
        /></label>
        <button @click="form.end = addDays(form.start, 55)">{{ t('new.eightWeeks') }}</button>
        <button @click="Object.assign(form, { start: `${nextYear}-01-01`, end: `${nextYear}-12-31` })">
          {{ t('new.wholeYear', { year: String(nextYear) }) }}
        </button>
      </div>
      <div class="row"><RegionField :value="form.region" @update="form.region = $event" /></div>
      <HolidayChoice v-if="suggested" v-model="holidays" :suggested="suggested" />
      <p v-else class="muted">{{ t('new.regionHint') }}</p>
    </section>

    <template v-else-if="STEPS[step] === 'rules'"
      ><h2>{{ t('new.whichRules') }}</h2>
      <RuleSetChoice v-model="form.sets" :place="place"
    /></template>

    <fieldset v-else-if="STEPS[step] === 'system'" class="stack tight">
      <legend class="hidden-label">{{ t('new.system') }}</legend>
      <FormField v-if="form.sets.includes('german')" v-slot="{ label }" :label="t('new.longDays')">
        <SelectField
          :value="longDays"
          :label="label"
          :options="[
            { value: '', label: t('new.noLongDays') },
            ...LONG_DAYS.map((value) => ({ value, label: t(`setOption.${value}`) })),
          ]"
          @update="longDays = $event"
        />
      </FormField>
      <p v-if="longDays && form.sets.includes('german')" class="muted small">{{ t(`condition.${longDays}`) }}</p>
      <label
        v-for="system in systems"
        :key="system.id"
        class="card system"
        :class="{ chosen: form.system === system.id }"
      >
        <input v-model="form.system" type="radio" name="system" :value="system.id" :disabled="isForbidden(system.id)" />
        <span class="stack tight">
          <strong>{{ t(`system.${system.id}`) }}</strong>
          <span class="row muted small">
            <span v-for="(shift, index) in system.shifts" :key="shift.id" class="nowrap"
              ><ShiftChip :shifts="system.shifts" :index="index" /> {{ shift.hours.replace('-', '–') }}</span
            >
          </span>
          <span class="small" :class="{ warn: isForbidden(system.id) }">{{ describeNeed(system.id) }}</span>
        </span></label
      >
      <div class="card stack tight">
        <label class="field">
          <span>{{ t('new.desks') }}</span>
          <input v-model.lazy="form.desks" type="text" :placeholder="t('new.desksExample')" />
        </label>
        <p class="muted small">{{ t('new.desksHint') }}</p>
      </div>
      <p class="muted">{{ t('new.systemHint') }} {{ t('new.demandHint') }}</p>
    </fieldset>

    <section v-else class="card stack">
      <p>{{ t(`system.${form.system}`) }}. {{ describeNeed(form.system) }}</p>
      <PeopleInput v-model="form.people" :desks="several" :others="others" />
      <p v-if="postsLacking > 0" class="banner warn" role="status">
        <TriangleAlert />{{
          t(people.every(({ fte }) => fte === 1) ? 'new.tooFew' : 'new.tooFewPosts', { count: postsLacking })
        }}
      </p>
    </section>
    <ContractChoice
      v-if="STEPS[step] === 'people'"
      v-model="contract"
      :offers-on-call="!shiftSystem(form.system).shifts.some(isOnCall)"
    />
    <div class="row actions">
      <RouterLink class="button" :to="{ name: 'plans' }">{{ t('action.cancel') }}</RouterLink>
      <span class="push" />
      <button v-if="step > 0" @click="step--">{{ t('action.back') }}</button>
      <button class="primary" @click="advance">{{ t(step < STEPS.length - 1 ? 'action.next' : 'new.create') }}</button>
    </div>
  </main>
</template>

<style scoped>
.wizard {
  gap: 16px;
  max-width: 680px;
  margin: 0 auto;
  padding: 48px 24px;
}
.actions {
  position: sticky;
  bottom: 0;
  margin: -12px 0;
  padding: 12px 0;
  background: var(--page);
}
.steps {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 8px;
}
.steps li {
  padding-top: 6px;
  color: var(--muted);
  border-top: 3px solid var(--line);
}
.steps .reached {
  border-color: var(--accent);
}
.steps [aria-current] {
  color: var(--text);
  font-weight: 600;
}
.system {
  display: flex;
  align-items: center;
  gap: 14px;
  padding: 12px 16px;
  cursor: pointer;
}
.chosen {
  border-color: var(--accent);
}
</style>
