<script setup lang="ts">
import { ChevronLeft, Lock, Printer } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import AccountTable from './AccountTable.vue';
import MonthStatement from './MonthStatement.vue';
import { describeLeave } from './columns.ts';

/** One person's account by month. A month opens to its days. */
const props = defineProps<{ employee: number; month?: number }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const route = useRoute();
const opened = ref(props.month);
const person = computed(() => plans.plan.employees[props.employee]);
const months = computed(() => roster.accounts.months(props.employee));
const titleOf = (index: number): string => formatDate(plans.problem.calendar.dates[months.value[index].from], 'month');

watch(
  () => route.query,
  () => emit('close'),
);
</script>

<template>
  <AppDialog
    :title="t('account.title', { name: nameOf(person) })"
    :lead="t(opened === undefined ? 'account.lead' : 'account.daysLead')"
    :width="1040"
    @close="$emit('close')"
  >
    <template v-if="opened === undefined">
      <AccountTable
        v-slot="{ index }"
        :plan="plans.plan"
        :heading="t('zoom.month')"
        :rows="months"
        :total="roster.accounts.statements(employee, [plans.problem.calendar.within()])[0]"
        :carried="roster.accounts.balanceAt(employee, -1)"
      >
        <button class="link accent" @click="opened = index">{{ titleOf(index) }}</button>
        <span v-if="roster.accounts.closingOf(months[index])" class="muted small">
          {{ ' ' }}<Lock /> {{ t('close.mark') }}</span
        >
      </AccountTable>
      <p v-for="leave in roster.accounts.leave(employee, useClock().today)" :key="leave.year">
        {{ describeLeave(leave) }}
      </p>
    </template>
    <template v-else>
      <div class="row">
        <button @click="opened = undefined"><ChevronLeft />{{ t('print.allMonths') }}</button>
        <h3>{{ titleOf(opened) }}</h3>
        <span v-if="roster.accounts.closingOf(months[opened])" class="badge"><Lock />{{ t('close.mark') }}</span>
      </div>
      <MonthStatement :accounts="roster.accounts" :employee="employee" :days="months[opened]" linked />
    </template>
    <template #actions
      ><button @click="$router.push({ name: 'statements', query: { employee, month: opened } })">
        <Printer />{{ t('account.print') }}
      </button></template
    >
  </AppDialog>
</template>
