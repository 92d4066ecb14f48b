import type { Grid } from '../../constraints/grid.ts';
import { InputError, message, type Message } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { toLines } from '../../plan/duties/roster.ts';
import { hashOf } from '../../plan/format/digest.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import type { ClosedMonth } from '../../report/hours/closed-month.ts';
import type { Draft, Occasion, Version, VersionSummary } from '../../storage/versions.ts';
import { type IsoDate } from '../../time/dates.ts';
import type { Linking } from '../chain/link.ts';
import { pastOf, type Past } from '../past/boundary.ts';
import type { Difference } from '../past/record.ts';
import { contextOf, gridOfWork, type Shelf, type Work } from '../work.ts';

/** What undo or redo would bring back, with the sentence and the time of the command that it is about. */
export interface Step {
  work: Work;
  text: Message;
  time: number;
  /** The plans that it changes. */
  planIds: number[];
}

/** A plan among those that it is linked to. States are read when they are asked for, by the id of any stored plan. */
export interface Chain {
  id: number;
  /** The nearest first. */
  earlier: number[];
  later: number[];
  workOf(id: number): Work;
  sceneOf(id: number): Scene;
  closedOf(id: number): ClosedMonth[];
  around(id: number): Chain;
  /** The states as they would be read once these were stored. */
  foresee(changes: Map<number, Work>): (id: number) => Work;
}

/** What is stored about a plan besides its state. Only the main process has it. */
export interface Archive {
  /** Throws, and says why, if there is none. */
  step(way: 'undo' | 'redo'): Step;
  version(id: number): Version;
  versions(): VersionSummary[];
  chain: Chain;
}

/** All that a command may know beside the state. */
export interface Scene {
  /** In milliseconds since 1970. */
  time: number;
  isPublished: boolean;
  /** The published roster, if it can be read. */
  published?: Draft | null;
  archive?: Archive;
  /** Where several plans are joined, the first day of each but the first. */
  edges?: IsoDate[];
}

const ID_LETTERS = 6;

/** One command's way from a state to the next. It changes copies, so the state that it began with stays as it is. */
export class Edit {
  readonly before: Work;
  readonly scene: Scene;
  readonly past: Past;
  draft: Draft | null;
  shelf: Shelf;
  /** Keeps the result as a version. */
  occasion?: Occasion;
  /** What the window tells the user. `true` is the journal's sentence. */
  notice?: Message | true;
  /** The roster answers the plan as the command leaves it, and so is not out of date. */
  answersPlan = false;
  /** The command changes terms that days have been worked under, so the user is asked for a date. */
  takesDate = false;
  /** The plan is replaced only from now on, and so are those that follow it. */
  keepsPast = false;
  /** A whole state that is taken as it is. */
  whole?: Work;
  /** By id, the other plans that the command changes by itself. */
  readonly others = new Map<number, Work>();
  /** The command makes or breaks a link. It has checked the past itself, and tells what it finds. */
  linking?: Linking;
  /** Says which changes to the past the command is meant to make. Others need the user's word. */
  corrects: (difference: Difference) => boolean = () => false;
  private readonly commandId: string;
  private changed?: Plan;
  private idCount = 0;

  constructor(before: Work, commandId: string, scene: Scene) {
    this.before = before;
    this.commandId = commandId;
    this.scene = scene;
    this.past = pastOf(before, scene.time, scene.isPublished);
    this.draft = before.draft;
    this.shelf = before.shelf;
  }

  /** The plan to change, which is copied when it is first asked for. To read, take `old`. */
  get plan(): Plan {
    return (this.changed ??= structuredClone(this.old));
  }

  set plan(plan: Plan) {
    this.changed = plan;
  }

  get changedPlan(): Plan | undefined {
    return this.changed;
  }

  get old(): Plan {
    return this.before.plan;
  }

  get context(): PlanContext {
    return contextOf(this.old);
  }

  get grid(): Grid {
    return gridOfWork(this.before);
  }

  get archive(): Archive {
    if (!this.scene.archive) throw new Error('only the main process can apply this command');
    return this.scene.archive;
  }

  /** `grid` lies over the plan as the command has left it so far. */
  setRoster(grid: Grid, madeFor = this.draft?.madeFor): void {
    const plan = this.changed ?? this.old;
    this.draft = { start: plan.start, ...toLines(plan, grid), madeFor };
  }

  correct(employee: string, from: IsoDate, to = from): void {
    const others = this.corrects;
    this.corrects = (one) => (one.employee === employee && from <= one.date && one.date <= to) || others(one);
  }

  /** The day on which new terms begin. It is undefined where they hold from the beginning. */
  termsFrom(asked: IsoDate | undefined, wereInUse = true): IsoDate | undefined {
    this.takesDate = wereInUse && this.past.firstUnworked > this.old.start;
    const from = asked ?? (this.takesDate ? this.past.firstUnworked : this.old.start);
    return from > this.old.start ? from : undefined;
  }

  /** Drawn from the command's id, so that the page and the main process come to the same. */
  readonly newId = (prefix: string): string => {
    const number = Number.parseInt(hashOf(`${this.idCount++} ${this.commandId}`));
    return prefix + number.toString(36).toUpperCase().padStart(ID_LETTERS, '0').slice(-ID_LETTERS);
  };

  nameOf(employee: string): string {
    return nameOf(withId(this.old.employees, employee));
  }

  cellOf({ employee, date }: { employee: string; date: IsoDate }): number {
    const { calendar } = this.context;
    const [row, day] = [this.context.employee(employee), calendar.dayOf(date)];
    if (row < 0 || day < 0 || day >= calendar.days) throw gone();
    return row * calendar.days + day;
  }

  dutyOf(shifts: string[]): number {
    const { alphabet } = this.context.calendar;
    const duty = alphabet.fromIds(shifts[0], shifts[1]);
    if (alphabet.members[duty].length !== shifts.length) throw gone();
    return duty;
  }
}

/** A command names something that another has removed or changed since. */
export function gone(): InputError {
  return new InputError(message('fault.gone'));
}

export function withId<Item extends { id: string }>(list: Item[] | undefined, id: string): Item {
  const item = list?.find((one) => one.id === id);
  if (!item) throw gone();
  return item;
}

/** The day from which something new holds, in a plan that has a past. */
export function firstNewDay({ past, old }: Edit): IsoDate | undefined {
  return past.firstUnworked > old.start ? past.firstUnworked : undefined;
}
