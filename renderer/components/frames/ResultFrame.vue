<script setup lang="ts">
import { FileSpreadsheet, TriangleAlert } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import type { ExportKind } from '../../../shared/tasks.ts';
import { useFiles } from '../../stores/files.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import EmptyState from './EmptyState.vue';
import ScreenFrame from './ScreenFrame.vue';
import WorkingBar from './WorkingBar.vue';

/** The frame of every screen that shows the roster: it says when there is none, or when it is out of date.
 * With `exports` as `own`, the screen brings its own way of exporting. */
defineProps<{ title: string; lead?: string; fill?: boolean; exports?: ExportKind | 'own' }>();
const roster = useRoster();
const files = useFiles();
const runs = useRuns();
</script>

<template>
  <ScreenFrame :title="title" :lead="lead" :fill="fill" wide>
    <template v-if="roster.exists" #status><slot name="status" /></template>
    <template v-if="roster.exists" #actions>
      <slot name="actions" />
      <button
        v-if="exports !== 'own'"
        :disabled="files.busy || runs.running"
        @click="files.exportAs(exports ?? 'workbook')"
      >
        <FileSpreadsheet />{{ t(exports ? 'export.excel' : 'export.whole') }}
      </button>
    </template>
    <template v-if="roster.exists">
      <WorkingBar v-if="runs.running" :text="t('roster.running')" @stop="runs.stop" />
      <p v-else-if="roster.stale" class="banner warn" role="status">
        <TriangleAlert />{{ t('roster.stale') }}
        <span class="push" />
        <RouterLink v-if="roster.needsMending" class="nowrap" :to="{ name: 'changes' }">{{
          t('changes.mend')
        }}</RouterLink>
        <RouterLink class="nowrap" :to="{ name: 'optimize' }">{{ t('optimize.again') }}</RouterLink>
      </p>
      <slot />
    </template>
    <EmptyState v-else :title="t('roster.none')" :text="t('roster.noneText')">
      <RouterLink class="button" :to="{ name: 'files' }">{{ t('import.title') }}</RouterLink>
      <button @click="roster.run({ kind: 'roster.start' })">{{ t('roster.byHand') }}</button>
      <RouterLink class="button primary" :to="{ name: 'optimize' }">{{ t('roster.goOptimize') }}</RouterLink>
    </EmptyState>
    <slot v-if="!roster.exists" name="without" />
  </ScreenFrame>
</template>
