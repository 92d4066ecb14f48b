<script setup lang="ts">
import { computed, ref } from 'vue';
import { faultsOf, InputError, message } from '../../../shared/messages/message.ts';
import { formatParam, say, t } from '../../../shared/messages/translate.ts';
import { isShortNotice, NOTICE_DAYS, noticeOf } from '../../../shared/report/handout.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { objectionsTo } from '../../../shared/report/verdict/headline.ts';
import { call } from '../../api.ts';
import { useClock } from '../../stores/clock.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import FolderField from '../fields/FolderField.vue';
import FormField from '../fields/FormField.vue';
import BreachLinks from '../findings/BreachLinks.vue';
import VerdictBadges from '../findings/VerdictBadges.vue';
import AppDialog from '../frames/AppDialog.vue';

const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const versions = useVersions();
const notices = useNotices();
const note = ref('');
const folder = ref('');
const planId = plans.id;
const setting = `handoutFolder.${planId}`;
const { published, publishedGrid } = versions;
const noticeDays =
  published &&
  publishedGrid &&
  noticeOf({ plan: published.plan, grid: publishedGrid }, { plan: plans.plan, grid: roster.grid }, useClock().today);
const lacksReason = computed(() => !!published && versions.reasons.length === 0 && !note.value);
const objections = computed(() => objectionsTo(roster.verdict, roster.passedAt));
const reasons = computed(() =>
  (['law', 'musts', 'open', 'exceptions'] as const).flatMap((kind) => roster.verdict[kind]),
);
const doubts = computed(() => [
  ...roster.verdict.notes.map(({ text }) => text),
  ...roster.verdict.doubts.map((doubt) => describeBreach(plans.problem, roster.grid, doubt)),
]);
const loading = call('settings.get', { name: setting }).then(
  (stored) => (folder.value ||= typeof stored === 'string' ? stored : ''),
);

let isPublishing = false;

async function handOut(): Promise<void> {
  try {
    await call('files.handOut', { planId, folder: folder.value });
    notices.tell(t('publish.written', { folder: folder.value }));
  } catch (error) {
    const isUnreachable = faultsOf(error)[0].key === 'fault.unreachable';
    const faults = [message(isUnreachable ? 'publish.noneWritten' : 'publish.notWritten'), ...faultsOf(error)];
    notices.fail(new InputError(faults), { label: t('action.retry'), run: handOut });
  }
}

async function publish(): Promise<void> {
  if (lacksReason.value || isPublishing) return;
  isPublishing = true;
  const [isDone] = await Promise.all([plans.run({ kind: 'roster.publish', note: note.value }), loading]);
  emit('close');
  if (!isDone) return;
  await call('settings.set', { name: setting, value: folder.value });
  if (folder.value) await handOut();
}
</script>

<template>
  <AppDialog
    :title="t('versions.publish')"
    :lead="t('versions.publishLead')"
    :width="reasons.length + doubts.length > 0 ? 720 : 560"
    @close="$emit('close')"
  >
    <section v-if="objections.length > 0" class="stack tight" role="alert">
      <h3>{{ t('publish.notGreen') }}</h3>
      <div class="row tight"><VerdictBadges :statements="objections" /></div>
      <div v-if="reasons.length > 0" class="reasons small" tabindex="0">
        <BreachLinks :problem="plans.problem" :breaches="reasons" @follow="$emit('close')" />
      </div>
      <p v-if="roster.verdict.exceptions.length > 0" class="muted small">
        {{ t('exception.published', { count: roster.verdict.exceptions.length }) }}
      </p>
    </section>
    <section v-if="doubts.length > 0" class="stack tight">
      <h3>{{ t('summary.doubts', { count: doubts.length }) }}</h3>
      <ul class="reasons doubts stack tight small" tabindex="0">
        <li v-for="(text, i) in doubts" :key="i">{{ say(text) }}</li>
      </ul>
    </section>
    <p v-if="isShortNotice(noticeDays)" class="banner warn">
      {{ t('publish.shortNotice', { count: noticeDays, limit: NOTICE_DAYS }) }}
    </p>
    <FormField :label="t(published ? 'publish.why' : 'versions.note')"
      ><input
        v-model.trim="note"
        type="text"
        maxlength="200"
        :placeholder="formatParam(versions.reasons)"
        @keydown.enter.prevent="objections.length === 0 && publish()"
    /></FormField>
    <FolderField :value="folder" :label="t('publish.folder')" @update="folder = $event" />
    <template #actions>
      <span v-if="lacksReason" class="muted small">{{ t('publish.needsReason') }}</span>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="lacksReason" @click="publish">
        {{ t(objections.length > 0 ? 'publish.anyway' : 'versions.publish') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.reasons {
  max-height: 190px;
  padding: 6px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  overflow: auto;
}
.doubts {
  max-height: 130px;
}
</style>
