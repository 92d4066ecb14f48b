<script setup lang="ts">
import { Trash2, Wrench } from '@lucide/vue';
import { ref } from 'vue';
import { describeEvent, withoutEvent, type PlanEvent } from '../../../shared/editing/events.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { NOTICE_DAYS } from '../../../shared/report/handout.ts';
import DateField from '../../components/fields/DateField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import IconButton from '../../components/frames/IconButton.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import WorkingBar from '../../components/frames/WorkingBar.vue';
import { useChanges, type NextStep } from '../../stores/changes.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import WayDialog from '../roster/cover/WayDialog.vue';
import EventDialog from './EventDialog.vue';
import ProposalView from './ProposalView.vue';
import { EVENT_KINDS, type EventKind } from './event-form.ts';

const USUAL_EXTRA = 10;
const plans = usePlan();
const roster = useRoster();
const runs = useRuns();
const past = usePast();
const changes = useChanges();
const adding = ref<EventKind>();

if (roster.exists) changes.expect();

async function add(event: PlanEvent, next: NextStep): Promise<void> {
  await changes.report(event, next);
  adding.value = undefined;
}
</script>

<template>
  <ScreenFrame :title="t('screen.changes')" :lead="t('changes.lead')" wide>
    <template v-if="roster.exists && !runs.running" #actions
      ><button
        :class="{ primary: changes.proposals.length === 0 }"
        :disabled="changes.running"
        @click="changes.propose"
      >
        <Wrench />{{ t('changes.propose') }}
      </button></template
    >
    <EmptyState v-if="!roster.exists" :title="t('roster.none')" :text="t('roster.noneText')">
      <RouterLink class="button primary" :to="{ name: 'optimize' }">{{ t('roster.goOptimize') }}</RouterLink>
    </EmptyState>
    <WorkingBar v-else-if="runs.running" :text="t('roster.running')" @stop="runs.stop" />
    <template v-else>
      <section class="card stack" :aria-label="t('changes.what')">
        <div class="row">
          <button v-for="kind in EVENT_KINDS" :key="kind" @click="adding = kind">
            {{ t(`eventName.${kind}`) }}
          </button>
        </div>
        <ul v-if="changes.events.length > 0">
          <li v-for="(event, i) in changes.events" :key="i" class="row">
            <strong>{{ say(describeEvent(changes.aftermath.plan, event)) }}</strong>
            <IconButton
              :icon="Trash2"
              :label="t('action.removeIt', { name: describeEvent(changes.aftermath.plan, event) })"
              @click="changes.events = withoutEvent(changes.events, i)"
            />
          </li>
        </ul>
        <p v-else class="muted">
          {{ t(roster.needsMending ? 'changes.needsMending' : 'changes.nothingYet') }}
        </p>
        <div class="row wide options">
          <SentenceWithBlanks text="changes.from" :blanks="['date']">
            <DateField
              :value="changes.from"
              :label="t('changes.fromLabel')"
              :min="past.firstOpen"
              :max="plans.plan.end"
              @update="changes.options.from = $event"
            />
          </SentenceWithBlanks>
          <span class="check">
            <input
              type="checkbox"
              :aria-label="t('changes.protectLabel')"
              :checked="changes.options.protectDays > 0"
              @change="changes.options.protectDays = changes.options.protectDays ? 0 : NOTICE_DAYS"
            />
            <SentenceWithBlanks text="changes.protect" :blanks="['days']">
              <NumberField
                :value="changes.options.protectDays || NOTICE_DAYS"
                :label="t('changes.protectDays')"
                :max="366"
                @update="changes.options.protectDays = $event"
              />
            </SentenceWithBlanks>
          </span>
          <label class="check"
            ><input v-model="changes.options.fewerPeople" type="checkbox" />{{ t('changes.fewerPeople') }}</label
          >
          <span class="check">
            <input
              type="checkbox"
              :aria-label="t('changes.extraLabel')"
              :checked="changes.options.extraChanges > 0"
              @change="changes.options.extraChanges = changes.options.extraChanges ? 0 : USUAL_EXTRA"
            />
            <SentenceWithBlanks text="changes.extra" :blanks="['cells']">
              <NumberField
                :value="changes.options.extraChanges || USUAL_EXTRA"
                :label="t('changes.extraCells')"
                :max="10_000"
                @update="changes.options.extraChanges = $event"
              />
            </SentenceWithBlanks>
          </span>
        </div>
      </section>
      <WorkingBar
        v-if="changes.running && changes.roundAt === undefined"
        :text="t(changes.proposals.length ? 'changes.searchingMore' : 'changes.searching')"
        @stop="changes.stop"
      />
      <ProposalView v-if="changes.ways.length > 0 && changes.roundAt === undefined" />
    </template>
    <WayDialog
      v-if="changes.roundAt !== undefined && !adding"
      :title="t('standIn.title')"
      :now="changes.roundAt"
      :events="changes.events"
      @accepted="changes.discard"
      @close="changes.roundAt = undefined"
    />
    <EventDialog v-if="adding" :kind="adding" @close="adding = undefined" @add="add" />
  </ScreenFrame>
</template>

<style scoped>
.options {
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
</style>
