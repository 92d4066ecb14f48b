import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { cut, partOf } from '../../shared/constraints/crop.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { withTimesOf } from '../../shared/report/change-lists.ts';
import { countChanges } from '../../shared/report/duty-text.ts';
import { faceOf, released } from '../../shared/report/handout.ts';
import { gridOfDraft, reasonsToPublish, type Version, type VersionSummary } from '../../shared/storage/versions.ts';
import { call, ignoreDamage } from '../api.ts';
import { usePlan } from './plan.ts';
import { useRoster } from './roster.ts';

export const useVersions = defineStore('versions', () => {
  const plans = usePlan();
  const roster = useRoster();
  /** Newest first. */
  const list = shallowRef<VersionSummary[]>([]);
  const published = shallowRef<Version>();
  const readFor = shallowRef<number>();
  const publishedGrid = computed(() => published.value && gridOfDraft(plans.plan, published.value.draft));

  const publishedFace = computed(() => published.value && faceOf(new PlanContext(released(published.value.plan))));
  /** The days that are published. A change to the draft after them is nothing to tell anyone. */
  const out = computed(() =>
    plans.plan.releasedUntil ? new PlanContext(released(plans.plan)) : plans.problem.context,
  );
  const face = computed(() => faceOf(out.value));
  const publishedTimes = computed(() => published.value && withTimesOf(out.value.plan, published.value.plan));
  const unpublished = computed(() => {
    const [context, grid] = [publishedTimes.value, publishedGrid.value];
    const part = partOf(plans.problem, out.value.calendar.within());
    const [was, is] = [grid ?? roster.grid, roster.grid].map((one) => cut(plans.problem, one, part));
    return context && grid && countChanges({ context, grid: was }, { context: out.value, grid: is });
  });

  watch(
    () => [plans.id, plans.versionCount],
    async ([planId], _before, onCleanup) => {
      let isCurrent = true;
      if (readFor.value !== planId) [list.value, published.value] = [[], undefined];
      onCleanup(() => (isCurrent = false));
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
    list,
    published,
    publishedGrid,
    /** The versions come a moment after the plan. */
    isRead: computed(() => readFor.value === plans.id),
    /** How many cells of the draft differ from the published roster. */
    unpublished,
    /** Whether the hand-outs of the published roster are those that the draft would give. */
    isPublished: computed(() => unpublished.value === 0 && face.value === publishedFace.value),
    reasons: computed(() => reasonsToPublish(list.value)),
  };
});
