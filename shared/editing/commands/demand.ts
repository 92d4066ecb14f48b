import { message } from '../../messages/message.ts';
import { id } from '../../plan/format/fields.ts';
import { listed } from '../../plan/format/own-part.ts';
import { PARTS } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { describeDemand, formatHours } from '../../report/sentences.ts';
import { addDemand, setFlexible } from '../demand.ts';
import { defineCommand, entry, indexOfEntry, on, patchOf, valuesOf } from './define.ts';
import { withId } from './edit.ts';
import { added, describePatch, removed, switched } from './sentences.ts';

/** Demand by the hour. */
export const DEMAND_COMMANDS = {
  'demand.add': defineCommand({ demand: PARTS.demand }, (edit, { demand }) => {
    addDemand(edit.plan, demand);
    return (plan) => added(describeDemand(plan, demand));
  }),

  'demand.update': defineCommand(
    { entry, fields: patchOf(PARTS.demand, PARTS.demand.keyof().options) },
    (edit, command) => {
      const index = indexOfEntry(edit.old.demand, command.entry);
      const [old, own] = [edit.old, edit.plan].map(({ demand = [] }) => demand[index]);
      Object.assign(own, valuesOf(command.fields));
      return describePatch(edit.old, message('demand.entry', { hours: formatHours(old.hours) }), old, command.fields);
    },
  ),

  /** With the last demand, each shift gets its own cover back, or nobody would be needed on it. */
  'demand.remove': defineCommand({ entry }, (edit, command) => {
    const { plan } = edit;
    const { demand = [] } = plan;
    const [gone] = demand.splice(indexOfEntry(edit.old.demand, command.entry), 1);
    plan.demand = listed(demand);
    for (const shift of plan.demand ? [] : plan.shifts) if (shift.asNeeded === false) setFlexible(plan, shift, false);
    edit.notice = true;
    return removed(describeDemand(edit.old, gone));
  }),

  'shift.switchFlexible': defineCommand({ shift: id, on }, (edit, command) => {
    const shift = withId(edit.plan.shifts, command.shift);
    setFlexible(edit.plan, shift, command.on);
    return switched(message('field.of', { field: message('demand.flexible'), name: codeOf(shift) }), command.on);
  }),
};
