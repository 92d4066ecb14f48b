import { z } from 'zod';
import { message, type Message } from '../../messages/message.ts';
import { label } from '../../plan/format/fields.ts';
import { ruleSchema, type Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { describeRule } from '../../report/sentences.ts';
import { fixSchema } from '../../report/verdict/conflict.ts';
import { importanceOf } from '../../rules/importance.ts';
import { chooseOption, noteOption, restoreSet, updateSet } from '../../rules/sets/editions.ts';
import {
  addRuleSet,
  LAWS,
  removeRuleSet,
  RULE_SETS,
  SET_OPTIONS,
  setsIn,
  type OptionName,
} from '../../rules/sets/sets.ts';
import { isSame } from '../../storage/delta.ts';
import { applyFix } from '../fixes.ts';
import { describeStep } from '../steps.ts';
import { defineCommand, entry, indexOfEntry, on, valuesOf } from './define.ts';
import { gone } from './edit.ts';
import { added, removed, switched } from './sentences.ts';

const set = z.enum(RULE_SETS);
const option = z.enum(Object.keys(SET_OPTIONS) as OptionName[]);

function describeEdit(old: Plan, before: Rule, plan: Plan, after: Rule): Message {
  const [was, is] = [describeRule(old, before), describeRule(plan, after)];
  if (before.enabled !== after.enabled) return switched(is, after.enabled !== false);
  if (!isSame(was, is)) return message('did.rule', { was, is });
  const strength = message(`rules.${after.weight === undefined ? 'must' : importanceOf(after.weight)}`);
  return before.weight === after.weight
    ? message('did.ruleDetails', { is })
    : message('did.ruleStrength', { is, strength });
}

/** Rules, rule sets, and the ways out that change them. */
export const RULE_COMMANDS = {
  'rule.add': defineCommand({ rule: ruleSchema }, (edit, { rule }) => {
    edit.plan.rules.push(rule);
    return (plan) => added(describeRule(plan, rule));
  }),

  /** Each kind of rule has fields of its own, so these are checked with the plan. */
  'rule.update': defineCommand({ entry, fields: z.record(z.string(), z.unknown()) }, (edit, command) => {
    const { fields } = command;
    const index = indexOfEntry(edit.old.rules, command.entry);
    const rule = edit.plan.rules[index];
    // A rest between all duties that is narrowed to some is still due before any duty, unless the user says otherwise.
    if (rule.kind === 'restHours' && !rule.types && !rule.shifts && !rule.only && 'shifts' in fields)
      rule.beforeAny = true;
    // While the two limits agree, the sentence shows only one.
    if (rule.kind === 'dutyLength' && rule.max === rule.weekendMax && 'max' in fields)
      rule.weekendMax = Number(fields.max);
    Object.assign(rule, valuesOf(fields));
    return (plan) => describeEdit(edit.old, edit.old.rules[index], plan, plan.rules[index]);
  }),

  'rule.remove': defineCommand({ entry }, (edit, command) => {
    const [rule] = edit.plan.rules.splice(indexOfEntry(edit.old.rules, command.entry), 1);
    edit.notice = true;
    return removed(describeRule(edit.old, rule));
  }),

  'ruleSets.add': defineCommand(
    { sets: z.array(set).min(1), inPlaceOf: z.array(set).optional() },
    (edit, { sets, inPlaceOf = [] }) => {
      for (const name of inPlaceOf) removeRuleSet(edit.plan, name);
      for (const name of sets) addRuleSet(edit.plan, name);
      edit.notice = true;
      const [names, others] = [sets, inPlaceOf].map((list) => list.map((name) => message(`setShort.${name}`)));
      return others.length > 0 ? message('did.setsReplaced', { names, others }) : message('rules.setsAdded', { names });
    },
  ),

  'ruleSet.remove': defineCommand({ set }, ({ plan }, command) => {
    removeRuleSet(plan, command.set);
    return removed(message(`set.${command.set}`));
  }),

  'ruleSet.update': defineCommand({ set }, (edit, command) => {
    updateSet(edit.plan, command.set);
    edit.notice = message('edition.updated', { set: message(`set.${command.set}`) });
    return message('did.setUpdated', { set: message(`set.${command.set}`) });
  }),

  'ruleSet.restore': defineCommand({ set: z.enum(LAWS) }, (edit, command) => {
    if (!setsIn(edit.plan).includes(command.set)) throw gone();
    restoreSet(edit.plan, command.set);
    edit.notice = true;
    return message('did.setRestored', { set: message(`set.${command.set}`) });
  }),

  'option.switch': defineCommand({ option, on }, ({ plan }, command) => {
    chooseOption(plan, command.option, command.on);
    return switched(message(`setOption.${command.option}`), command.on);
  }),

  'option.note': defineCommand({ option, note: label }, ({ plan }, command) => {
    noteOption(plan, command.option, command.note);
    return message('did.optionNote', { name: message(`setOption.${command.option}`), note: command.note });
  }),

  'fix.apply': defineCommand({ fix: fixSchema }, (edit, { fix }) => {
    applyFix(edit.plan, fix);
    edit.notice = message('conflicts.applied');
    return (plan) => message('did.fix', { what: describeStep(edit.before, { ...edit.before, plan }) });
  }),
};
