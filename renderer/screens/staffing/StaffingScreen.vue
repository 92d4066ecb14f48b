<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, reactive } from 'vue';
import { useRouter } from 'vue-router';
import { say, t } from '../../../shared/messages/translate.ts';
import { linesIn } from '../../../shared/plan/duties/roster.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import {
  ABSENCE_MODELS,
  staffingOptionsSchema,
  verdictOf,
  type TeamOption,
} from '../../../shared/planning/staffing.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import WorkingBar from '../../components/frames/WorkingBar.vue';
import { usePlan } from '../../stores/plan.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import { useTask } from '../../stores/tasks.ts';
import PostsNeeded from './PostsNeeded.vue';
import TeamTable from './TeamTable.vue';
import TradeOffChart from './TradeOffChart.vue';
import { mixName } from './figures.ts';

/** For 8 weeks of 12 people. Larger plans get more. */
const SECONDS = 50;
const CELLS = 12 * 56;
const plans = usePlan();
const list = usePlanList();
const router = useRouter();
const { findings, input, running, start, stop } = useTask('staffing');
const options = reactive(staffingOptionsSchema.parse(input.value?.options ?? {}));
const models = ABSENCE_MODELS.map((value) => ({
  value,
  label: t(`staffing.${value === 'none' ? 'noAbsences' : value}`),
}));

/** Costs are entered in any currency, and shown in what the search took a full post to cost. */
const unit = computed(() => input.value?.options.personCost || 1);

function search(): Promise<void> {
  const scale = Math.sqrt(Math.max(1, (plans.problem.employees * plans.problem.calendar.days) / CELLS));
  return start({ plan: plans.plan, options: { ...options } }, SECONDS * scale);
}

function setPrice(type: string, price: number): void {
  options.licenseCosts = [...new Map(options.licenseCosts).set(type, price)];
}

async function open({ plan, ...option }: TeamOption): Promise<void> {
  const { id } = await list.create({ plan, draft: { start: plan.start, ...linesIn(option) } });
  await router.push({ name: 'roster', params: { id } });
}
</script>

<template>
  <ScreenFrame :title="t('screen.staffing')" :lead="t('staffing.lead')" wide>
    <template #actions>
      <button class="primary" :disabled="running || plans.plan.shifts.length === 0" @click="search">
        <Play />{{ t('staffing.search') }}
      </button>
    </template>
    <section class="card row wide bottom">
      <FormField v-slot="{ label }" :label="t('staffing.personCost')">
        <NumberField
          class="money"
          :value="options.personCost"
          :min="1"
          :label="label"
          :max="1_000_000"
          :step="1"
          @update="options.personCost = $event"
        />
      </FormField>
      <FormField
        v-for="type in plans.plan.shiftTypes"
        :key="type.id"
        v-slot="{ label }"
        :label="t('staffing.licenseCost', { type: nameOf(type) })"
      >
        <NumberField
          class="money"
          :value="new Map(options.licenseCosts).get(type.id) ?? options.licenseCost"
          :label="label"
          :max="1_000_000"
          :step="1"
          @update="setPrice(type.id, $event)"
        />
      </FormField>
      <FormField v-slot="{ label }" :label="t('staffing.absences')">
        <SelectField :value="options.absences" :label="label" :options="models" @update="options.absences = $event" />
      </FormField>
      <FormField v-if="options.absences === 'typical'" v-slot="{ label }" :label="t('stress.rate')">
        <NumberField
          :value="Math.round(options.sickRate * 1000) / 10"
          :label="label"
          :max="50"
          :step="0.5"
          @update="options.sickRate = $event / 100"
        />
      </FormField>
    </section>
    <PostsNeeded v-if="keepsAccounts(plans.plan)" :sick-rate="options.absences === 'none' ? 0 : options.sickRate" />
    <EmptyState v-if="!running && !findings" :title="t('staffing.ready')" :text="t('staffing.readyText')" />
    <WorkingBar v-if="running" :text="t('staffing.working')" :done="findings?.done ?? 0" @stop="stop" />
    <template v-if="findings && input">
      <p v-if="input.plan !== plans.plan" class="banner warn">{{ t('ahead.stale') }}</p>
      <section v-if="findings.smallest || findings.done === 1" class="card stack tight" role="status">
        <component :is="i === 0 ? 'h2' : 'p'" v-for="(line, i) in verdictOf(findings)" :key="i">{{
          say(line)
        }}</component>
        <p v-if="findings.steps.length > 0 && !running">{{ t('staffing.best', { step: findings.steps[0].text }) }}</p>
      </section>
      <template v-if="findings.options.length > 0">
        <TradeOffChart :options="findings.options" :person-cost="unit" />
        <TeamTable
          v-slot="{ index }"
          :types="input.plan.shiftTypes.map(nameOf)"
          :person-cost="unit"
          :rows="findings.options.map((option) => ({ ...option, label: mixName(option) }))"
        >
          <button class="link accent nowrap" @click="open(findings.options[index])">{{ t('staffing.open') }}</button>
        </TeamTable>
      </template>
      <template v-if="findings.current && findings.steps.length > 0">
        <h2>{{ t('staffing.steps') }}</h2>
        <TeamTable
          :types="input.plan.shiftTypes.map(nameOf)"
          :person-cost="unit"
          :rows="[
            { ...findings.current, label: t('staffing.mix.current') },
            ...findings.steps.map((step) => ({ ...step, label: say(step.text) })),
          ]"
        />
      </template>
    </template>
  </ScreenFrame>
</template>

<style scoped>
input.money {
  width: 100px;
}
</style>
