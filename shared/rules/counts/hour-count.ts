import { message } from '../../messages/message.ts';
import { defineRule, DUTIES, selectDuties, type RuleForm } from '../define.ts';
import { isAboutAllWork } from '../parts/fixed-work.ts';
import { limitHours } from '../parts/hours.ts';
import { PERIOD } from '../parts/periods.ts';
import { isAboutHolidayWeeks, isLostToHoliday } from '../parts/totals.ts';

export const hourCount = defineRule({
  kind: 'hourCount',
  family: 'counts',
  blanks: {
    range: { type: 'range', step: 0.5 },
    duties: DUTIES,
    period: PERIOD,
    workingDays: { type: 'number', max: 7, fallback: 0 },
  },
  options: ['byPercentage', 'literal', 'wholeSpan', 'pace'],
  unit: 'hours',
  clauses: ({ per, workingDays }) => [
    !!workingDays && per === 'week' && message('clause.holidayWeek', { workingDays }),
    !!workingDays && per === 'average' && message('clause.holidayAverage'),
  ],
  example: () => ({ max: 45, per: 'average' as const, length: 4 }),
  compile: (rule, scope): Iterable<RuleForm> =>
    limitHours(
      scope,
      selectDuties(scope, rule),
      rule,
      isAboutAllWork(scope, rule),
      (day) => !isAboutHolidayWeeks(rule) || !isLostToHoliday(scope, day, rule),
    ),
});
