import { HARD, type Constraint, type DutySet } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { refusalsIn, stepsIn } from '../../../shared/plan/duties/calls.ts';
import { begunIn } from '../../../shared/plan/duties/past.ts';
import { WorkingTime } from '../../../shared/plan/hours/working-time.ts';

/** The cells that a repair leaves as they are: what is left of a shortened duty, and what was taken on under an exception. */
export function settledCells(context: PlanContext, grid: Grid): Set<number> {
  const { plan, calendar, away } = context;
  const time = WorkingTime.of(context);
  const shortened = [...plan.employees.keys()].flatMap((employee) =>
    [...time.changedDays(employee)].flatMap((day) => {
      const duty = grid[employee * calendar.days + day];
      const isLeft = (single: number): boolean => time.partsOf(employee, day, duty, single).length > 0;
      const stays = time.cutsOf(employee, day, duty).length > 0 && calendar.alphabet.members[duty].every(isLeft);
      return stays && !away[employee][day] ? employee * calendar.days + day : [];
    }),
  );
  const excepted = stepsIn(context, grid)
    .filter(({ employee, date }) =>
      plan.exceptions?.some((one) => (one.employee ?? employee) === employee && one.from <= date && date <= one.to),
    )
    .map(({ employee, date }) => context.employee(employee) * calendar.days + calendar.dayOf(date));
  return new Set([...shortened, ...excepted]);
}

/** Nobody loses a shift that they have begun, or is given one that has begun or that they have turned down. */
export function* clockBans(context: PlanContext, grid: Grid, firstDay: number, now: number): Generator<Constraint> {
  const { plan, calendar, away } = context;
  const { members } = calendar.alphabet;
  const ban = (employee: number, day: number, duties: DutySet): Constraint => ({
    form: 'cell',
    employee,
    duties,
    from: day,
    to: day,
    source: { kind: 'change' },
    weight: HARD,
  });
  for (let day = firstDay; day < calendar.days && calendar.instant(day, 0) < now; day++) {
    for (const employee of plan.employees.keys()) {
      const begun = (duty: number): string => begunIn(context, employee, day, duty, now).join();
      const held = begun(grid[employee * calendar.days + day]);
      if (!away[employee][day])
        yield ban(
          employee,
          day,
          Uint8Array.from(members, (_, duty) => Number(begun(duty) !== held)),
        );
    }
  }
  for (const { employee: id, date, shift } of refusalsIn(context)) {
    const [employee, day] = [context.employee(id), calendar.dayOf(date)];
    const duties = context.dutiesWhere((one) => one.id === shift);
    if (day >= firstDay && day < calendar.days && !duties[grid[employee * calendar.days + day]])
      yield ban(employee, day, duties);
  }
}
