import { message } from '../../messages/message.ts';
import { followersOf } from '../../plan/duties/patterns.ts';
import { count, id } from '../../plan/format/fields.ts';
import { PARTS } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { adoptRotation, replacedBy } from '../rotations.ts';
import { defineCommand, on, patchOf, valuesOf } from './define.ts';
import { withId } from './edit.ts';
import { added, describePatch, removed } from './sentences.ts';

export const PATTERN_COMMANDS = {
  'pattern.add': defineCommand({ pattern: PARTS.pattern }, ({ plan }, { pattern }) => {
    plan.patterns.push(pattern);
    return added(nameOf(pattern));
  }),

  'pattern.update': defineCommand(
    { pattern: id, fields: patchOf(PARTS.pattern, ['name', 'enabled', 'shifts', 'secondLine', 'step', 'starts']) },
    (edit, { pattern, fields }) => {
      const old = withId(edit.old.patterns, pattern);
      Object.assign(withId(edit.plan.patterns, pattern), valuesOf(fields));
      return describePatch(edit.old, nameOf(old), old, fields);
    },
  ),

  'pattern.remove': defineCommand({ pattern: id }, (edit, { pattern }) => {
    edit.plan.patterns = edit.plan.patterns.filter((other) => other.id !== pattern);
    edit.notice = true;
    return removed(nameOf(withId(edit.old.patterns, pattern)));
  }),

  'pattern.switchFollower': defineCommand({ pattern: id, employee: id, on }, (edit, command) => {
    const { plan } = edit;
    const [own, { employee }] = [withId(plan.patterns, command.pattern), command];
    const members = followersOf(plan).flatMap((one) => (one.pattern === own ? plan.employees[one.employee].id : []));
    own.employees = members;
    for (const pattern of plan.patterns) pattern.employees &&= pattern.employees.filter((other) => other !== employee);
    if (command.on) own.employees.push(employee);
    return message(command.on ? 'did.follows' : 'did.unfollows', { name: edit.nameOf(employee), pattern: nameOf(own) });
  }),

  'rotation.adopt': defineCommand({ pattern: PARTS.pattern, crewSize: count }, (edit, { pattern, crewSize }) => {
    const { employees = [] } = adoptRotation(edit.plan, pattern, crewSize, pattern.id);
    edit.notice = true;
    const used = message('design.used', { name: nameOf(pattern), count: employees.length });
    const names = replacedBy(edit.old, pattern).map(nameOf);
    return names.length > 0
      ? message('sentence', { text: { inTurn: [used, message('design.replaced', { names })] } })
      : used;
  }),
};
