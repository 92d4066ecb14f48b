<script setup lang="ts">
import { computed, ref } from 'vue';
import { leastRelease } from '../../../shared/editing/past/boundary.ts';
import { gridOfWork } from '../../../shared/editing/work.ts';
import { faultsOf, InputError, message } from '../../../shared/messages/message.ts';
import { formatDate, formatParam, say, t } from '../../../shared/messages/translate.ts';
import { isShortNotice, NOTICE_DAYS, noticeOf } from '../../../shared/report/handout.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { objectionsTo } from '../../../shared/report/verdict/headline.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { addDays, latest } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import { call } from '../../api.ts';
import { useClock } from '../../stores/clock.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import DateField from '../fields/DateField.vue';
import FolderField from '../fields/FolderField.vue';
import FormField from '../fields/FormField.vue';
import SelectField from '../fields/SelectField.vue';
import BreachLinks from '../findings/BreachLinks.vue';
import VerdictBadges from '../findings/VerdictBadges.vue';
import AppDialog from '../frames/AppDialog.vue';

const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const versions = useVersions();
const notices = useNotices();
const list = usePlanList();
const note = ref('');
/** Linked plans with changes of their own, such as the other half of a sick call. They go out too, unless unticked. */
const { behind } = versions;
const withLinked = ref(true);
const linked = computed(() => (withLinked.value ? behind : []));
const linkedObjections = computed(() =>
  linked.value.flatMap(({ work }) => objectionsTo(verdictOf(compile(work.plan), gridOfWork(work)), useClock().now)),
);
const folder = ref('');
const planId = plans.id;
const settingOf = (id: number): string => `handoutFolder.${id}`;
const { published } = versions;
const { plan } = plans;
const { today } = useClock();
const least = leastRelease(plan, { today });
const monthEnds = plans.problem.calendar
  .months()
  .map(({ to }) => plans.problem.calendar.dates[to])
  .filter((date) => date >= least);
/** Where nothing else is new, the manager has come to release the next month. */
const usual =
  versions.isPublished && behind.length === 0
    ? monthEnds.find((date) => date > (plan.releasedUntil ?? plan.end))
    : plan.releasedUntil;
const until = ref(latest(usual ?? plan.end, least));
const choices = computed(() =>
  [...new Set([...monthEnds, until.value])].sort().map((value) => ({
    value,
    label: value === plan.end ? t('release.all') : formatDate(value, 'date'),
  })),
);
/** The shortest of all that goes out, if it is too short. */
const shortNotice = computed(() => {
  const own = { plan: { ...plan, releasedUntil: until.value }, grid: roster.grid };
  const all = [
    ...(published ? [{ was: published, is: own }] : []),
    ...linked.value.map(({ published, work }) => ({ was: published, is: { plan: work.plan, grid: gridOfWork(work) } })),
  ].map(({ was, is }) => noticeOf({ plan: was.plan, grid: gridOfDraft(is.plan, was.draft) }, is, today));
  return all
    .filter(isShortNotice)
    .sort((a, b) => a - b)
    .at(0);
});
const needsReason = computed(
  () =>
    (!!published && !versions.isPublished && versions.reasons.length === 0) ||
    linked.value.some((one) => !one.hasReason),
);
const lacksReason = computed(() => needsReason.value && versions.reasons.length === 0 && !note.value);
const verdict = computed(() => roster.verdictUntil(until.value));
const objections = computed(() => objectionsTo(verdict.value, plans.isPublished ? useClock().now : undefined));
const isClean = computed(() => objections.value.length + linkedObjections.value.length === 0);
const reasons = computed(() =>
  (['law', 'musts', 'open', 'exceptions'] as const).flatMap((kind) => verdict.value[kind]),
);
/** Those of the past were told when they could still be helped. */
function isAhead({ from, to }: DayRange): boolean {
  const { dates } = plans.problem.calendar;
  return dates[from] <= until.value && (!published || today <= dates[to]);
}
const doubts = computed(() => [
  ...verdict.value.notes.map(({ text }) => text),
  ...verdict.value.doubts.filter(isAhead).map((doubt) => describeBreach(plans.problem, roster.grid, doubt)),
]);
const loading = loadFolder();

