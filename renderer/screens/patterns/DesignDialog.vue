<script setup lang="ts">
import { computed, onUnmounted, ref } from 'vue';
import { isOpenToAll } from '../../../shared/editing/contract.ts';
import { uniqueId } from '../../../shared/editing/lists.ts';
import {
  knownPattern,
  knownRotationsFor,
  peopleFor,
  ROTATIONS,
  shiftsForLetters,
  usualShifts,
} from '../../../shared/editing/rotations.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { clamp } from '../../../shared/numbers.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import { explainNone, MOST_WEEKS, usualCrewSize } from '../../../shared/planning/rotation.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { rulesOffCycle } from '../../../shared/rules/cycle.ts';
import CheckList from '../../components/fields/CheckList.vue';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import WorkingBar from '../../components/frames/WorkingBar.vue';
import { usePlan } from '../../stores/plan.ts';
import { useTask } from '../../stores/tasks.ts';
import RotationTable, { type Offer } from './RotationTable.vue';

const emit = defineEmits<{ close: []; adopted: [id: string] }>();
const SECONDS = 30;
const plans = usePlan();
const { plan } = plans;
const { input, findings, running, ...task } = useTask('rotation');
onUnmounted(task.forget);

const shifts = ref(usualShifts(plan));
const people = computed(() => peopleFor(plan, shifts.value).length);
const [chosenWeeks, chosenSize] = [ref<number>(), ref<number>()];
const weeks = computed(
  () => chosenWeeks.value ?? clamp(Math.floor(people.value / (chosenSize.value ?? 1)), 1, MOST_WEEKS),
);
const crewSize = computed(() => chosenSize.value ?? usualCrewSize(plan, people.value, weeks.value));
const partTimers = computed(
  () =>
    peopleFor(plan, shifts.value)
      .slice(0, weeks.value * crewSize.value)
      .filter(({ fte }) => fte < 1).length,
);
const lacksFiller = !!plan.weeklyHours && !plan.shifts.some((_, shift) => isOpenToAll(plans.problem.context, shift));
const leftOut = rulesOffCycle(plan).map((index) => say(describeRule(plan, plan.rules[index])));

const known = knownRotationsFor(plans.problem.context).map((name): Offer => ({
  title: t(`rotation.${name}`),
  note: t('design.known', { count: ROTATIONS[name].days.length / ROTATIONS[name].step }),
  pattern: knownPattern(name, shiftsForLetters(plan)),
}));
const offers = computed(() =>
  (findings.value?.rotations ?? []).map(({ shifts, secondLine }, i): Offer => ({
    title: t('design.name', { number: i + 1 }),
    pattern: { name: t('design.ownName', { count: shifts.length / 7 }), shifts, ...(secondLine && { secondLine }) },
  })),
);
const reasons = computed(() =>
  input.value && offers.value.length === 0 && (!running.value || findings.value?.rules.length)
    ? explainNone(
        plan,
        input.value.options.weeks,
        findings.value ?? { status: 'incomplete', rotations: [], rules: [], done: 0 },
      ).map(say)
    : [],
);

function design(): Promise<void> {
  return task.start(
    { plan, options: { weeks: weeks.value, crewSize: crewSize.value, shifts: [...shifts.value] } },
    SECONDS,
  );
}

function designNearest(): Promise<void> {
  [chosenSize.value, chosenWeeks.value] = [input.value?.options.crewSize, findings.value?.nearest];
  return design();
}

function use({ pattern, note }: Offer): void {
  const crews = pattern.shifts.length / (pattern.step ?? 7);
  const size = note ? usualCrewSize(plan, people.value, crews) : (input.value?.options.crewSize ?? 1);
  const id = uniqueId('P');
  void plans.run({ kind: 'rotation.adopt', pattern: { ...pattern, id }, crewSize: size });
  emit('adopted', id);
}
</script>

<template>
  <AppDialog
    :title="t('design.title')"
    :lead="t('design.lead')"
    :width="offers.length > 0 ? 1500 : 760"
    @close="$emit('close')"
  >
    <div class="row bottom request">
      <FormField v-slot="{ label }" :label="t('design.weeks')">
        <NumberField :value="weeks" :label="label" :min="1" :max="MOST_WEEKS" @update="chosenWeeks = $event" />
      </FormField>
      <FormField v-slot="{ label }" :label="t('design.crewSize')">
        <NumberField :value="crewSize" :label="label" :min="1" :max="LIMITS.employees" @update="chosenSize = $event" />
      </FormField>
      <button :class="{ primary: offers.length === 0 }" @click="design">{{ t('design.start') }}</button>
      <CheckList
        class="shifts"
        :label="t('design.shifts')"
        :options="plan.shifts.map((shift) => ({ value: shift.id, label: `${codeOf(shift)} ${shift.name ?? ''}` }))"
        :chosen="shifts"
        @update="shifts = $event"
      />
    </div>
    <p v-if="weeks * crewSize !== people" :class="weeks * crewSize > people ? 'warn' : 'muted'">
      {{ t('design.people', { needed: weeks * crewSize, count: people }) }}
    </p>
    <p v-if="partTimers > 0" class="warn">{{ t('design.partTime', { count: partTimers }) }}</p>
    <p v-if="lacksFiller" class="muted">{{ t('summary.noFiller') }}</p>
    <WorkingBar v-if="running" :text="t('design.working')" :done="findings?.done ?? 0" @stop="task.stop" />
    <section v-if="reasons.length > 0" class="banner warn reasons" role="alert">
      <p>{{ reasons[0] }}</p>
      <ul>
        <li v-for="reason in reasons.slice(1, 1 + (findings?.rules.length ?? 0))" :key="reason">{{ reason }}</li>
      </ul>
      <p v-if="findings?.nearest">
        {{ reasons.at(-1) }} <button @click="designNearest">{{ t('design.tryNearest') }}</button>
      </p>
    </section>
    <RotationTable v-if="offers.length > 0" :offers="[...offers, ...known]" @use="use" />
    <details v-if="leftOut.length > 0">
      <summary class="muted">{{ t('design.leftOut', { count: leftOut.length }) }}</summary>
      <p v-for="rule in leftOut" :key="rule" class="small muted">{{ rule }}</p>
    </details>
  </AppDialog>
</template>

<style scoped>
.request {
  column-gap: 24px;
}
.shifts {
  flex: 1 1 620px;
}
.reasons {
  display: grid;
  gap: 6px;
}
.reasons ul {
  padding-left: 20px;
  list-style: disc;
}
</style>
