import type { DayRange } from '../time/days.ts';
import { Cropper, partOf } from './crop.ts';
import { HARD, type Constraint, type Form, type Problem } from './forms.ts';
import type { Grid } from './grid.ts';
import { measure } from './measure.ts';

/**
 * As `crop`, for a plan between fixed days. Each form that reaches across an edge is marked. One whose minimum had to be eased
 * at an edge of `linked` keeps the form as it was stated, or the plans on both sides could each excuse the same shortfall.
 */
export function cropAtEdges(problem: Problem, grid: Grid, days: DayRange, linked: DayRange): Constraint[] {
  const cropper = new Cropper(problem, grid, partOf(problem, days), { isStrict: true });
  const constraints: Constraint[] = [];
  for (const constraint of problem.constraints) {
    const { source, weight } = constraint;
    if (weight === 0 || isMarkedOutside(constraint, days)) continue;
    const forms = cropper.crop(constraint);
    if (forms.length === 0) constraints.push(...sharedExcess(problem, grid, constraint, days, linked));
    for (const form of forms) {
      const cropped = { ...form, source, weight };
      if (!isCut(constraint, form, days)) constraints.push(cropped);
      else {
        // Only a must is ever eased.
        const [stated] =
          weight === HARD && hasMinimum(constraint) && isCut(constraint, form, linked)
            ? cropper.crop({ ...constraint, weight: 1 })
            : [];
        const isEased = stated && minimaOf(stated) !== minimaOf(form);
        constraints.push({ ...cropped, crossesEdge: true, ...(isEased && { stated }) });
      }
    }
  }
  return constraints;
}

/** A rest around a Sunday reaches no further. */
const DAYS_AROUND_MARK = 2;

function isMarkedOutside(form: Form, { from, to }: DayRange): boolean {
  if (form.form !== 'rest' || !form.marks?.length) return false;
  return form.marks.every(({ day }) => day < from - DAYS_AROUND_MARK || to + DAYS_AROUND_MARK < day);
}

/** One weekend too many that is worked on both sides of an edge. Neither plan can mend it alone, but both must show it. */
function sharedExcess(problem: Problem, grid: Grid, form: Constraint, days: DayRange, linked: DayRange): Constraint[] {
  if (form.form !== 'groups') return [];
  const groups = form.groups
    .filter(({ from, to }) => from <= days.to && days.from <= to && (from < linked.from || linked.to < to))
    .map(({ from, to }) => ({ from: Math.max(from, days.from) - days.from, to: Math.min(to, days.to) - days.from }));
  const worked = groups.length > 0 ? measure(problem, form, grid) : 0;
  if (worked <= form.max) return [];
  const { source, weight, ...whole } = form;
  const stated = { ...whole, groups, min: 0, max: 0, carried: worked - groups.length };
  return [{ ...stated, max: Infinity, source, weight, crossesEdge: true, stated }];
}

function isCut(whole: Form, part: Form, { from, to }: DayRange): boolean {
  if (whole.form === 'sequence') return part.form !== 'sequence' || part.steps !== whole.steps;
  const spans = whole.form === 'groups' ? whole.groups : whole.form === 'cover' ? [] : [whole];
  return whole.form !== 'cell' && spans.some((span) => span.from < from || to < span.to);
}

function hasMinimum(form: Form): boolean {
  return form.form === 'rolling' ? form.mins.some(Boolean) : 'min' in form && form.min > 0;
}

function minimaOf(form: Form): string {
  return form.form === 'rolling' ? form.mins.join() : 'min' in form ? String(form.min) : '';
}
