import { message } from '../../messages/message.ts';
import type { ListName } from '../../plan/format/references.ts';
import type { Period } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { isIsoDate } from '../../time/dates.ts';
import { readName, type Mention } from './names.ts';
import { Reader, Unreadable, type RuleError } from './reader.ts';
import type { Body, Clauses, DayName, Duties, Statement } from './statement.ts';

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
const LONGEST_RUN = 60;

export interface ParsedRule {
  statement?: Statement;
  error?: RuleError;
  mentions: Mention[];
  reader: Reader;
}

/** Reads an own rule; docs/rules.md has the grammar. Any text gives a statement or an error that points at a word. */
export function parseRule(text: string, plan: Plan): ParsedRule {
  const parser = new Parser(text, plan);
  const { mentions, reader } = parser;
  try {
    return { statement: parser.statement(), mentions, reader };
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.problem, mentions, reader };
    throw error;
  }
}

class Parser {
  readonly reader: Reader;
  readonly mentions: Mention[] = [];
  private readonly plan: Plan;

  constructor(text: string, plan: Plan) {
    this.reader = new Reader(text);
    this.plan = plan;
  }

  statement(): Statement {
    const body = this.reader.accept('never') ? this.sequence() : this.count();
    const clauses: Clauses = {};
    while (this.clause(body, clauses));
    this.reader.expect({ hint: message('own.end') });
    if (!this.reader.atEnd) this.reader.fail();
    return { ...body, ...clauses };
  }

  private sequence(): Body {
    const steps = [this.duties()];
    while (steps.length < LONGEST_RUN && this.reader.accept('then')) steps.push(this.duties());
    return { kind: 'sequence', steps };
  }

  private count(): Body {
    const { reader } = this;
    const limits = this.limits();
    const place = reader.placeSince(0);
    const body = { ...limits, ...this.counted() };
    const numbers = [limits.min ?? 0, limits.max ?? 0];
    if ((limits.max ?? Infinity) < (limits.min ?? 0)) throw new Unreadable({ ...place, text: message('own.reversed') });
    if (body.kind !== 'hours' && !numbers.every(Number.isInteger))
      throw new Unreadable({ ...place, text: message('own.whole') });
    if (body.kind === 'run' && Math.max(...numbers) > LONGEST_RUN)
      throw new Unreadable({ ...place, text: message('fix.atMost', { limit: LONGEST_RUN }) });
    return body;
  }

  private limits(): { min?: number; max?: number } {
    const { reader } = this;
    if (reader.accept('atMost')) return { max: this.number() };
    if (reader.accept('atLeast')) return { min: this.number() };
    if (reader.accept('no')) return { max: 0 };
    if (reader.accept('exactly')) {
      const number = this.number();
      return { min: number, max: number };
    }
    if (!reader.accept('between')) reader.fail();
    const min = this.number();
    return reader.accept('and') ? { min, max: this.number() } : reader.fail();
  }

  private counted(): { kind: Exclude<Body['kind'], 'sequence'>; duties: Duties } {
    const { reader } = this;
    if (reader.accept('hours')) return { kind: 'hours', duties: reader.accept('of') ? this.duties() : [{}] };
    if (reader.accept('weekends')) return { kind: 'weekends', duties: reader.accept('with') ? this.duties() : [{}] };
    if (reader.accept('people')) return { kind: 'people', duties: reader.accept('with') ? this.duties() : [{}] };
    // “Days off” begins with the same word.
    if (!reader.find('off') && !this.isAtName() && reader.accept('workingDays'))
      return { kind: reader.accept('inARow') ? 'run' : 'days', duties: [{ only: 'work' }] };
    const duties = this.duties();
    return { kind: reader.accept('inARow') ? 'run' : 'duties', duties };
  }

  private duties(): Duties {
    return this.list('or', () => {
      const { reader } = this;
      const shift = this.name('shifts');
      if (shift) return { shifts: [shift] };
      if (reader.accept('duties')) return {};
      if (reader.accept('nights')) return { only: 'nights' as const };
      if (reader.accept('off')) return 'off' as const;
      if (reader.accept('work')) return { only: 'work' as const };
      if (reader.accept('onCall')) return { only: 'onCall' as const };
      return reader.accept('type') ? { types: [this.name('shiftTypes') ?? reader.fail()] } : reader.fail();
    });
  }

