<script setup lang="ts">
import { Check } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { momentAfter, timeAt } from '../../../../shared/editing/by-the-clock.ts';
import { isOfPart, type PlanEvent } from '../../../../shared/editing/events.ts';
import { keyOfVacancy, type Circumstances } from '../../../../shared/editing/ways.ts';
import { InputError, message } from '../../../../shared/messages/message.ts';
import { say, t } from '../../../../shared/messages/translate.ts';
import type { Offer } from '../../../../shared/planning/stand-ins/offers.ts';
import { belowIdealOn, type Vacancy } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { formatHours } from '../../../../shared/report/sentences.ts';
import { describeBreach } from '../../../../shared/report/verdict/breaches.ts';
import { worstOfEach } from '../../../../shared/report/verdict/exceptions.ts';
import { hull } from '../../../../shared/time/clock.ts';
import CommandPreview from '../../../components/commands/CommandPreview.vue';
import ExceptionForm from '../../../components/commands/ExceptionForm.vue';
import { usePreview } from '../../../components/commands/use-preview.ts';
import TimeField from '../../../components/fields/TimeField.vue';
import AppDialog from '../../../components/frames/AppDialog.vue';
import { useChanges } from '../../../stores/changes.ts';
import { usePast } from '../../../stores/past.ts';
import { useRoster } from '../../../stores/roster.ts';
import CallList from './CallList.vue';
import OfferTable from './OfferTable.vue';
import WayChoice from './WayChoice.vue';
import WayDoubts from './WayDoubts.vue';
import { useWays, WAY_KINDS, type WayKind } from './use-ways.ts';
import { describeVacancy } from './vacancy-text.ts';

/** Shows whom to call for some events, or for a `wanted` shift, while it is open. One click accepts. `now` is when it was opened. */
const props = defineProps<{ title: string; now: number; events?: PlanEvent[]; wanted?: Circumstances['wanted'] }>();
const emit = defineEmits<{ close: []; accepted: [] }>();
const changes = useChanges();
const roster = useRoster();
const router = useRouter();
const { firstOpen } = usePast();
const typedFrom = ref<number>();
// What is over can only be put on record.
const isOver = computed(() => !!props.wanted && hull(props.wanted.parts).end <= props.now);
const { ways, choices, found, isSought, isSearching } = useWays(
  () => props.events,
  () => ({ now: props.now, coverFrom: isOver.value ? -Infinity : typedFrom.value, firstOpen, wanted: props.wanted }),
);
const picked = ref<WayKind>();
const reason = ref('');
const offered = computed(() => (props.wanted ? { ...found.value, open: undefined } : found.value));
const kind = computed(() => ([picked.value, ...WAY_KINDS] as const).find((one) => one && offered.value[one]));
const way = computed(() => kind.value && offered.value[kind.value]);
const order = computed(() => way.value && ways.value?.orderOf(way.value));
const foreseen = usePreview(() => order.value);
const isReady = computed(
  () => !!way.value && !foreseen.value?.faults && (kind.value !== 'exception' || reason.value.trim() !== ''),
);

/** The shift that is without its person now. A stand-in needs time to get there, or may have been there all along. */
const running = computed(() => {
  const all = [...(ways.value?.missed ?? []), ...(ways.value?.vacancies ?? [])];
  const spans = [...Map.groupBy(all, keyOfVacancy).values()].map((own) => hull(own.flatMap(({ parts }) => parts)));
  return spans.find(({ start, end }) => start <= props.now && props.now < end);
});
const isSpared = computed(
  () =>
    props.events?.some(({ kind }) => kind === 'absence') &&
    ways.value?.vacancies.length === 0 &&
    ways.value.missed.length === 0,
);
const thinned = computed(() =>
  way.value && ways.value && !props.wanted
    ? belowIdealOn(way.value, way.value.context.calendar.dates.keys(), ways.value.before)
    : [],
);
const lacksMentor = computed(() =>
  way.value?.breaches.some(({ constraint: { source } }) => {
    const rule = source.kind === 'rule' ? way.value?.context.plan.rules[source.index] : undefined;
    return rule?.kind === 'onlyWith' && !!rule.desks;
  }),
);
const listOf = (vacancies: Vacancy[] = []): string[] =>
  vacancies.flatMap((one) => (ways.value ? describeVacancy(ways.value.before.context, one) : []));
