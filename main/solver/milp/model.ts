import { cellTables } from '../../../shared/constraints/cells.ts';
import {
  HARD,
  isRequiredCover,
  isCount,
  isCover,
  restsOf,
  urgencyOf,
  type Constraint,
  type GroupsForm,
  type Problem,
  type ReserveForm,
} from '../../../shared/constraints/forms.ts';
import { impliedSums } from '../../../shared/constraints/implied.ts';
import { cellsOf } from '../../../shared/constraints/measure.ts';
import { unrolled } from '../../../shared/constraints/rolling.ts';
import { range } from '../../../shared/numbers.ts';
import { balancesInBlocks } from '../core/blocks.ts';
import { countSteps } from '../core/work.ts';
import { addBalanceRows } from './balance-rows.ts';
import { CellColumns, type Domain } from './cell-columns.ts';
import { addDueRows } from './due-rows.ts';
import { Expression, LinearProgram } from './linear.ts';
import { addRestRows } from './rest-rows.ts';
import { addSequenceRows } from './sequence-rows.ts';

export interface ModelOptions {
  /** The choices left open. All that are allowed, by default. */
  domain?: Domain;
  /** The rest constraints to include; all by default. Leaving some out relaxes the model, so its bound stays valid. */
  rests?: ReadonlySet<Constraint>;
  /** Lets required cover fall short at this price for each missing person, times the shift's urgency. */
  openPrice?: number;
  /** Leaves out what whole numbers say about balances. */
  plain?: boolean;
  /** Prices each breach of a bounded rule once, whatever its size, as broken musts are counted. */
  countsBreaches?: boolean;
}

/** The problem as a mixed-integer program whose objective is the plain score. */
export function buildModel(problem: Problem, options: ModelOptions = {}): CellColumns {
  const program = new LinearProgram();
  const cells = new CellColumns(
    program,
    problem,
    options.domain ?? cellTables(problem).allowed,
    options.countsBreaches,
  );
  addCellCosts(cells);
  addSequenceRows(cells);
  addCoverRows(cells, options.openPrice ?? HARD);
  for (const balance of balancesInBlocks(problem))
    if (balance.weight > 0) addBalanceRows(cells, balance, options.plain);
  const isIncluded = (rest: Constraint): boolean => options.rests?.has(rest) ?? true;
  const implied = impliedSums({ ...problem, constraints: restsOf(problem).filter((rest) => !isIncluded(rest)) });
  for (const constraint of unrolled([...problem.constraints, ...implied])) {
    if (constraint.weight === 0) continue;
    if (constraint.form === 'groups') addGroupRows(cells, constraint);
    else if (constraint.form === 'reserve') addReserveRows(cells, constraint);
    else if (constraint.form === 'rest' && isIncluded(constraint)) addRestRows(cells, constraint);
    else if (constraint.form === 'dues' && isIncluded(constraint)) addDueRows(cells, constraint);
    else if (constraint.form === 'sum') {
      const total = cells.tableSum(constraint.employee, constraint, constraint.table);
      cells.limit(total, constraint.min, constraint.max, constraint);
    }
  }
  countSteps('builtEntry', program.entryColumns.length);
  return cells;
}

function addCellCosts(cells: CellColumns): void {
  const { problem, program, domain } = cells;
  const { days, duties } = problem.calendar;
  const { cost, bans } = cellTables(problem);
  const total = new Expression();
  for (let cell = 0; cell < problem.employees * days; cell++)
    cells.addCell(total, Math.floor(cell / days), cell % days, cost, cell * duties);
  program.addToObjective(total);
  if (domain.some((allowed, choice) => allowed && bans[choice])) program.contradictory = true;
}

function addCoverRows(cells: CellColumns, openPrice: number): void {
  const covers = cells.problem.constraints.filter(isCount).filter(({ weight }) => weight > 0);
  for (let i = 0; i < covers.length; i++) {
    const [cover, next] = [covers[i], covers.at(i + 1)];
    const staffed = new Expression();
    for (const { employee, day, sign, duties } of cellsOf(cells.problem, cover))
      cells.addCell(staffed, employee, day, duties, 0, sign);
    if (!isCover(cover)) {
      cells.limit(staffed, cover.min, cover.max, cover);
      continue;
    }
    // A minimum followed by a maximum for the same shift, as an ideal gives, needs only one row.
    const isPair =
      cover.form === 'cover' &&
      next?.form === 'cover' &&
      next.duties === cover.duties &&
      next.day === cover.day &&
      next.members === cover.members &&
      cover.max === Infinity &&
      next.min === 0 &&
      next.max >= cover.min;
    const upper = isPair ? covers[++i] : cover;
    cells.program.elasticRow(
      staffed,
      cover.min,
      upper.max,
      isRequiredCover(cover) ? openPrice * urgencyOf(cover) : cover.weight,
      upper.weight,
    );
  }
}

function addGroupRows(cells: CellColumns, form: Constraint<GroupsForm>): void {
  const { employee, groups, duties, min, max } = form;
  const { program } = cells;
  const total = new Expression();
  for (const { from, to } of groups) {
    const days = range(from, to).filter((day) => cells.canHold(employee, day, duties));
    if (days.length === 0) continue;
    const worked = program.column(0, 1);
    total.add(worked, 1);
    const withDays = (list: number[]): Expression =>
      list.reduce((row, day) => cells.addCell(row, employee, day, duties), new Expression().add(worked, -1));
    if (max < groups.length) for (const day of days) program.row(withDays([day]), -Infinity, 0);
    if (min > 0) program.row(withDays(days), 0, Infinity);
  }
  cells.limit(total, min, max, form);
}

function addReserveRows(cells: CellColumns, form: Constraint<ReserveForm>): void {
  const { employees, steps, from, min } = form;
  const { program } = cells;
  const total = new Expression();
  for (const employee of employees.filter((one) => steps.every((step, i) => cells.canHold(one, from + i, step)))) {
    const able = program.column(0, 1);
    total.add(able, 1);
    steps.forEach((step, i) =>
      program.row(cells.addCell(new Expression().add(able, -1), employee, from + i, step), 0, Infinity),
    );
  }
  cells.limit(total, min, Infinity, form);
}
