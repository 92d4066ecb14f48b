import type { DutySet, Form } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { EPSILON } from '../../numbers.ts';
import { wishCells } from '../../plan/needs/wishes.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';

const LEAST_PERCENT = 60;

export const fairWishes = defineRule({
  kind: 'fairWishes',
  family: 'fairness',
  blanks: { duties: DUTIES },
  mustBlanks: { percent: { type: 'number', max: 100, step: 5, fallback: LEAST_PERCENT } },
  unit: 'wishes',
  example: () => ({ weight: 1 }),
  compile(rule, scope): Form[] {
    const { calendar, days } = scope;
    const selected = selectDuties(scope, rule);
    // A wish concerns the rule if having one of its duties, or none, can decide it.
    const concerns = (unmet: DutySet): boolean => unmet.some((value, duty) => selected[duty] && value !== unmet[OFF]);
    const cells = wishCells(scope.context)
      .map(({ cell }) => cell)
      .filter(({ from, duties }) => days.from <= from && from <= days.to && concerns(duties));
    const members = [...Map.groupBy(cells, ({ employee }) => employee)]
      .filter(([employee]) => scope.employees.includes(employee))
      .map(([employee, own]) => {
        const table = new Float64Array(calendar.days * calendar.duties);
        for (const { from, duties } of own)
          duties.forEach((unmet, duty) => (table[from * calendar.duties + duty] += unmet));
        return { employee, table, wishes: own.length };
      });
    if (rule.weight === undefined) {
      const mayMiss = 1 - (rule.percent ?? LEAST_PERCENT) / 100;
      return members.map(({ employee, table, wishes }) => ({
        form: 'sum',
        employee,
        ...days,
        table,
        unit: 1,
        min: 0,
        max: Math.floor(mayMiss * wishes + EPSILON),
      }));
    }
    const inTenths = members.map(({ employee, table, wishes }) => ({
      employee,
      table: table.map((unmet) => (10 * unmet) / wishes),
      target: 0,
      leeway: 10 - (rule.percent ?? LEAST_PERCENT) / 10,
    }));
    return [{ form: 'balance', members: inTenths, sumShare: 0, ...days }];
  },
});
