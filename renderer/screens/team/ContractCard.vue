<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { isOpenToAll, isSteered } from '../../../shared/editing/contract.ts';
import { t } from '../../../shared/messages/translate.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import WeeklyHoursField from '../../components/fields/WeeklyHoursField.vue';
import { usePlan } from '../../stores/plan.ts';
import EarlierHours from './EarlierHours.vue';
import LeaveTerms from './LeaveTerms.vue';
import SupplementTable from './SupplementTable.vue';

const plans = usePlan();
const hasFiller = computed(() => plans.plan.shifts.some((_, shift) => isOpenToAll(plans.problem.context, shift)));
</script>

<template>
  <section class="card stack">
    <div>
      <h2>{{ t('contract.title') }}</h2>
      <p class="muted">{{ t('contract.lead') }}</p>
    </div>
    <div class="row wide bottom">
      <WeeklyHoursField
        :value="plans.plan.weeklyHours"
        @update="plans.run({ kind: 'contract.setHours', weeklyHours: $event })"
      />
      <template v-if="keepsAccounts(plans.plan)">
        <label class="check"
          ><input
            type="checkbox"
            :checked="isSteered(plans.plan)"
            @change="plans.run({ kind: 'steering.switch', on: !isSteered(plans.plan) })"
          />{{ t('contract.steer') }}</label
        >
        <button v-if="!hasFiller" @click="plans.run({ kind: 'officeDay.add' })">
          <Plus />{{ t('contract.addOffice') }}
        </button>
      </template>
    </div>
    <EarlierHours :earlier="plans.plan.earlierHours" />
    <LeaveTerms v-if="keepsAccounts(plans.plan)" />
    <SupplementTable v-if="keepsAccounts(plans.plan)" />
  </section>
</template>
