<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { desksOf } from '../../../shared/plan/desks.ts';
import {
  METHODS,
  SHARES as WAYS_OF_SHARING,
  type Plan,
  type SolverSettings,
} from '../../../shared/plan/format/schema.ts';
import { USUAL_LONG_ABSENCE } from '../../../shared/plan/needs/entries.ts';
import { endsByItself } from '../../../shared/report/run.ts';
import { isLevelled, LONG_PLAN_DAYS } from '../../../shared/rules/level.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import PatternSlider from './PatternSlider.vue';
import PrioritySlider from './PrioritySlider.vue';

/** Each step up about doubles a priority's weight. */
const WEIGHTS = [0, 0.1, 0.25, 0.5, 1, 2, 4, 10];
const SHARES = [0, 0.25, 0.5, 0.75, 1];

const plans = usePlan();
const shares = computed(() => plans.plan.shares ?? 'license');
const solver = computed(() => plans.plan.solver);

function weigh(name: keyof Plan['weights'], value: number): void {
  void plans.run({ kind: 'weights.update', fields: { [name]: value } });
}

function set(fields: Partial<SolverSettings>): void {
  void plans.run({ kind: 'solver.update', fields });
}
</script>

<template>
  <ScreenFrame :title="t('screen.priorities')" :lead="t('priorities.lead')">
    <section class="card sliders">
      <PrioritySlider
        v-for="name in ['workload', 'weekend', 'preferences'] as const"
        :key="name"
        :title="t(`priority.${name}`)"
        :text="t(`priority.${name}Text`)"
        :low="t('priority.low')"
        :high="t('priority.high')"
        :stops="WEIGHTS"
        :value="plans.plan.weights[name]"
        :describe="(weight) => (weight ? t('priority.weight', { weight }) : t('priority.low'))"
        @update="weigh(name, $event)"
      />
      <PatternSlider v-if="plans.plan.patterns.length > 0" />
    </section>
    <section class="card stack tight">
      <div v-if="desksOf(plans.problem.context).length > 1" class="row">
        <strong>{{ t('shares.title') }}</strong>
        <SelectField
          :value="shares"
          :label="t('shares.title')"
          :options="WAYS_OF_SHARING.map((value) => ({ value, label: t(`shares.${value}`) }))"
          @update="plans.run({ kind: 'plan.update', fields: { shares: $event } })"
        />
        <span class="muted small">{{ t(`shares.${shares}Text`) }}</span>
      </div>
      <label v-if="plans.problem.calendar.days >= LONG_PLAN_DAYS" class="check">
        <input
          type="checkbox"
          :checked="isLevelled(plans.plan)"
          @change="plans.run({ kind: 'levelling.switch', on: !isLevelled(plans.plan) })"
        />{{ t('priority.level') }}
      </label>
      <div class="check">
        <input
          type="checkbox"
          :checked="!!plans.plan.longAbsence"
          :aria-label="t('priority.longAbsenceLabel')"
          @change="plans.run({ kind: 'longAbsence.switch', on: !plans.plan.longAbsence })"
        />
        <SentenceWithBlanks text="priority.longAbsence" :blanks="['days']">
          <NumberField
            :value="plans.plan.longAbsence ?? plans.work.shelf.longAbsence ?? USUAL_LONG_ABSENCE"
            :label="t('special.days')"
            :min="1"
            :max="366"
            @update="plans.run({ kind: 'plan.update', fields: { longAbsence: $event } })"
          />
        </SentenceWithBlanks>
      </div>
    </section>

    <details class="card">
      <summary>{{ t('advanced.title') }}</summary>
      <div class="sliders">
        <div class="row wide bottom">
          <label class="field"
            ><span>{{ t('advanced.method') }}</span
            ><SelectField
              :value="solver.method"
              :label="t('advanced.method')"
              :options="METHODS.map((value) => ({ value, label: t(`method.${value}`) }))"
              @update="set({ method: $event })"
          /></label>
          <label class="field"
            ><span>{{ t('advanced.gap') }}</span
            ><NumberField
              :value="Math.round(solver.gap * 1e6) / 1e4"
              :label="t('advanced.gap')"
              :max="100"
              :step="0.5"
              @update="set({ gap: $event / 100 })"
          /></label>
          <label class="field"
            ><span>{{ t('advanced.timeLimit') }}</span
            ><NumberField
              :value="solver.timeLimit"
              :label="t('advanced.timeLimit')"
              :min="1"
              :max="86_400"
              @update="set({ timeLimit: $event })"
          /></label>
          <label class="check"
            ><input
              type="checkbox"
              :checked="!endsByItself(solver)"
              :disabled="!endsByItself({ ...solver, fullTime: false })"
              @change="set({ fullTime: !solver.fullTime || undefined })"
            />{{ t('advanced.fullTime') }}</label
          >
          <label class="field"
            ><span>{{ t('advanced.seed') }}</span
            ><NumberField
              :value="solver.seed"
              :label="t('advanced.seed')"
              :max="2_147_483_647"
              @update="set({ seed: $event })"
          /></label>
          <FormField v-slot="{ label }" :label="t('advanced.periodWeeks')"
            ><NumberField
              :value="solver.periodWeeks"
              :label="label"
              :min="1"
              :max="160"
              @update="set({ periodWeeks: $event })"
          /></FormField>
        </div>
        <p class="muted">{{ t('advanced.lead') }}</p>
        <PrioritySlider
          v-for="name in ['workloadSumShare', 'weekendSumShare'] as const"
          :key="name"
          :title="t(`priority.${name}`)"
          :text="t('priority.shareText')"
          :low="t('priority.worstOff')"
          :high="t('priority.everyone')"
          :stops="SHARES"
          :value="plans.plan.weights[name]"
          :describe="(share) => t('priority.share', { worst: { percent: 1 - share }, all: { percent: share } })"
          @update="weigh(name, $event)"
        />
      </div>
    </details>
  </ScreenFrame>
</template>

<style scoped>
.sliders {
  display: grid;
  gap: 22px;
}
</style>
