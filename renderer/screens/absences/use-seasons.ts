import { computed, type ComputedRef } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { leaveLimitsOf, memoryOf, occurrencesOf, onLeaveOn } from '../../../shared/plan/needs/seasons.ts';
import { overbookingsIn, type Overbooking } from '../../../shared/planning/vacations.ts';
import type { FooterRow, Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';

/** What the named periods say while leave is being painted. Without any limit there is no footer. */
export function useSeasons(): {
  footer: ComputedRef<FooterRow[]>;
  overbooked: ComputedRef<Overbooking[]>;
  lastTurnsAt(position: Position): string[];
} {
  const plans = usePlan();
  const footer = computed((): FooterRow[] => {
    const { context } = plans.problem;
    const limits = leaveLimitsOf(context);
    const cell: FooterRow['cell'] = (day) => {
      const [count, season] = [onLeaveOn(context, day).length, limits[day]];
      const limit = season?.mostOnLeave;
      if (!season || limit === undefined)
        return { text: count ? String(count) : '·', hint: t('season.onLeaveCount', { count }) };
      return {
        text: `${count}/${limit}`,
        problem: count > limit ? 'hard' : undefined,
        depth: 0.5,
        hint: t('season.ofLimit', { season: nameOf(season), count, limit }),
      };
    };
    return limits.some(Boolean) ? [{ label: t('season.onLeave'), cell }] : [];
  });

  function lastTurnsAt({ employee, day }: Position): string[] {
    const { context, calendar } = plans.problem;
    const date = calendar.dates[day];
    return occurrencesOf(context.plan, { from: date, to: date }).flatMap((turn) => {
      const { worked, leave, year } = memoryOf(context, turn)[employee]?.last ?? {};
      return year
        ? t('season.lastTurn', {
            season: nameOf(turn.season),
            year: String(year),
            worked: worked ?? 0,
            leave: leave ?? 0,
          })
        : [];
    });
  }

  return { footer, overbooked: computed(() => overbookingsIn(plans.problem.context)), lastTurnsAt };
}
