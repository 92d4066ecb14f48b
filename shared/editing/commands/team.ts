import { z } from 'zod';
import { message } from '../../messages/message.ts';
import { t } from '../../messages/translate.ts';
import { desksOf, hasDesks, trainingDesks } from '../../plan/desks.ts';
import { date, id, label } from '../../plan/format/fields.ts';
import { PARTS } from '../../plan/format/schema.ts';
import { teamTerms } from '../../plan/hours/team-terms.ts';
import { nameOf } from '../../plan/names.ts';
import { endEmployee } from '../endings.ts';
import { removeEmployee, removeGroup } from '../lists.ts';
import { giveRoles } from '../trainees.ts';
import { defineCommand, patchOf, valuesOf } from './define.ts';
import { firstNewDay, withId } from './edit.ts';
import { acceptEnding } from './ending.ts';
import { added, dated, describePatch, removed } from './sentences.ts';

const DETAILS = [
  'name',
  'phone',
  'volunteers',
  'licenses',
  'homeDesk',
  'groups',
  'joins',
  'leaves',
  'fteChanges',
  'outsideRotation',
  'vacationDays',
  'leaveCorrections',
  'licenseDates',
  'targets',
  'carried',
] as const;

const typedPerson = z.strictObject({
  name: label,
  fte: z.number(),
  licenses: z.array(label).optional(),
  trainee: z.boolean().optional(),
  mentor: z.boolean().optional(),
});

/** People and groups. */
export const TEAM_COMMANDS = {
  /** In a plan that has a past they join on the first day that is not worked, and owe nothing for the days before. */
  'people.add': defineCommand({ people: z.array(typedPerson).min(1) }, (edit, { people }) => {
    const { plan } = edit;
    const joins = firstNewDay(edit);
    const licenses = plan.shiftTypes.map((type) => type.id);
    // Among several desks, a newcomer holds only those that the list names.
    const chosen = [
      ...(hasDesks(edit.context) ? desksOf(edit.context).map((desk) => desk.id) : []),
      ...trainingDesks(plan).keys(),
    ];
    for (const { name, fte, ...roles } of people) {
      const person = { id: edit.newId('E'), name, fte, licenses, joins, ...teamTerms(edit.old) };
      plan.employees.push(person);
      giveRoles(plan, person, roles, chosen, edit.newId);
    }
    if (joins) edit.notice = message('team.joinOn', { count: people.length, when: { date: joins } });
    return dated(message('did.people', { names: people.map(({ name }) => name) }), joins);
  }),

  'person.update': defineCommand(
    { employee: id, fields: patchOf(PARTS.employee, DETAILS) },
    (edit, { employee, fields }) => {
      Object.assign(withId(edit.plan.employees, employee), valuesOf(fields));
      return describePatch(edit.old, edit.nameOf(employee), withId(edit.old.employees, employee), fields);
    },
  ),

  'person.end': defineCommand({ employee: id, last: date }, (edit, { employee, last }) => {
    const text = message('event.lastDay', { name: edit.nameOf(employee), when: { date: last } });
    return acceptEnding(edit, endEmployee(edit.old, edit.grid, employee, last), text);
  }),

  'person.remove': defineCommand({ employee: id }, (edit, { employee }) => {
    removeEmployee(edit.plan, employee);
    edit.notice = true;
    return removed(edit.nameOf(employee));
  }),

  'group.add': defineCommand({}, ({ plan, newId }) => {
    const name = t('team.newGroup', { number: plan.groups.length + 1 });
    plan.groups.push({ id: newId('G'), name });
    return added(name);
  }),

  'group.rename': defineCommand({ group: id, name: label }, (edit, { group, name }) => {
    withId(edit.plan.groups, group).name = name;
    return message('did.renamed', { was: nameOf(withId(edit.old.groups, group)), is: name });
  }),

  'group.remove': defineCommand({ group: id }, (edit, { group }) => {
    removeGroup(edit.plan, group);
    edit.notice = true;
    return removed(nameOf(withId(edit.old.groups, group)));
  }),
};
