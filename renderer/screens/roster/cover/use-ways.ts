import { computed, onScopeDispose, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { lastDayOf } from '../../../../shared/editing/chain/reach.ts';
import type { PlanEvent } from '../../../../shared/editing/events.ts';
import { Ways, type Choices, type Circumstances, type Way } from '../../../../shared/editing/ways.ts';
import { sum } from '../../../../shared/numbers.ts';
import { totalLength } from '../../../../shared/time/clock.ts';
import { useNeighbours } from '../../../stores/neighbours.ts';
import { useTask } from '../../../stores/tasks.ts';

export const SEARCH_SECONDS = 30;

export const WAY_KINDS = ['lawful', 'exception', 'open'] as const;
export type WayKind = (typeof WAY_KINDS)[number];

export interface WaysOut {
  ways: ComputedRef<Ways | undefined>;
  choices: ShallowRef<Choices>;
  found: ComputedRef<Partial<Record<WayKind, Way>>>;
  /** Whether the solver was asked, since no small way keeps every must, and is still at it. */
  isSought: ComputedRef<boolean>;
  isSearching: ComputedRef<boolean>;
}

/** The ways out of some events, for as long as a dialog is open. The small ones are there at once. */
export function useWays(events: () => PlanEvent[] | undefined, circumstances: () => Circumstances): WaysOut {
  const neighbours = useNeighbours();
  const task = useTask('repair');
  const choices = shallowRef<Choices>(new Map());
  const ways = computed(() => {
    const own = events();
    const { problem, grid } = neighbours.spanning(lastDayOf(own ?? []));
    return own && new Ways(problem, grid, own, circumstances());
  });
  const small = computed(() => ways.value?.smallWays(choices.value));
  const search = computed(() => (small.value && !small.value.lawful ? ways.value?.search(choices.value) : undefined));
  const searched = computed(() => {
    const proposal = search.value && task.input.value === search.value.input && task.findings.value?.proposals.at(0);
    const [way, open] = [proposal ? search.value?.wayOf(proposal) : undefined, small.value?.open];
    if (!way || way.breaches.length > 0 || !open) return undefined;
    return open.breaches.length > 0 || openMinutes(way) < openMinutes(open) ? way : undefined;
  });

  watch(search, (asked) => (asked ? task.start(asked.input, SEARCH_SECONDS) : task.forget()), { immediate: true });
  onScopeDispose(() => void (task.input.value === search.value?.input && task.forget()));

  return {
    ways,
    choices,
    found: computed(() => ({ ...small.value, lawful: small.value?.lawful ?? searched.value })),
    isSought: computed(() => !!search.value),
    isSearching: computed(() => !!search.value && task.running.value),
  };
}

function openMinutes({ open }: Way): number {
  return sum(open.map(({ parts }) => totalLength(parts)));
}
