<script setup lang="ts">
import { CalendarPlus, Plus, Trash2 } from '@lucide/vue';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { Answers } from '../../../shared/api.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { addDays, daysBetween, SATURDAY, weekdayOf, type IsoDate } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import RegionField from '../../components/fields/RegionField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import LawOfPlace from '../rules/LawOfPlace.vue';
import HistoryCard from './HistoryCard.vue';
import HolidayChoice from './HolidayChoice.vue';
import LinkCard from './LinkCard.vue';
import LinkOffer from './LinkOffer.vue';
import NextYearDialog from './NextYearDialog.vue';
import SeasonCard from './SeasonCard.vue';

const plans = usePlan();
const plan = computed(() => plans.plan);
const past = usePast();
const ofRegion = shallowRef<Answers['holidays.suggest']>();
const suggested = computed(() => new Map(ofRegion.value?.holidays.map(({ date, name }) => [date, name])));
/** While a new region's holidays are on offer: the dates that are ticked. */
const chosen = ref<IsoDate[]>();
/** The holidays of the regions before, which go unless the new one has them. The centre's own stay. */
const former = new Set<IsoDate>();
const firstChangeable = computed(() => (past.isBinding ? past.firstOpen : plan.value.start));
const planningNext = ref(false);
const newHoliday = ref('');
const zones = computed(() =>
  [...new Set([plan.value.timeZone, ...Intl.supportedValuesOf('timeZone')])]
    .sort()
    .map((value) => ({ value, label: value })),
);
const holidays = computed(() =>
  plan.value.holidays.filter((date) => plan.value.start <= date && date <= plan.value.end).toSorted(),
);
const missing = computed(() =>
  [...suggested.value.keys()].filter((date) => weekdayOf(date) < SATURDAY && !holidays.value.includes(date)),
);

watchEffect(async () => {
  const { region, start, end } = plan.value;
  const found = region ? await call('holidays.suggest', { region, start, end }) : undefined;
  if (region === plan.value.region) ofRegion.value = found;
});

async function setRegion(region: string): Promise<void> {
  for (const date of suggested.value.keys()) former.add(date);
  if (!(await plans.run({ kind: 'plan.update', fields: { region: region || undefined } }))) return;
  const { start, end } = plan.value;
  const found = region ? (await call('holidays.suggest', { region, start, end })).holidays : undefined;
  chosen.value = found && [
    ...new Set([...holidays.value.filter((date) => !former.has(date)), ...found.map(({ date }) => date)]),
  ];
}

async function useChosen(ticked: IsoDate[]): Promise<void> {
  const isOpen = (date: IsoDate): boolean => date >= firstChangeable.value;
  const dates = ticked.filter((date) => isOpen(date) && !holidays.value.includes(date));
  const inPlaceOf = holidays.value.filter((date) => isOpen(date) && !ticked.includes(date));
  if (dates.length + inPlaceOf.length === 0 || (await plans.run({ kind: 'holidays.add', dates, inPlaceOf })))
    chosen.value = undefined;
}

function update(fields: Partial<Pick<Plan, 'name' | 'timeZone'>>): void {
  void plans.run({ kind: 'plan.update', fields });
}

/** Days that are new to the plan come with their holidays. */
async function setDates(start: IsoDate, end: IsoDate): Promise<void> {
  const { region } = plan.value;
  const found = region ? (await call('holidays.suggest', { region, start, end })).holidays : [];
  await plans.run({ kind: 'plan.setDates', start, end, holidays: found.map(({ date }) => date) });
}

/** A start beyond the end, or too far before it, takes the end along. */
function moveStart(start: IsoDate): Promise<void> {
  const days = daysBetween(start, plan.value.end);
  return setDates(
    start,
    days >= 0 && days < LIMITS.days ? plan.value.end : addDays(start, daysBetween(plan.value.start, plan.value.end)),
  );
}

async function addHolidays(dates: IsoDate[]): Promise<void> {
  if (await plans.run({ kind: 'holidays.add', dates })) newHoliday.value = '';
}
</script>

