<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { formatMoment, say, t } from '../../../shared/messages/translate.ts';
import { isShortNotice } from '../../../shared/report/handout.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { commonPlan, gridOfDraft, type Version, type VersionSummary } from '../../../shared/storage/versions.ts';
import { call, ignoreDamage } from '../../api.ts';
import CommandPreview from '../../components/commands/CommandPreview.vue';
import PublishButton from '../../components/commands/PublishButton.vue';
import { usePreview } from '../../components/commands/use-preview.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import BeforeAfter from '../../components/findings/BeforeAfter.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import { useVersions } from '../../stores/versions.ts';
import JournalList from './JournalList.vue';

/** Stands for the draft among the ids of versions. */
const DRAFT = 0;
const SIDES = ['before', 'after'] as const;
const plans = usePlan();

const versions = useVersions();
const view = ref<'versions' | 'journal'>('versions');
const picked = ref<Partial<Record<(typeof SIDES)[number], number>>>({});
const restoring = ref<{ version: VersionSummary; withPlan: boolean }>();
const loaded = shallowRef<Pick<Version, 'plan' | 'draft'>[]>();

const numberOf = ({ id }: VersionSummary): number => versions.list.filter((other) => other.id <= id).length;
/** At first, what has changed since the roster was last handed out. */
const ids = computed(() => {
  const published = versions.list.filter(({ kind }) => kind === 'published');
  const isJustPublished = versions.list[0] === published[0] && versions.isPublished;
  const usual = published[isJustPublished ? 1 : 0] ?? versions.list[1] ?? versions.list[0];
  return { before: picked.value.before ?? usual?.id ?? DRAFT, after: picked.value.after ?? DRAFT };
});

watchEffect(async (onCleanup) => {
  let isCurrent = true;
  onCleanup(() => (isCurrent = false));
  const draft = { plan: plans.plan, draft: plans.draft ?? { start: plans.plan.start, roster: {} } };
  const both = await Promise.all(
    SIDES.map((side) =>
      ids.value[side] === DRAFT
        ? Promise.resolve(draft)
        : call('versions.get', { id: ids.value[side] }).catch(ignoreDamage),
    ),
  );
  if (isCurrent) loaded.value = both.flatMap((one) => one ?? []);
});

const comparison = computed(() => {
  if (loaded.value?.length !== SIDES.length) return undefined;
  const plan = commonPlan(loaded.value[0].plan, loaded.value[1].plan);
  const [before, after] = loaded.value.map(({ draft }) => gridOfDraft(plan, draft));
  return { problem: compile(plan), before, after, earlier: loaded.value[0].plan };
});

const order = computed(
  (): Order | undefined =>
    restoring.value && {
      kind: 'version.restore',
      version: restoring.value.version.id,
      withPlan: restoring.value.withPlan,
    },
);
const foreseen = usePreview(() => order.value);

async function restore(): Promise<void> {
  const [chosen, confirmed] = [order.value, foreseen.value?.preview?.confirmation];
  restoring.value = undefined;
  if (chosen) await plans.run(chosen, confirmed);
}
</script>

<template>
  <ResultFrame :title="t('screen.versions')" :lead="t(view === 'journal' ? 'journal.lead' : 'versions.lead')">
    <template #actions><PublishButton /></template>
    <template #without
      ><h2>{{ t('journal.title') }}</h2>
      <JournalList
    /></template>
    <div>
      <SegmentedControl
        v-model="view"
        :label="t('screen.versions')"
        :options="[
          { value: 'versions', label: t('screen.versions') },
          { value: 'journal', label: t('journal.title') },
        ]"
      />
    </div>
    <JournalList v-if="view === 'journal'" />
    <div v-else class="card flush list">
      <table>
        <thead>
          <tr>
            <th v-for="side in SIDES" :key="side" class="centred">{{ t(`changes.${side}`) }}</th>
            <th>{{ t('versions.version') }}</th>
            <th>{{ t('versions.time') }}</th>
            <th v-if="plans.isPublished">{{ t('versions.user') }}</th>
            <th>{{ t('versions.reason') }}</th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="version in [undefined, ...versions.list]" :key="version?.id ?? DRAFT">
            <td v-for="side in SIDES" :key="side" class="centred side">
              <input
                type="radio"
                :name="side"
                :checked="ids[side] === (version?.id ?? DRAFT)"
                :aria-label="`${t(`changes.${side}`)}: ${version ? t('versions.number', { number: numberOf(version) }) : t('versions.draft')}`"
                @change="picked = { ...ids, [side]: version?.id ?? DRAFT }"
              />
            </td>
            <template v-if="version">
              <th scope="row" class="nowrap">
                {{ numberOf(version) }}
                <span class="badge" :class="{ good: version.id === versions.published?.id }">{{
                  t(`versionKind.${version.kind}`)
                }}</span>
              </th>
              <td class="nowrap muted">{{ formatMoment(version.createdAt) }}</td>
              <td v-if="plans.isPublished">{{ version.signature?.user }}</td>
              <td>
                {{ say(version.reason) }}
                <span v-if="version.undone" class="badge">{{ t('journal.undone') }}</span>
                <span v-if="isShortNotice(version.signature?.noticeDays)" class="badge warn">{{
                  t('versions.notice', { count: version.signature.noticeDays })
                }}</span>
              </td>
              <td class="figure">
                <button
                  class="link accent"
                  :aria-label="t('action.restoreIt', { name: t('versions.number', { number: numberOf(version) }) })"
                  @click="restoring = { version, withPlan: false }"
                >
                  {{ t('action.restore') }}
                </button>
              </td>
            </template>
            <th v-else scope="row" colspan="5">{{ t('versions.draftNow') }}</th>
          </tr>
        </tbody>
      </table>
    </div>
    <BeforeAfter v-if="comparison && view === 'versions'" v-bind="comparison" />
    <p v-else-if="loaded && view === 'versions'" class="banner warn">{{ t('fault.damagedValue') }}</p>
    <AppDialog
      v-if="restoring"
      :title="t('action.restoreIt', { name: t('versions.number', { number: numberOf(restoring.version) }) })"
      :lead="t('versions.restoreLead')"
      :width="620"
      @close="restoring = undefined"
    >
      <label class="check"><input v-model="restoring.withPlan" type="checkbox" />{{ t('versions.withPlan') }}</label>
      <CommandPreview :foreseen="foreseen" itemized />
      <template #actions>
        <button @click="restoring = undefined">{{ t('action.cancel') }}</button>
        <button class="primary" :disabled="!!foreseen?.faults" @click="restore">{{ t('action.restore') }}</button>
      </template>
    </AppDialog>
  </ResultFrame>
</template>

<style scoped>
.list {
  max-height: 250px;
}
.side {
  width: 64px;
}
</style>
