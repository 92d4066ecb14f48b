<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, reactive, ref, shallowRef, watch, watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import type { Answers } from '../../../shared/api.ts';
import { newPlan, teamNeeded } from '../../../shared/editing/new-plan.ts';
import { emptyPlan, SHIFT_SYSTEMS, shiftSystem, type ShiftSystem } from '../../../shared/editing/systems.ts';
import { readPeople } from '../../../shared/editing/typed.ts';
import { formatArticle, formatDate, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { USUAL_ENTITLEMENT } from '../../../shared/report/hours/leave.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { countryOf, lawOf, suggestedSets } from '../../../shared/rules/sets/choice.ts';
import type { RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { addDays, daysBetween, weekdayOf } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import RegionField from '../../components/fields/RegionField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import { useClock } from '../../stores/clock.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import RuleSetChoice from '../rules/RuleSetChoice.vue';
import PeopleInput from '../team/PeopleInput.vue';
import ContractChoice, { type Contract } from './ContractChoice.vue';

const STEPS = ['dates', 'rules', 'system', 'people'] as const;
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
  people: '',
  sets: [] as RuleSetName[],
});
const contract = ref<Contract>({ vacationDays: USUAL_ENTITLEMENT, office: true });
const suggested = shallowRef<Answers['holidays.suggest']>();
const systems = SHIFT_SYSTEMS.map((id) => ({ id, ...shiftSystem(id) }));
const people = computed(() => readPeople(form.people));
const place = computed(() => ({ region: form.region, timeZone }));
const onCall = computed(() => contract.value.onCall);
const needs = computed(
  () => new Map(SHIFT_SYSTEMS.map((system) => [system, teamNeeded(system, [...form.sets], onCall.value)])),
);
const need = computed(() => needs.value.get(form.system));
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
watchEffect(async () => (suggested.value = await suggest()));

function moveStart(start: string): void {
  Object.assign(form, { start, end: addDays(start, daysBetween(form.start, form.end)) });
}

async function advance(): Promise<void> {
  useNotices().clear();
  if (STEPS[step.value] === 'rules' && isForbidden(form.system)) form.system = SHIFT_SYSTEMS[0];
  if (step.value < STEPS.length - 1) return void step.value++;
  const { holidays = [], timeZone: ofRegion } = (await suggest()) ?? {};
  const plan = newPlan({
    ...form,
    ...contract.value,
    name: form.name || t('new.defaultName', { month: formatDate(form.start, 'month') }),
    region: form.region || undefined,
    timeZone: ofRegion ?? timeZone,
    holidays: holidays.map(({ date }) => date),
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
      <p class="muted">
        <template v-if="!suggested">{{ t('new.regionHint') }}</template>
        <template v-else-if="suggested.holidays.length === 0">{{ t('dates.noneSuggested') }}</template>
        <template v-else>{{
          t('new.holidays', {
            list: suggested.holidays.map(({ date, name }) => `${name} (${formatDate(date, 'day')})`),
          })
        }}</template>
      </p>
    </section>

    <template v-else-if="STEPS[step] === 'rules'"
      ><h2>{{ t('new.whichRules') }}</h2>
      <RuleSetChoice v-model="form.sets" :place="place"
    /></template>

    <fieldset v-else-if="STEPS[step] === 'system'" class="stack tight">
      <legend class="hidden-label">{{ t('new.system') }}</legend>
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
      <p class="muted">{{ t('new.systemHint') }}</p>
    </fieldset>

    <section v-else class="card stack">
      <p>{{ t(`system.${form.system}`) }}. {{ describeNeed(form.system) }}</p>
      <PeopleInput v-model="form.people" />
      <p
        v-if="need && 'people' in need && people.length > 0 && people.length < need.people"
        class="banner warn"
        role="status"
      >
        <TriangleAlert />{{ t('new.tooFew', { count: need.people - people.length }) }}
      </p>
    </section>
    <ContractChoice
      v-if="STEPS[step] === 'people'"
      v-model="contract"
      :offers-on-call="!shiftSystem(form.system).shifts.some(isOnCall)"
    />
    <div class="row">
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
