import { fold } from '../../messages/typed-text.ts';
import { rowNames } from '../../plan/names.ts';
import { daysBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import type { Known } from '../cells/likeness.ts';
import { inAnyOrder } from '../cells/plan-words.ts';
import { isVacancy } from '../cells/words.ts';
import { NEW_PERSON, NOBODY, SAME_AS, type Certainty } from '../description.ts';
import type { ChosenBlock } from '../layout/choose-blocks.ts';
import type { Block, Person } from './entry.ts';

export interface Name extends Person {
  /** An employee's id, NEW_PERSON, NOBODY, or SAME_AS and another name. */
  who: string;
  certainty: Certainty;
}

/** Beyond this, a file's names are not compared with each other. */
const MOST_COMPARED = 600;

/** By its spelling, each name of the blocks with who it is taken for. */
export function namesOf(blocks: Block[], { plan, findPerson }: Known, chosen: Map<string, string>): Map<string, Name> {
  const people = new Map<string, Person>();
  for (const [name, person] of blocks.flatMap((block) => [...block.people])) {
    const earlier = people.get(name);
    people.set(name, earlier ? { ...earlier, dates: new Set([...earlier.dates, ...person.dates]) } : person);
  }
  const all = [...people].sort(
    ([a, one], [b, other]) => Number(isMixedCase(b)) - Number(isMixedCase(a)) || other.dates.size - one.dates.size,
  );
  const spellings = Map.groupBy(
    all.map(([name]) => name),
    inAnyOrder,
  );
  const present = new Set(all.map(([name]) => findPerson(name)));
  const own = rowNames(plan.employees);

  const guess = (name: string, { dates }: Person): Pick<Name, 'who' | 'certainty'> => {
    if (findPerson(name) >= 0) return { who: plan.employees[findPerson(name)].id, certainty: 'read' };
    if (isVacancy(name)) return { who: NOBODY, certainty: 'guessed' };
    const [usual] = spellings.get(inAnyOrder(name)) ?? [];
    if (usual !== name) return { who: SAME_AS + usual, certainty: 'read' };
    const compared = all.length + own.length <= MOST_COMPARED;
    const member = compared ? own.findIndex((other, row) => !present.has(row) && isAlike(name, other)) : -1;
    if (member >= 0) return { who: plan.employees[member].id, certainty: 'open' };
    // Two who are named on one day are two people.
    const twin =
      compared &&
      all
        .slice(
          0,
          all.findIndex(([other]) => other === name),
        )
        .find(([other, person]) => isAlike(name, other) && ![...dates].some((date) => person.dates.has(date)));
    if (twin) return { who: SAME_AS + twin[0], certainty: 'open' };
    return { who: NEW_PERSON, certainty: plan.employees.length > 0 ? 'guessed' : 'read' };
  };
  const stands = (name: string, who: string): boolean => {
    if (who === NEW_PERSON) return findPerson(name) < 0;
    return (
      who === NOBODY ||
      (who.startsWith(SAME_AS) ? people.has(who.slice(1)) : plan.employees.some(({ id }) => id === who))
    );
  };
  return new Map(
    [...people].map(([name, person]) => {
      const said = chosen.get(name);
      // The spelling that this one was merged into may be the plan's by now.
      const who = said?.startsWith(SAME_AS) ? (plan.employees[findPerson(said.slice(1))]?.id ?? said) : said;
      return [
        name,
        { ...person, ...(who !== undefined && stands(name, who) ? { who, certainty: 'read' } : guess(name, person)) },
      ];
    }),
  );
}

/** The spelling under which a name is finally imported. */
export function mainName(names: Map<string, Name>, name: string): string {
  for (let steps = 0; names.get(name)?.who.startsWith(SAME_AS) && steps < names.size; steps++)
    name = names.get(name)?.who.slice(1) ?? name;
  return name;
}

const isMixedCase = (name: string): boolean => /^\p{Lu}.*\p{Ll}/u.test(name);

/** One slip of the hand apart, or one with a remark or an initial where the other has the word. */
function isAlike(one: string, other: string): boolean {
  const [a, b] = [one, other]
    .map((name) => fold(name.replace(/\s*\(.*\)|[*?]+$/g, '')))
    .sort((x, y) => x.length - y.length);
  if (a === b) return true;
  if (a.length < 5 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  const [short, long] = [a, b].map((name) => name.split(/[\s,.]+/).filter(Boolean));
  if (
    short.some((word) => word.length > 2 && long.includes(word)) &&
    short.every((word) => long.some((whole) => whole.startsWith(word)))
  )
    return true;
  let [start, end] = [0, 0];
  while (start < a.length && a[start] === b[start]) start++;
  while (end < a.length - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [restA, restB] = [a, b].map((name) => name.slice(start, name.length - end));
  return restB.length <= 1 || (restB.length === 2 && restA === restB[1] + restB[0]);
}

export interface Stay {
  joins?: IsoDate;
  leaves?: IsoDate;
}

/** Shorter gaps are more often a week's leave. */
const SHORTEST_GAP = 21;

/** By name, the newcomers whom the first or the last tables of their colleagues do not list. */
export function staysOf(blocks: ChosenBlock[], names: Map<string, Name>): Map<string, Stay> {
  const stays = new Map<string, Stay>();
  const tables = blocks
    .filter(({ layout }) => layout.endsWith('person'))
    .map(({ from, to, people }) => ({
      from,
      to,
      people: new Set([...people.keys()].map((name) => mainName(names, name))),
    }));
  for (const [name, { who }] of tables.length > 1 ? names : []) {
    const own = tables.filter(({ people }) => people.has(name));
    if (who !== NEW_PERSON || own.length === 0 || own.length === tables.length) continue;
    const related = tables.filter(({ people }) => own.some((table) => !table.people.isDisjointFrom(people)));
    const [first, start] = [own, related].map((some) => earliest(...some.map(({ from }) => from)));
    const [last, end] = [own, related].map((some) => latest(...some.map(({ to }) => to)));
    const stay = {
      ...(daysBetween(start, first) >= SHORTEST_GAP && { joins: first }),
      ...(daysBetween(last, end) >= SHORTEST_GAP && { leaves: last }),
    };
    if (stay.joins ?? stay.leaves) stays.set(name, stay);
  }
  return stays;
}
