import { message, type Message, type MessageKey } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { isSelected } from '../../plan/needs/selection.ts';
import { parseRule } from '../../rules/language/parse.ts';

/** Where a rule is read more mildly than its sentence, or otherwise. The report says so under the sentence. */
export function readingsOf(context: PlanContext, rule: Rule): Message[] {
  return keysOf(context, rule).flatMap((key) => (key ? message(key) : []));
}

function keysOf(context: PlanContext, rule: Rule): (MessageKey | false)[] {
  const { plan, asNeeded } = context;
  const sharing: (MessageKey | false)[] = [
    'reading.share',
    asNeeded.includes(true) && 'reading.asNeeded',
    !!plan.demand?.length && (rule.weight === undefined ? 'reading.usualMix' : 'reading.byLength'),
    rule.weight === undefined && 'reading.wholeShare',
  ];
  const licensed = (limits?: object): MessageKey | false =>
    !!limits &&
    'min' in limits &&
    !!limits.min &&
    plan.employees.some(({ licenses }) => licenses.length < plan.shiftTypes.length) &&
    'reading.licensed';
  switch (rule.kind) {
    case 'weeklyRest':
      return [rule.postpone ? 'reading.afterPlan' : 'reading.weekEdges', 'reading.wholeWeeks'];
    case 'daysInLieu':
    case 'restForSunday':
      return ['reading.afterPlan'];
    case 'restHours':
      return [!!rule.madeUp && 'reading.afterPlan'];
    case 'halfDay':
      return ['reading.halfDay', 'reading.wholeWeeks'];
    case 'restDays':
      return [!rule.excludeVacation && 'reading.absenceIsFree'];
    case 'restSundays':
      return [!rule.between && 'reading.byDate', !rule.excludeVacation && 'reading.absenceIsFree'];
    case 'hourCount':
      return [
        'reading.hoursByDate',
        rule.per === 'average' && 'reading.withoutLeave',
        rule.per === 'average' && !rule.pace && 'reading.shortAverage',
        licensed(rule),
      ];
    case 'shiftsPerWeek':
    case 'dutyCount':
      return [licensed(rule)];
    case 'dutyLength':
      return ['reading.byTheClock'];
    case 'workRun':
    case 'sameShiftRun':
      return [!!rule.min && 'reading.cutRun'];
    case 'offRun':
      return [!!rule.min && 'reading.cutRun', !!rule.max && 'reading.absenceBreaksRun'];
    case 'pause':
      return [rule.within ? 'reading.longWindow' : 'reading.missedDays'];
    case 'block':
      return ['reading.block'];
    case 'wholeWeekends':
    case 'weekendsInARow':
    case 'weekendCount':
    case 'weekendsAroundVacation':
      return ['reading.byDate'];
    case 'noNightBeforeVacation':
      return ['reading.plannedTimes'];
    case 'protection':
      return ['reading.dutiesOnly'];
    case 'together':
      return ['reading.company', 'reading.partnerAway', 'reading.plannedTimes'];
    case 'onlyWith':
      return rule.desks ? ['reading.mentor'] : ['reading.company', 'reading.plannedTimes'];
    case 'apart':
    case 'groupCover':
      return ['reading.eachShift'];
    case 'standIns':
      return ['reading.standIns'];
    case 'fairWeekends':
      return [...sharing, 'reading.byDate'];
    case 'fairHolidays':
      return [
        ...sharing,
        plan.shifts.some((one) => isOnCall(one) && isSelected(context, rule, one)) && 'reading.withOnCall',
      ];
    case 'fairDuties':
    case 'fairHours':
      return sharing;
    case 'hoursBalance':
      return ['reading.withContract'];
    case 'own': {
      const { statement } = parseRule(rule.text, plan);
      return [
        (statement?.kind === 'weekends' || !!statement?.days) && 'reading.byDate',
        statement?.kind === 'hours' && 'reading.hoursByDate',
        statement?.kind === 'run' && !!statement.min && 'reading.cutRun',
        statement?.kind === 'people' ? 'reading.staffedDays' : statement?.kind !== 'run' && licensed(statement),
      ];
    }
    case 'forbiddenSequence':
    case 'succession':
    case 'forwardRotation':
    case 'forwardBlocks':
    case 'oneShiftPerWeek':
      return [!!plan.adjustments && 'reading.plannedTimes'];
    case 'practice':
      return ['reading.practice'];
    case 'attendance':
      return ['reading.attendance'];
    case 'traineeShare':
      return ['reading.trainee'];
    case 'fairSeasons':
      return ['reading.seasons'];
    case 'seats':
    case 'restAfterRun':
    case 'rotateHolidays':
    case 'fairWishes':
      return [];
  }
}
