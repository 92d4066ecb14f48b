<script setup lang="ts">
import { Plus, WandSparkles } from '@lucide/vue';
import { computed, ref } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import type { Pattern } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import PatternSlider from '../priorities/PatternSlider.vue';
import AddPatternDialog from './AddPatternDialog.vue';
import DesignDialog from './DesignDialog.vue';
import PatternCover from './PatternCover.vue';
import PatternEditor from './PatternEditor.vue';
import PatternPeople from './PatternPeople.vue';

const plans = usePlan();
const adding = ref(false);
const designing = ref(false);
const picked = ref('');
const index = computed(() =>
  Math.max(
    0,
    plans.plan.patterns.findIndex(({ id }) => id === picked.value),
  ),
);
const pattern = computed(() => plans.plan.patterns.at(index.value));

function add(added: Pattern): void {
  void plans.run({ kind: 'pattern.add', pattern: added });
  [picked.value, adding.value] = [added.id, false];
}

function update(fields: Partial<Pattern>): void {
  void plans.run({ kind: 'pattern.update', pattern: plans.plan.patterns[index.value].id, fields });
}
</script>

<template>
  <ScreenFrame :title="t('screen.patterns')" :lead="t('patterns.lead')">
    <template v-if="plans.plan.shifts.length > 0" #actions>
      <button class="primary" @click="designing = true"><WandSparkles />{{ t('design.title') }}</button>
      <button @click="adding = true"><Plus />{{ t('patterns.add') }}</button>
    </template>
    <template v-if="pattern">
      <div v-if="plans.plan.patterns.length > 1">
        <SegmentedControl
          :model-value="pattern.id"
          :label="t('screen.patterns')"
          :options="plans.plan.patterns.map((one) => ({ value: one.id, label: nameOf(one) }))"
          @update:model-value="picked = $event"
        />
      </div>
      <div class="panels">
        <PatternEditor
          :key="pattern.id"
          :pattern="pattern"
          @update="update"
          @remove="plans.run({ kind: 'pattern.remove', pattern: pattern.id })"
        />
        <PatternPeople :pattern="pattern" @update="update" />
      </div>
      <section class="card"><PatternSlider /></section>
      <PatternCover />
    </template>
    <EmptyState
      v-else
      :title="t('patterns.none')"
      :text="t(plans.plan.shifts.length > 0 ? 'patterns.noneText' : 'fault.noShifts')"
    />
    <AddPatternDialog v-if="adding" @close="adding = false" @add="add" />
    <DesignDialog v-if="designing" @close="designing = false" @adopted="[picked, designing] = [$event, false]" />
  </ScreenFrame>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr));
  gap: 14px;
}
</style>
