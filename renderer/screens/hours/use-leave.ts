import { computed, type ComputedRef } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import type { Leave } from '../../../shared/report/hours/leave.ts';
import type { TotalColumn } from '../../grid/cells.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { leaveDays } from './columns.ts';

export function isOverdrawn({ left }: Leave): boolean {
  // Less than a minute is rounding.
  return left <= -1;
}

/** Everyone's leave in the calendar year of a day, and its columns for a grid. Without contracts there are none. */
export function useLeave(
  day: () => number | undefined,
  open: (employee: number) => void,
): {
  leave: ComputedRef<(Leave | undefined)[]>;
  totals: ComputedRef<TotalColumn[]>;
} {
  const [plans, roster] = [usePlan(), useRoster()];
  const all = computed(() =>
    plans.plan.employees.map((person, employee) =>
      hasContract(plans.plan, person) ? roster.accounts.leave(employee, useClock().today) : [],
    ),
  );
  const year = computed(() => {
    const { dates } = plans.problem.calendar;
    return Number((dates[day() ?? dates.length >> 1] ?? dates[0]).slice(0, 4));
  });
  const leave = computed(() => all.value.map((years) => years.find((own) => own.year === year.value)));
  const column = (part: 'due' | 'left'): TotalColumn => ({
    title: t(`leave.${part}`),
    hint: t(`leave.${part}Hint`, { year: String(year.value) }),
    value: (employee) => {
      const own = leave.value[employee];
      return own ? leaveDays(own, own[part]) : '–';
    },
    isAlarming: (employee) => {
      const own = leave.value[employee];
      return part === 'left' && !!own && isOverdrawn(own);
    },
    open,
  });
  return { leave, totals: computed(() => (keepsAccounts(plans.plan) ? [column('due'), column('left')] : [])) };
}
