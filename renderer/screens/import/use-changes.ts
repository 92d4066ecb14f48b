import { computed, shallowRef, watch } from 'vue';
import type { Change, State } from '../../../shared/import/changes/change.ts';
import { changesFrom, feasible, withChanges, type Comparing } from '../../../shared/import/changes/merge.ts';
import { faultsOf, type Message } from '../../../shared/messages/message.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import type { Edition } from './use-last-edition.ts';

/** A file, beside the state that it is imported into. */
export interface Comparison extends Comparing {
  file: State;
  app: State;
  earlier?: Edition;
}

/** The changes of an import while the user picks among them. */
export interface Picking {
  readonly comparison: Comparison | undefined;
  readonly changes: Change[];
  readonly taken: Set<Change>;
  /** The changes that the user must decide on, whether they have or not. */
  readonly asked: Change[];
  /** Those where the sheet is as it was, and the app is not. They are not ticked at first. */
  readonly undoing: Set<Change>;
  /** For the record of this edition. */
  readonly declined: string[];
  readonly open: number;
  readonly outcome: { state?: State; faults: Message[] };
  /** The first day that may change. */
  readonly from: IsoDate;
  isLocked(change: Change): boolean;
  /** It may still not be taken, for lack of a change that it needs. */
  isChosen(change: Change): boolean;
  answerTo(change: Change): boolean | undefined;
  set(changes: Change[], isTaken: boolean): void;
  /** The keys of changes that `plan` does not wholly have, since its worked days were kept. */
  lackingIn(plan: Plan): Set<string>;
}

const MOST_DECLINED = 2000;

const digestOf = ({ key, text }: Change): string => entryKey([key, text]);

export function useChanges(compared: () => Comparison | undefined, from: () => IsoDate): Picking {
  const comparison = computed(compared);
  const changes = computed(() =>
    comparison.value ? changesFrom(comparison.value.file, comparison.value.app, comparison.value) : [],
  );
  const answers = shallowRef(new Map<string, boolean>());
  watch(changes, () => (answers.value = new Map()));
  const isLocked = ({ isOfRecord, dates }: Change): boolean =>
    !!isOfRecord && !!dates && dates.to < from() && dates.from >= (comparison.value?.app.plan.start ?? '');
  const undoing = computed(() => {
    const { file, app, earlier } = comparison.value ?? {};
    if (!file || !app || !earlier) return new Set<Change>();
    const edited = new Set(changesFrom(file, app, { base: earlier.state }).map(({ key }) => key));
    const declined = new Set(earlier.declined);
    const wasThere = ({ isOfRecord, dates }: Change): boolean =>
      !!isOfRecord && !!dates && dates.from <= earlier.to && earlier.from <= dates.to;
    const isOld = (change: Change): boolean => !edited.has(change.key) || declined.has(digestOf(change));
    return new Set(
      changes.value.filter((change) => wasThere(change) && !change.question && !isLocked(change) && isOld(change)),
    );
  });
  const isChosen = (change: Change): boolean =>
    !isLocked(change) && (answers.value.get(change.key) ?? !(change.question || undoing.value.has(change)));
  const taken = computed(() => new Set(feasible(changes.value, isChosen)));
  const asked = computed(() => changes.value.filter((change) => change.question && !isLocked(change)));
  const outcome = computed((): Picking['outcome'] => {
    try {
      return { state: comparison.value && withChanges(comparison.value.app, changes.value, isChosen), faults: [] };
    } catch (error) {
      return { faults: faultsOf(error) };
    }
  });
  return {
    get comparison() {
      return comparison.value;
    },
    get changes() {
      return changes.value;
    },
    get taken() {
      return taken.value;
    },
    get asked() {
      return asked.value;
    },
    get undoing() {
      return undoing.value;
    },
    get declined() {
      return changes.value
        .filter((change) => !isChosen(change) && !isLocked(change))
        .slice(0, MOST_DECLINED)
        .map(digestOf);
    },
    get open() {
      return asked.value.filter(({ key }) => !answers.value.has(key)).length;
    },
    get outcome() {
      return outcome.value;
    },
    get from() {
      return from();
    },
    isLocked,
    isChosen,
    answerTo: ({ key }) => answers.value.get(key),
    set(own, isTaken) {
      answers.value = new Map([...answers.value, ...own.map(({ key }) => [key, isTaken] as const)]);
    },
    lackingIn(plan) {
      const wanted = outcome.value.state?.plan;
      return new Set(wanted && changesFrom({ plan: wanted }, { plan }).map(({ key }) => key));
    },
  };
}
