import { InputError, message, type Message } from '../../messages/message.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { followRenames } from '../../rules/language/assist.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { isSame } from '../../storage/delta.ts';
import type { Occasion } from '../../storage/versions.ts';
import { addDays } from '../../time/dates.ts';
import type { Linking } from '../chain/link.ts';
import { parseEntered } from '../field-names.ts';
import type { Past } from '../past/boundary.ts';
import { assertClosedMonthsKept, effectsOf, type PastEffect } from '../past/guard.ts';
import { keepingCredits } from '../past/keep-credits.ts';
import { draftKeepingOutside, pinsKeepingOutside, withoutLeftovers } from '../past/keep-outside.ts';
import { differencesInPast } from '../past/record.ts';
import type { Work } from '../work.ts';
import type { Definition } from './define.ts';
import { Edit, type Scene } from './edit.ts';
import { followingDuties, followingReliefs } from './following.ts';
import { COMMANDS, type AnyCommand } from './index.ts';

/** What a command does. Running it is storing this. */
export interface Preview {
  work: Work;
  /** For the journal. */
  text: Message;
  /** For the user, after a step that is easy to regret. */
  notice?: Message;
  occasion?: Occasion;
  /** It changes terms, and the user may choose from which day. */
  takesDate: boolean;
  /** Whether any worked day or past account changes, by a correction or otherwise. */
  changesPast: boolean;
  /** What it does to the past beyond the days that it corrects. */
  effects: PastEffect[];
  /** With such effects, the command is stored only if it carries this as `confirmed`. */
  confirmation?: string;
  /** The linked plans that change with it. */
  others?: { planId: number; work: Work; occasion?: Occasion }[];
  linking?: Linking;
}

/** A command that has run on a state, and is not yet guarded. */
export interface Applied {
  edit: Edit;
  work: Work;
  text: Message;
  notice?: Message;
}

/** What a change does to the days that have been worked. */
export type Guarded = Pick<Preview, 'changesPast' | 'effects'>;

/** Applies and guards a command. It is pure: the same state, command and scene give the same outcome, or the same refusal. */
export function execute(before: Work, command: AnyCommand, scene: Scene): Preview {
  const applied = apply(before, command, scene);
  return previewOf(applied, [guard(before, applied.work, applied.edit.past, applied.edit.corrects)]);
}

export function apply(before: Work, command: AnyCommand, scene: Scene): Applied {
  const edit = new Edit(before, command.id, scene);
  const sentence = (COMMANDS[command.kind] as Definition).apply(edit, command as never);
  const { work: next, notices } = edit.whole ? { work: edit.whole, notices: [] } : finished(edit);
  const movesLinks = !!edit.linking || command.kind === 'undo' || command.kind === 'redo';
  const work = sharing(before, movesLinks ? next : keepingLinks(edit, next));
  const own = typeof sentence === 'function' ? sentence(work.plan) : sentence;
  const text = notices.length > 0 ? message('did.andSo', { what: { clause: own }, follows: { inTurn: notices } }) : own;
  return { edit, work, text, notice: edit.notice === true || notices.length > 0 ? text : edit.notice };
}

export function guard(before: Work, after: Work, past: Past, corrects: Edit['corrects']): Guarded {
  const differences = after === before ? [] : differencesInPast(before, after, past);
  assertClosedMonthsKept(before, after, differences);
  const unmeant = differences.filter((difference) => !corrects(difference));
  return { changesPast: differences.length > 0, effects: effectsOf(before, after, unmeant, past) };
}

export function previewOf({ edit, work, text, notice }: Applied, guarded: Guarded[]): Preview {
  const effects = guarded.flatMap((one) => one.effects);
  return {
    work,
    text,
    notice,
    occasion: edit.occasion,
    takesDate: edit.takesDate,
    changesPast: guarded.some(({ changesPast }) => changesPast),
    effects,
    confirmation: effects.length > 0 ? entryKey(effects) : undefined,
  };
}

/** Whatever state a command brings in, the plan stays where it is in its chain, and only publishing moves its release. */
function keepingLinks({ before, old, occasion }: Edit, next: Work): Work {
  const { linked } = old;
  const { start, end, timeZone } = next.plan;
  const torn = [start !== old.start && linked?.previous, end !== old.end && linked?.next].find(Boolean);
  const tied = torn || (timeZone !== old.timeZone && (linked?.previous ?? linked?.next));
  if (tied) throw new InputError(message('link.fixedEdge', { name: tied.name }));
  const { releasedUntil } = occasion?.kind === 'published' ? next.plan : old;
  const isKept = isSame(next.plan.linked, linked) && next.plan.releasedUntil === releasedUntil;
  const plan = isKept ? next.plan : parsePlan({ ...next.plan, releasedUntil, linked });
  return { ...next, plan, follows: before.follows };
}

export function isConfirmed({ confirmed }: AnyCommand, { confirmation }: Pick<Preview, 'confirmation'>): boolean {
  return confirmation === undefined || confirmed === confirmation;
}

/** What holds for every command, so that none has to remember it. */
function finished(edit: Edit): { work: Work; notices: Message[] } {
  const { before, old, past, shelf } = edit;
  let plan = edit.changedPlan ? checked(old, edit.changedPlan) : old;
  let { draft } = edit;
  const earlier = before.draft && withoutLeftovers(old, plan, before.draft);
  if (draft && earlier) draft = draft === before.draft ? earlier : draftKeepingOutside(plan, earlier, draft);
  let { answersPlan } = edit;
  const entered = { plan, draft, shelf };
  const { work: followed, notices } = followingReliefs(before, followingDuties(before, entered, past), past);
  if (followed !== entered) {
    answersPlan ||= draft?.madeFor === fingerprint(plan);
    ({ plan, draft } = followed);
  }
  if (past.firstUnworked > old.start) {
    const boundaries = [past.firstOpen, ...(old.closedUntil ? [addDays(old.closedUntil, 1)] : [])];
    const credited = keepingCredits(before, { plan, draft, shelf }, boundaries);
    if (credited !== plan) {
      answersPlan ||= draft?.madeFor === fingerprint(plan);
      plan = parsePlan(credited);
    }
  }
  return {
    work: { plan, draft: draft && answersPlan ? { ...draft, madeFor: fingerprint(plan) } : draft, shelf },
    notices,
  };
}

function checked(old: Plan, changed: Plan): Plan {
  followRenames(old, changed);
  const plan = parseEntered(changed);
  return isSame(plan.pins, old.pins) ? plan : { ...plan, pins: pinsKeepingOutside(plan, old.pins) };
}

/** A part that has not changed stays the same object, which spares compiling, scoring and storing it again. */
export function sharing(before: Work, after: Work): Work {
  const same = <Part>(old: Part, next: Part): Part => (isSame(old, next) ? old : next);
  const [plan, draft, shelf] = [
    same(before.plan, after.plan),
    same(before.draft, after.draft),
    same(before.shelf, after.shelf),
  ];
  const { follows } = after;
  const isKept = plan === before.plan && draft === before.draft && shelf === before.shelf && follows === before.follows;
  return isKept ? before : { plan, draft, shelf, ...(follows !== undefined && { follows }) };
}
