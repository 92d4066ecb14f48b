import { z } from 'zod';
import { message } from '../../messages/message.ts';
import { id, label } from '../../plan/format/fields.ts';
import { PARTS, planSchema, type Supplement } from '../../plan/format/schema.ts';
import { fteOn, hasContract } from '../../plan/hours/contract.ts';
import { nameOf } from '../../plan/names.ts';
import { describeWorkdays } from '../../report/sentences.ts';
import { addDays, earliest } from '../../time/dates.ts';
import { addOfficeDay, isSteered, setSteered } from '../contract.ts';
import { setPercentage, setSupplementTerms, setWeeklyHours, setWorkdays } from '../terms.ts';
import { defineCommand, on, patchOf, termsFrom, valuesOf } from './define.ts';
import { withId, type Edit } from './edit.ts';
import { added, dated, describePatch, removed, switched } from './sentences.ts';

const weeklyHours = PARTS.employee.shape.weeklyHours;

/** Whether something that began on that day, or with the plan, has been in force on a worked day. */
function hasBegun({ past, old }: Edit, first = old.start): boolean {
  return first < past.firstUnworked;
}

function supplementOf(edit: Edit, supplement: string): [old: Supplement, next: Supplement] {
  return [withId(edit.old.supplements, supplement), withId(edit.plan.supplements, supplement)];
}

/** The terms that accounts go by. Each change takes a date, and the days before it keep theirs. */
export const CONTRACT_COMMANDS = {
  'person.setPercentage': defineCommand(
    { employee: id, fte: z.number().min(0).max(2), from: termsFrom },
    (edit, { employee, fte, from: asked }) => {
      const person = withId(edit.old.employees, employee);
      const from = edit.termsFrom(asked, hasBegun(edit, person.joins));
      const now = edit.past.firstUnworked;
      setPercentage(withId(edit.plan.employees, employee), fte, from, now);
      return dated(
        describePatch(edit.old, nameOf(person), { fte: from ? fteOn(person, addDays(from, -1)) : person.fte }, { fte }),
        from,
      );
    },
  ),

  /** Of one person or, without one, of the plan. Accounts run from the first day, so only their hours can change on a later one. */
  'contract.setHours': defineCommand(
    { employee: id.optional(), weeklyHours, from: termsFrom },
    (edit, { employee, weeklyHours: hours, from: asked }) => {
      const { old, plan } = edit;
      const person = employee === undefined ? undefined : withId(old.employees, employee);
      const goesOn = person
        ? hasContract(old, person) && hasContract(old, { ...person, weeklyHours: hours })
        : !!old.weeklyHours && !!hours;
      const from = goesOn ? edit.termsFrom(asked, hasBegun(edit, person?.joins)) : undefined;
      setWeeklyHours(person ? withId(plan.employees, person.id) : plan, hours, from);
      return dated(describePatch(old, person && nameOf(person), person ?? old, { weeklyHours: hours }), from);
    },
  ),

  /** Without hours, the week's are spread over Monday to Friday again. */
  'person.setWorkdays': defineCommand(
    { employee: id, hours: PARTS.weekOfHours.optional(), from: termsFrom },
    (edit, { employee, hours, from: asked }) => {
      const person = withId(edit.plan.employees, employee);
      const from = edit.termsFrom(asked, hasBegun(edit, person.joins));
      setWorkdays(person, hours, from);
      const name = nameOf(person);
      return dated(
        hours ? message('did.workdays', { name, week: describeWorkdays(hours) }) : message('did.noWorkdays', { name }),
        from,
      );
    },
  ),

  'leave.setTerms': defineCommand(
    { fields: patchOf(planSchema, ['leaveLapsesAfter', 'wholeLeaveAfterJune', 'leaveKnownFrom']) },
    (edit, { fields }) => {
      Object.assign(edit.plan, valuesOf(fields));
      return describePatch(edit.old, undefined, edit.old, fields);
    },
  ),

  'steering.switch': defineCommand({ on }, ({ plan }, command) => {
    setSteered(plan, command.on);
    return switched(message('contract.steer'), command.on);
  }),

  'officeDay.add': defineCommand({}, (edit) => {
    addOfficeDay(edit.plan, edit.newId);
    if (!isSteered(edit.plan)) setSteered(edit.plan, true);
    edit.notice = message('contract.officeAdded');
    return added(message('system.office'));
  }),

  'supplement.add': defineCommand(
    { supplement: PARTS.supplement, from: termsFrom },
    (edit, { supplement, from: asked }) => {
      const from = edit.termsFrom(asked);
      edit.plan.supplements = [...(edit.plan.supplements ?? []), { ...supplement, from }];
      return dated(added(nameOf(supplement)), from);
    },
  ),

  'supplement.rename': defineCommand({ supplement: id, name: label }, (edit, { supplement, name }) => {
    const [old, next] = supplementOf(edit, supplement);
    next.name = name;
    return message('did.renamed', { was: nameOf(old), is: name });
  }),

  'supplement.setTerms': defineCommand(
    {
      supplement: id,
      fields: patchOf(PARTS.supplementTerms, ['hours', 'days', 'timeShare', 'onlyHighest']),
      from: termsFrom,
    },
    (edit, { supplement, fields, from: asked }) => {
      const [old, next] = supplementOf(edit, supplement);
      const from = edit.termsFrom(asked, hasBegun(edit, old.from));
      setSupplementTerms(next, valuesOf(fields), from);
      return dated(describePatch(edit.old, nameOf(old), old, fields), from);
    },
  ),

  /** One that has been earned ends on the day before `from`. */
  'supplement.remove': defineCommand({ supplement: id, from: termsFrom }, (edit, { supplement, from: asked }) => {
    const [old, next] = supplementOf(edit, supplement);
    const from = edit.termsFrom(asked, hasBegun(edit, old.from));
    const ends = from && from > (old.from ?? '') ? from : undefined;
    const others = edit.plan.supplements?.filter((one) => one !== next);
    if (ends) next.to = earliest(old.to ?? ends, addDays(ends, -1));
    else edit.plan.supplements = others?.length ? others : undefined;
    edit.notice = true;
    return dated(removed(nameOf(old)), ends);
  }),
};
