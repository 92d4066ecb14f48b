import { LOADS, type Load } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { nameOf, rowNames } from '../../plan/names.ts';
import type { IsoDate } from '../../time/dates.ts';
import { isInTeam } from '../handout.ts';
import { loadsOf } from './loads.ts';

/** One person on the sheet for the works council. It names no absence. */
export interface CouncilRow {
  name: string;
  /** Their mean percentage while they were in the team. */
  fte: number;
  loads: Record<Load, { value: number; target?: number }>;
  onCall: number;
  steppedIn: number;
  /** By the name of a named period, the days worked in it. */
  seasons: Map<string, number>;
}

/** Adds up some dates of plans that follow each other. People match by id, and have their latest name. */
export function councilRows(rosters: { context: PlanContext; grid: Grid }[], from: IsoDate, to: IsoDate): CouncilRow[] {
  const parts = rosters.flatMap(({ context, grid }) => {
    const { plan, calendar } = context;
    const days = calendar.within(from, to);
    if (days.to < days.from) return [];
    const names = rowNames(plan.employees);
    return loadsOf(context, grid, days).flatMap((loads, row) => {
      const percentages = range(days.from, days.to).flatMap((day) =>
        context.isEmployed(row, day) ? context.percentage(row, day) : [],
      );
      const seasons = (plan.seasons ?? []).map((season, i) => ({ name: nameOf(season), days: loads.seasons[i].value }));
      return isInTeam(context, row, days)
        ? { id: plan.employees[row].id, name: names[row], percentages, loads, seasons }
        : [];
    });
  });
  return [...Map.groupBy(parts, ({ id }) => id).values()].map((own) => {
    const percentages = own.flatMap((part) => part.percentages);
    const totalOf = (load: Load): CouncilRow['loads'][Load] => {
      const shares = own.map(({ loads }) => loads[load]);
      const hasShare = shares.some(({ target }) => target !== undefined);
      return {
        value: sum(shares.map(({ value }) => value)),
        target: hasShare ? sum(shares.map(({ value, target = value }) => target)) : undefined,
      };
    };
    const seasons = Map.groupBy(
      own.flatMap((part) => part.seasons),
      ({ name }) => name,
    );
    return {
      name: own[own.length - 1].name,
      fte: sum(percentages) / (percentages.length || 1),
      loads: Object.fromEntries(LOADS.map((load) => [load, totalOf(load)])) as CouncilRow['loads'],
      onCall: sum(own.map(({ loads }) => loads.onCall.value)),
      steppedIn: sum(own.map(({ loads }) => loads.steppedIn.value)),
      seasons: new Map([...seasons].map(([name, all]) => [name, sum(all.map(({ days }) => days))])),
    };
  });
}
