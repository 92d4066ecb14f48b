import { computed, type ComputedRef, type Ref } from 'vue';
import { formatNumber, formatParam, formatPercent, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { attendeesOf, meetingsOf } from '../../../shared/plan/meetings.ts';
import { demandDays } from '../../../shared/report/figures/by-the-hour.ts';
import { seatedWeekends, type Figure } from '../../../shared/report/figures/loads.ts';
import { staffingOf, type Staffing } from '../../../shared/report/figures/staffing.ts';
import { statistician, type EmployeeStatistics } from '../../../shared/report/figures/statistics.ts';
import { formatHours, withDemandScope } from '../../../shared/report/sentences.ts';
import type { FooterRow, TotalColumn } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { formatBalance } from '../hours/columns.ts';
import type { OpenedFigure } from '../statistics/columns.ts';

/** What stands around the roster: totals at the right, and cover below. */
export function useMargins(
  opened: Ref<OpenedFigure | undefined>,
  account: Ref<number | undefined>,
  employeeAt: (row: number) => number,
  coverBeside: (shift: number, day: number) => ReturnType<FooterRow['cell']>,
): {
  totals: ComputedRef<TotalColumn[]>;
  footer: ComputedRef<FooterRow[]>;
} {
  const plans = usePlan();
  const roster = useRoster();
  const figuresOf = computed(() => statistician(plans.problem));
  const rows = computed(() => plans.plan.employees.map((_, row) => computed(() => figuresOf.value(roster.grid, row))));
  const statisticsAt = (employee: number): EmployeeStatistics => rows.value[employee].value;

  function total(
    name: 'duties' | 'weekends' | 'hours' | 'wishes',
    figure: (statistics: EmployeeStatistics, employee: number) => Figure,
    format = (value: number): string => formatNumber(value, 0),
  ): TotalColumn {
    const hint = t(`statistics.${name}`);
    return {
      title: t(`total.${name}`),
      hint,
      value: (employee) =>
        name === 'wishes' && !statisticsAt(employee).wishes.total
          ? '–'
          : format(figure(statisticsAt(employee), employee).value),
      open: (employee) =>
        (opened.value = {
          employee,
          title: name === 'wishes' ? t('statistics.unmet') : hint,
          days: figure(statisticsAt(employee), employee).days,
        }),
    };
  }
  const balance: TotalColumn = {
    title: t('account.finalBalance'),
    hint: t('account.balanceHint'),
    value: (employee) =>
      hasContract(plans.plan, plans.plan.employees[employee])
        ? formatBalance(roster.accounts.balanceAt(employee), 1)
        : '–',
    open: (employee) => (account.value = employee),
  };

  const totals = computed(() =>
    [
      total('duties', ({ duties }) => duties),
      total('weekends', ({ weekend }, employee) => {
        const seated = seatedWeekends(plans.problem.context, roster.grid, employee);
        return {
          value: sum(weekend.map(({ value }) => value)) + seated.length,
          days: [...weekend.flatMap(({ days }) => days), ...seated].sort((a, b) => a - b),
        };
      }),
      keepsAccounts(plans.plan) ? balance : total('hours', ({ hours }) => hours),
      total(
        'wishes',
        ({ wishes }) => wishes,
        (share) => formatPercent(share, 0),
      ),
    ].map((column): TotalColumn => ({
      ...column,
      value: (row) => column.value(employeeAt(row)),
      open: (row) => column.open(employeeAt(row)),
    })),
  );

  function cellOf({ count, fault }: Staffing, day: number): ReturnType<FooterRow['cell']> {
    const isDraft = plans.problem.calendar.dates[day] > (roster.verdict.until ?? plans.plan.end);
    if (!fault) return { text: count ? String(count) : '·', hint: t('roster.staffed', { count }) };
    return {
      text: `${count}/${fault.limit}`,
      problem: fault.hard && !isDraft ? 'hard' : 'soft',
      hint: t('roster.misstaffed', { count, limit: fault.limit }),
    };
  }

  function attended(staffing: Staffing, day: number, shift: number): Staffing {
    const { context } = plans.problem;
    const isMeeting = !staffing.fault && meetingsOf(context).includes(shift);
    return isMeeting ? { count: attendeesOf(context, roster.grid, day, shift).length } : staffing;
  }

  const footer = computed(() => [
    ...demandDays(plans.problem.context, roster.grid).map(({ entry, on }): FooterRow => ({
      label: formatParam(withDemandScope(plans.plan, entry, formatHours(entry.hours))),
      cell(day) {
        const staffing = plans.problem.calendar.dates[day] && on(day);
        return staffing ? cellOf(staffing, day) : { text: '', hint: '' };
      },
    })),
    ...staffingOf(plans.problem, roster.grid, roster.score).map((days, shift): FooterRow => ({
      shift,
      label: plans.plan.shifts[shift].name || formatHours(plans.plan.shifts[shift].hours),
      cell: (day) => (days[day] ? cellOf(attended(days[day], day, shift), day) : coverBeside(shift, day)),
    })),
  ]);

  return { totals, footer };
}
