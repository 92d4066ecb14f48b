import type { DutySet, SequenceForm, Times } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Selection } from '../../plan/format/rule-schema.ts';
import { WorkingTime, type FixedWork } from '../../plan/hours/working-time.ts';
import { selectDuties, type Scope } from '../define.ts';

/** A rule about all work also sees courses and call-outs. One about nights, on-call or named shifts does not. */
export function isAboutAllWork({ context }: Scope, { types, shifts, only = 'work' }: Selection): boolean {
  const work = context.plan.shifts.filter((shift) => !isOnCall(shift));
  return !shifts && only === 'work' && (!types || (work.length > 0 && work.every(({ type }) => types.includes(type))));
}

export function fixedWorkFor(scope: Scope, selection: Selection, employee: number): FixedWork[] {
  return isAboutAllWork(scope, selection) ? WorkingTime.of(scope.context).fixedWork(employee) : [];
}

/** What interrupts an employee's rest. Where on-call does, a call-out adds nothing. */
export function interruptions(scope: Scope, selection: Selection, employee: number): Times {
  const duties = selectDuties(scope, selection);
  const seesOnCall = scope.context.plan.shifts.some((shift, index) => isOnCall(shift) && duties[index + 1]);
  const fixed = fixedWorkFor(scope, selection, employee).filter(({ kind }) => kind === 'course' || !seesOnCall);
  return WorkingTime.of(scope.context).timesOf(employee, duties, fixed);
}

/**
 * A sequence as it reads for people with courses or call-outs. On such a day, a cell without work of its own matches the
 * steps for which `matchesWork` holds, and no others.
 */
export function seeingFixedWork(
  { context }: Scope,
  form: SequenceForm,
  matchesWork: (step: DutySet) => boolean,
): SequenceForm[] {
  const time = WorkingTime.of(context);
  const concerned = form.employees.filter((employee) => time.fixedWork(employee).length > 0);
  if (concerned.length === 0) return [form];
  const work = context.dutiesWhere((shift) => !isOnCall(shift));
  const onWorkDay = form.steps.map((step) =>
    step.map((member, duty) => (work[duty] ? member : Number(matchesWork(step)))),
  );
  const own = concerned.flatMap((employee) => {
    const days = new Set(time.fixedWork(employee).map(({ day }) => day));
    const near = new Set([...days].flatMap((day) => range(day - form.steps.length + 1, day)));
    const none = '0'.repeat(form.steps.length);
    const marksFrom = (start: number): string =>
      near.has(start) ? form.steps.map((_, i) => Number(days.has(start + i))).join('') : none;
    return (
      [...Map.groupBy(form.starts, marksFrom)]
        // What no roster can change is not held against one.
        .filter(([marks]) => marks.includes('0'))
        .map(([marks, starts]) => {
          const steps = form.steps.map((step, i) => (marks[i] === '1' ? onWorkDay[i] : step));
          return { ...form, employees: [employee], steps, starts };
        })
    );
  });
  const others = form.employees.filter((employee) => !concerned.includes(employee));
  return others.length > 0 ? [{ ...form, employees: others }, ...own] : own;
}

/** For sequences whose every step is either the selected duties or all the rest. */
export function withFixedWork(scope: Scope, selection: Selection, forms: SequenceForm[]): SequenceForm[] {
  if (!isAboutAllWork(scope, selection)) return forms;
  return forms.flatMap((form) => seeingFixedWork(scope, form, (step) => !step[OFF]));
}

/** A row in which each day of a course or call-out holds one of `duties`. */
export function rowWithFixedWork(scope: Scope, selection: Selection, employee: number, row: Uint8Array): Uint8Array {
  const duties = selectDuties(scope, selection);
  const days = new Set(fixedWorkFor(scope, selection, employee).map(({ day }) => day));
  return row.map((duty, day) => (days.has(day) && !duties[duty] ? Math.max(OFF, duties.indexOf(1)) : duty));
}