<template>
  <ScreenFrame :title="t('screen.dates')" :lead="t('dates.lead', { count: plans.problem.calendar.days })">
    <template v-if="!plan.linked?.next" #actions
      ><button @click="planningNext = true"><CalendarPlus />{{ t('next.title') }}</button></template
    >
    <section class="card row bottom wide">
      <label class="field name"
        ><span>{{ t('dates.name') }}</span
        ><TextField :value="plan.name" :label="t('dates.name')" required @update="update({ name: $event })"
      /></label>
      <label class="field"
        ><span>{{ t('dates.start') }}</span
        ><DateField :value="plan.start" :label="t('dates.start')" @update="moveStart"
      /></label>
      <label class="field"
        ><span>{{ t('dates.end') }}</span
        ><DateField
          :value="plan.end"
          :label="t('dates.end')"
          :min="plan.start"
          :max="addDays(plan.start, LIMITS.days - 1)"
          @update="setDates(plan.start, $event)"
      /></label>
      <label class="field"
        ><span>{{ t('dates.timeZone') }}</span
        ><SelectField
          :value="plan.timeZone"
          :label="t('dates.timeZone')"
          :options="zones"
          @update="update({ timeZone: $event })"
      /></label>
    </section>

    <LinkOffer />
    <LinkCard />
    <section class="card stack">
      <div>
        <h2>{{ t('dates.holidays') }}</h2>
        <p class="muted">{{ t('dates.holidaysLead') }}</p>
      </div>
      <div class="row bottom wide">
        <RegionField :value="plan.region ?? ''" @update="setRegion" />
        <button v-if="missing.length > 0 && !chosen" @click="addHolidays(missing)">
          <Plus />{{ t('dates.addSuggested', { count: missing.length }) }}
        </button>
      </div>
      <LawOfPlace />
      <template v-if="chosen && ofRegion">
        <HolidayChoice v-model="chosen" :suggested="ofRegion" :others="holidays" :from="firstChangeable" />
        <div class="row">
          <button class="primary" @click="useChosen(chosen)">{{ t('dates.useChosen') }}</button>
          <button @click="chosen = undefined">{{ t('dates.keepHolidays') }}</button>
        </div>
      </template>
      <ul v-else-if="holidays.length > 0" class="holidays">
        <li v-for="date in holidays" :key="date" class="row">
          <span class="date">{{ formatDate(date) }}</span><span class="muted">{{ suggested.get(date) }}</span>
          <IconButton
            class="push"
            :icon="Trash2"
            :label="t('action.removeIt', { name: formatDate(date) })"
            @click="plans.run({ kind: 'holiday.remove', date })"
          />
        </li>
      </ul>
      <p v-else class="muted">{{ t(plan.region ? 'dates.noneYet' : 'dates.noHolidays') }}</p>
      <div class="row">
        <DateField
          :value="newHoliday"
          :label="t('dates.holiday')"
          :min="plan.start"
          :max="plan.end"
          optional
          @update="newHoliday = $event"
        />
        <button @click="newHoliday && addHolidays([newHoliday])"><Plus />{{ t('dates.addHoliday') }}</button>
      </div>
      <p class="muted small">{{ t('dates.credit') }}</p>
    </section>
    <SeasonCard />
    <HistoryCard v-if="plan.employees.length > 0 && plan.shifts.length > 0 && !plan.linked?.previous" />
    <p v-if="plan.future && !plan.linked?.next" class="banner">
      {{ t('link.future') }}
      <button class="push nowrap" @click="plans.run({ kind: 'future.clear' })">{{ t('action.remove') }}</button>
    </p>
    <NextYearDialog v-if="planningNext" @close="planningNext = false" />
  </ScreenFrame>
</template>

<style scoped>
.name {
  flex: 1 1 220px;
}
.holidays {
  max-width: 620px;
}
.holidays li {
  flex-wrap: nowrap;
  border-bottom: 1px solid var(--line);
}
.date {
  flex: none;
  width: 130px;
}
</style>
