import { LOADS } from '../../../shared/constraints/forms.ts';
import { formatNumber, formatPercent, t } from '../../../shared/messages/translate.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { pooledDesks } from '../../../shared/plan/desks.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Figure, Loads } from '../../../shared/report/figures/loads.ts';
import type { Adherence } from '../../../shared/report/figures/patterns.ts';
import type { EmployeeStatistics } from '../../../shared/report/figures/statistics.ts';

/** A number that the user has opened to see the days behind it. */
export interface OpenedFigure {
  employee: number;
  title: string;
  days: number[];
}

/** One figure for everyone: a column of the table, and a chart. */
export interface Column {
  group: 'loads' | 'types' | 'seasons' | 'workload' | 'weekend' | 'time' | 'calls' | 'wishes' | 'pattern';
  heading: string;
  title: string;
  /** What the days behind the figure are, where the title does not say. */
  daysTitle?: string;
  /** Undefined for someone whom it does not concern. */
  cells: ((Figure & { text: string; target?: number }) | undefined)[];
}

export function columnsOf(
  context: PlanContext,
  statistics: EmployeeStatistics[],
  overAll: Loads[],
  adherence: (Adherence | undefined)[],
): Column[] {
  const { plan } = context;
  const pooled = pooledDesks(context);
  const together = ([...LOADS, 'lent'] as const)
    .filter((name) => pooled.length > 0 || (name !== 'duties' && name !== 'weekends'))
    .filter((name) => overAll.some((own) => own[name].value > 0))
    .map((name): Column => ({
      group: 'loads',
      heading: t(`load.${name}`),
      title: t(`load.${name}`),
      cells: overAll.map(({ [name]: load }) =>
        load.value || 'target' in load ? { ...load, text: String(load.value) } : undefined,
      ),
    }));
  const seasons = (plan.seasons ?? [])
    .map((season, index): Column => ({
      group: 'seasons',
      heading: nameOf(season),
      title: nameOf(season),
      cells: overAll.map(({ seasons: { [index]: figure } }) => ({ ...figure, text: String(figure.value) })),
    }))
    .filter(({ cells }) => cells.some((cell) => cell?.value));
  const loads = (group: 'workload' | 'weekend'): Column[] =>
    plan.shiftTypes.map((type, index) => ({
      group: group === 'workload' && pooled.length > 0 ? 'types' : group,
      heading: nameOf(type),
      title: t(`balance.${group}`, { type: nameOf(type) }),
      cells: statistics.map(({ [group]: { [index]: load } }) =>
        // Weekends are told over all desks, where they are shared so.
        (load.value || load.target) && !(group === 'weekend' && pooled.includes(type.id))
          ? { ...load, text: String(load.value) }
          : undefined,
      ),
    }));
  const time = (['hours', 'restDays', 'freeSundays'] as const).map((name): Column => ({
    group: 'time',
    heading: t(`statistics.${name}`),
    title: t(`statistics.${name}`),
    cells: statistics.map(({ [name]: figure }) => ({ ...figure, text: formatNumber(figure.value, 1) })),
  }));
  const calls = (['steppedIn', 'declined'] as const).map((name): Column => ({
    group: 'calls',
    heading: t(`calls.${name}`),
    title: t(`calls.${name}`),
    cells: statistics.map(({ [name]: figure }) =>
      name === 'steppedIn' || plan.calls ? { ...figure, text: String(figure.value) } : undefined,
    ),
  }));
  const wishes: Column = {
    group: 'wishes',
    heading: t('statistics.met'),
    title: t('statistics.wishesPercent'),
    daysTitle: t('statistics.unmet'),
    cells: statistics.map(({ wishes: { value, days, met, total } }) =>
      total > 0
        ? {
            value: value * 100,
            days,
            text: t('statistics.metOf', { share: { percent: Math.round(value * 100) / 100 }, met, total }),
          }
        : undefined,
    ),
  };
  const pattern: Column = {
    group: 'pattern',
    heading: t('statistics.followed'),
    title: t('statistics.patternPercent'),
    daysTitle: t('statistics.offPattern'),
    cells: adherence.map((own) => own && { value: own.value * 100, days: own.days, text: formatPercent(own.value, 0) }),
  };
  const ofTypes = [...loads('workload'), ...loads('weekend')];
  const first = pooled.length > 0 ? [...together, ...ofTypes] : [...ofTypes, ...together];
  return [...first, ...seasons, ...time, ...calls, wishes, pattern].filter(({ cells }) => cells.some(Boolean));
}