/** A plan that has none yet hands out to the folder of one that it is linked to. */
async function loadFolder(): Promise<void> {
  for (const id of [planId, ...plans.links.map((link) => link.id)]) {
    const stored = await call('settings.get', { name: settingOf(id) });
    if (typeof stored === 'string' && (stored || id === planId)) return void (folder.value ||= stored);
  }
}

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
  const reason = note.value || formatParam(versions.reasons);
  const isOwnNew =
    !versions.isPublished || until.value !== (plan.releasedUntil ?? plan.end) || linked.value.length === 0;
  const [isDone] = await Promise.all([
    !isOwnNew || plans.run({ kind: 'roster.publish', note: note.value, until: until.value }),
    loading,
  ]);
  emit('close');
  if (!isDone) return;
  for (const { id, work, hasReason } of linked.value) {
    const { releasedUntil } = work.plan;
    await list.publish(
      id,
      hasReason ? note.value : reason.slice(0, 200),
      releasedUntil && latest(releasedUntil, leastRelease(work.plan, { today })),
    );
  }
  if (linked.value.length > 0)
    notices.tell(t('release.withLinked', { names: linked.value.map(({ work }) => work.plan.name) }));
  // Linked plans share one page, so they share its folder.
  for (const id of new Set([planId, ...plans.chain]))
    await call('settings.set', { name: settingOf(id), value: folder.value });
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
    <div v-if="least < plan.end" class="stack tight">
      <div class="row bottom">
        <FormField v-slot="{ label }" :label="t('release.label')"
          ><SelectField :value="until" :label="label" :options="choices" @update="until = $event"
        /></FormField>
        <DateField :value="until" :label="t('release.day')" :min="least" :max="plan.end" @update="until = $event" />
      </div>
      <p v-if="until < (published ? (plan.releasedUntil ?? plan.end) : '')" class="banner warn">
        {{ t('release.takesBack', { when: { date: addDays(until, 1), to: plan.releasedUntil ?? plan.end } }) }}
      </p>
      <p v-else-if="until < plan.end" class="muted small">{{ t('release.lead') }}</p>
    </div>
    <section v-if="objections.length > 0" class="stack tight" role="alert">
      <h3>{{ t('publish.notGreen') }}</h3>
      <div class="row tight"><VerdictBadges :statements="objections" /></div>
      <div v-if="reasons.length > 0" class="reasons small" tabindex="0">
        <BreachLinks :problem="plans.problem" :breaches="reasons" @follow="$emit('close')" />
      </div>
      <p v-if="verdict.exceptions.length > 0" class="muted small">
        {{ t('exception.published', { count: verdict.exceptions.length }) }}
      </p>
    </section>
    <section v-if="doubts.length > 0" class="stack tight">
      <h3>{{ t('summary.doubts', { count: doubts.length }) }}</h3>
      <ul class="reasons doubts stack tight small" tabindex="0">
        <li v-for="(text, i) in doubts" :key="i">{{ say(text) }}</li>
      </ul>
    </section>
    <label v-if="behind.length > 0" class="check"
      ><input v-model="withLinked" type="checkbox" />{{
        t('release.alsoLinked', { names: behind.map(({ work }) => work.plan.name) })
      }}</label
    >
    <div v-if="linkedObjections.length > 0" class="row tight"><VerdictBadges :statements="linkedObjections" /></div>
    <p v-if="shortNotice !== undefined" class="banner warn">
      {{ t('publish.shortNotice', { count: shortNotice, limit: NOTICE_DAYS }) }}
    </p>
    <FormField :label="t((published && !versions.isPublished) || needsReason ? 'publish.why' : 'versions.note')"
      ><input
        v-model.trim="note"
        type="text"
        maxlength="200"
        :placeholder="formatParam(versions.reasons)"
        @keydown.enter.prevent="isClean && publish()"
    /></FormField>
    <FolderField :value="folder" :label="t('publish.folder')" @update="folder = $event" />
    <template #actions>
      <span v-if="lacksReason" class="muted small">{{ t('publish.needsReason') }}</span>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="lacksReason" @click="publish">
        {{ t(isClean ? 'versions.publish' : 'publish.anyway') }}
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
