import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { cut, partOf } from '../../shared/constraints/crop.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { withTimesOf } from '../../shared/report/change-lists.ts';
import { countChanges } from '../../shared/report/duty-text.ts';
import { faceOf, released } from '../../shared/report/handout.ts';
import { gridOfDraft, reasonsToPublish, type Version, type VersionSummary } from '../../shared/storage/versions.ts';
import { call, ignoreDamage } from '../api.ts';

export interface Source {
  /** 0 for no plan. */
  id(): number;
  /** Changes whenever there may be a new version. */
  news(): unknown;
  context(): PlanContext;
  grid(): Grid;
}

export interface Publication {
  /** Newest first. */
  list: ShallowRef<VersionSummary[]>;
  published: ShallowRef<Version | undefined>;
  publishedGrid: ComputedRef<Grid | undefined>;
  /** The versions come a moment after the plan. */
  isRead: ComputedRef<boolean>;
  /** How many cells of the draft differ from the published roster. */
  unpublished: ComputedRef<number | undefined>;
  /** Whether the hand-outs of the published roster are those that the draft would give. */
  isPublished: ComputedRef<boolean>;
  reasons: ComputedRef<ReturnType<typeof reasonsToPublish>>;
}

/** One plan's versions, and how its draft stands to the published one. */
export function usePublication(source: Source): Publication {
  const list = shallowRef<VersionSummary[]>([]);
  const published = shallowRef<Version>();
  const readFor = shallowRef<number>();
  const isRead = computed(() => readFor.value === source.id());
  const whole = computed(source.context);
  const plan = computed(() => whole.value.plan);
  const publishedGrid = computed(() => published.value && gridOfDraft(plan.value, published.value.draft));
  const publishedFace = computed(() => published.value && faceOf(new PlanContext(released(published.value.plan))));
  /** The days that are published. A change to the draft after them is nothing to tell anyone. */
  const out = computed(() => (plan.value.releasedUntil ? new PlanContext(released(plan.value)) : whole.value));
  const face = computed(() => faceOf(out.value));
  const publishedTimes = computed(() => published.value && withTimesOf(out.value.plan, published.value.plan));
  const unpublished = computed(() => {
    const [context, grid] = [publishedTimes.value, publishedGrid.value];
    if (!context || !grid) return undefined;
    const problem = { calendar: whole.value.calendar, employees: plan.value.employees.length, constraints: [] };
    const part = partOf(problem, out.value.calendar.within());
    const [was, is] = [grid, source.grid()].map((one) => cut(problem, one, part));
    return countChanges({ context, grid: was }, { context: out.value, grid: is });
  });

  watch(
    [source.id, source.news],
    async ([planId], _before, onCleanup) => {
      let isCurrent = true;
      onCleanup(() => (isCurrent = false));
      if (readFor.value !== planId) [list.value, published.value] = [[], undefined];
      if (!planId) return;
      const versions = await call('versions.list', { planId });
      const latest = versions.find(({ kind }) => kind === 'published');
      const version =
        latest?.id === published.value?.id
          ? published.value
          : latest && (await call('versions.get', { id: latest.id }).catch(ignoreDamage));
      if (isCurrent) [list.value, published.value, readFor.value] = [versions, version, planId];
    },
    { immediate: true },
  );

  return {
    ...{ list, published, publishedGrid, isRead, unpublished },
    isPublished: computed(() => unpublished.value === 0 && face.value === publishedFace.value),
    reasons: computed(() => reasonsToPublish(list.value)),
  };
}