const unrecorded = computed(() =>
  way.value && kind.value !== 'exception' ? worstOfEach(way.value.context, way.value.breaches) : [],
);

function coverFrom(time: string): void {
  if (!running.value || !ways.value) return;
  const moment = momentAfter(ways.value.before.context, running.value.start, time);
  if (moment >= running.value.end)
    throw new InputError(
      message('part.outside', { hours: formatHours(ways.value.before.context.calendar.hoursAt([running.value])) }),
    );
  typedFrom.value = moment;
}

function choose(vacancy: Vacancy, { employee, breaches }: Offer): void {
  choices.value = new Map([...choices.value, [keyOfVacancy(vacancy), employee]]);
  picked.value = breaches.length > 0 ? 'exception' : undefined;
}

function forget(employee: number): void {
  choices.value = new Map([...choices.value].filter(([, one]) => one !== employee));
}

function close(): void {
  emit('close');
  changes.expect();
}

async function accept(): Promise<void> {
  const taken = way.value && ways.value?.orderOf(way.value, kind.value === 'exception' ? reason.value : undefined);
  if (!taken || !(await roster.run(taken, foreseen.value?.preview?.confirmation))) return;
  emit('accepted');
  close();
}

async function openChanges(): Promise<void> {
  for (const event of props.events ?? []) changes.add(event);
  await router.push({ name: 'changes' });
  await changes.propose();
}

// A list that changes under the hand of someone who is giving a reason would be accepted unread.
watch(reason, () => (picked.value ??= kind.value));
watch(
  () => [props.events, props.wanted],
  () => (typedFrom.value = undefined),
);
</script>

<template>
  <AppDialog :title="title" :width="900" at-top @close="close">
    <slot />
    <CommandPreview :foreseen="foreseen" brief quiet />
    <template v-if="ways">
      <div class="row wide">
        <WayChoice
          :before="ways.before"
          :found="offered"
          :kind="kind"
          :is-sought="isSought"
          :has-chosen="choices.size > 0"
          :is-searching="isSearching"
          :has-vacancies="ways.vacancies.length > 0"
          @pick="picked = $event"
        />
        <label v-if="running" class="row push"
          >{{ t('way.coverFrom')
          }}<TimeField
            :value="timeAt(ways.before.context, typedFrom ?? now)"
            :label="t('way.coverFrom')"
            required
            @update="coverFrom"
        /></label>
      </div>
      <CallList v-if="way" :ways="ways" :way="way" :events="events ?? []" @refused="forget" />
      <WayDoubts v-if="way" :before="ways.before" :after="way" />
      <p v-if="isSpared" class="muted">{{ t(way?.changes.length ? 'way.forRules' : 'way.enough') }}</p>
      <p v-if="thinned.length > 0" class="muted">{{ t('way.belowIdeal', { list: listOf(thinned) }) }}</p>
      <p v-if="way && way.open.length > 0" class="banner bad" role="status">
        {{ t('changes.openShifts', { list: listOf(way.open) }) }}
      </p>
      <p v-if="ways.missed.length > 0" class="banner warn">{{ t('way.missed', { list: listOf(ways.missed) }) }}</p>
      <p v-if="lacksMentor" class="muted">{{ t('trainee.sendHome', { action: t('adjust.open') }) }}</p>
      <template v-if="way">
        <ExceptionForm
          v-if="kind === 'exception'"
          v-model="reason"
          :problem="way.problem"
          :grid="way.grid"
          :departures="way.departures"
        />
        <p v-for="(breach, i) in unrecorded" :key="i" class="bad small">
          {{ say(describeBreach(way.problem, way.grid, breach)) }}
        </p>
      </template>
      <OfferTable
        v-if="ways.vacancies.length > 0"
        :ways="ways"
        :way="way"
        :choices="choices"
        :exceptions="kind === 'exception'"
        :is-whole="!!wanted"
        @choose="choose"
      />
    </template>
    <template #actions>
      <button
        v-if="!wanted && !events?.some(isOfPart)"
        class="link accent more"
        :disabled="!events"
        @click="openChanges"
      >
        {{ t('sick.more') }}
      </button>
      <button @click="close">{{ t('action.cancel') }}</button>
      <button class="primary" :data-first="wanted && ''" :disabled="!isReady" @click="accept">
        <Check />{{ t('changes.accept') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.more {
  margin-right: auto;
}
</style>