  /** Each clause may come once, in any order, where it has a meaning. */
  private clause({ kind }: Body, clauses: Clauses): boolean {
    const { reader } = this;
    if (!clauses.days && kind !== 'run' && kind !== 'weekends' && reader.accept('on')) {
      clauses.days = this.list('or', () => this.days()).flat();
    } else if (
      !clauses.period &&
      ['duties', 'days', 'hours', 'weekends'].includes(kind) &&
      (clauses.period = this.period())
    )
      return true;
    else if (!clauses.employees && reader.accept('for')) {
      const [employees, groups] = [(clauses.employees = [] as string[]), (clauses.groups = [] as string[])];
      this.list('and', () =>
        reader.accept('group')
          ? groups.push(this.name('groups') ?? reader.fail())
          : employees.push(this.name('employees') ?? reader.fail()),
      );
    } else if (!clauses.from && reader.accept('from')) clauses.from = this.date((date) => date <= (clauses.to ?? date));
    else if (!clauses.to && reader.accept('until')) clauses.to = this.date((date) => date >= (clauses.from ?? date));
    else return false;
    return true;
  }

  private period(): Period | undefined {
    const { reader } = this;
    if (reader.accept('per')) {
      const per =
        (['week', 'month', 'quarter', 'year', 'plan'] as const).find((name) => reader.accept(name)) ?? reader.fail();
      if (per !== 'week' || !reader.accept('averagedOver')) return { per };
      const length = this.length();
      return reader.accept('weeks') ? { per: 'average', length } : reader.fail();
    }
    if (!reader.accept('inAny')) return undefined;
    const length = this.length();
    return {
      length,
      per: reader.accept('days') ? 'days' : reader.accept('weeks') ? 'weeks' : reader.fail(),
    };
  }

  private days(): DayName[] {
    const { reader } = this;
    if (reader.accept('weekends')) return [6, 7];
    if (reader.accept('weekdays')) return [1, 2, 3, 4, 5];
    if (reader.accept('holidays')) return ['holiday'];
    const index = WEEKDAYS.findIndex((name) => reader.accept(name));
    return index < 0 ? reader.fail() : [index + 1];
  }

  private list<Item>(joiner: 'or' | 'and', item: () => Item): Item[] {
    const { reader } = this;
    const items = [item()];
    const other = joiner === 'or' ? 'and' : 'or';
    while (!reader.find('then') && (reader.accept(joiner) || reader.skip(reader.find(other) || reader.match(','))))
      items.push(item());
    return items;
  }

  private isAtName(): boolean {
    const { position } = this.reader;
    const isName = readName(this.reader, this.plan, 'shifts', []) !== undefined;
    this.reader.position = position;
    return isName;
  }

  private name(list: ListName): string | undefined {
    return readName(this.reader, this.plan, list, this.mentions);
  }

  private number(): number {
    return this.reader.value(message('own.number'), (text) =>
      /^\d{1,5}([.,]\d{1,2})?$/.test(text) ? Number(text.replace(',', '.')) : undefined,
    );
  }

  private length(): number {
    return this.reader.value(message('own.length'), (text) =>
      /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 366 ? Number(text) : undefined,
    );
  }

  private date(isInOrder: (date: string) => boolean): string {
    const date = this.reader.value(message('own.date'), (text) => {
      const iso = text.replace(/^(\d\d?)\.(\d\d?)\.(\d{4})$/, (_, day: string, month: string, year: string) =>
        [year, month.padStart(2, '0'), day.padStart(2, '0')].join('-'),
      );
      return isIsoDate(iso) ? iso : undefined;
    });
    if (!isInOrder(date))
      throw new Unreadable({ ...this.reader.placeSince(this.reader.position - 1), text: message('own.datesReversed') });
    return date;
  }
}
