<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { emptyPlan, shiftSystem } from '../../../shared/editing/systems.ts';
import { GRID_USES, type GridUse } from '../../../shared/import/apply.ts';
import { itemKey } from '../../../shared/import/changes/change.ts';
import { guardApproved, guardSickness } from '../../../shared/import/changes/merge.ts';
import { surveyOf, type Survey } from '../../../shared/import/detect/propose.ts';
import { message } from '../../../shared/messages/message.ts';
import { formatDates, say, t } from '../../../shared/messages/translate.ts';
import { firstOpenDay } from '../../../shared/plan/duties/stretches.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { OpenedFile } from '../../../shared/tasks.ts';
import { addDays, weekdayOf } from '../../../shared/time/dates.ts';
import CommandPreview from '../../components/commands/CommandPreview.vue';
import { usePreview } from '../../components/commands/use-preview.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useClock } from '../../stores/clock.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import ChangeList from './ChangeList.vue';
import FormsPreview from './FormsPreview.vue';
import SheetPreview from './SheetPreview.vue';
import StaffPreview from './StaffPreview.vue';
import StartingRules from './StartingRules.vue';
import UseField from './UseField.vue';
import type { ImportResult, Target } from './result.ts';
import { useChanges } from './use-changes.ts';
import { recordEdition, useLastEdition } from './use-last-edition.ts';
import { isFileOf, usesOf } from './uses.ts';

const LISTED = 50;
const props = defineProps<{ files: OpenedFile[] }>();
const emit = defineEmits<{ close: [] }>();
const router = useRouter();
const plans = usePlan();
const clock = useClock();
const list = usePlanList();
const keepsPast = ref(true);
const hasPast = computed(() => !target.value.isNew && usePast().firstUnworked > plans.plan.start);
const preview = useTemplateRef<{ result: ImportResult; remember?(): Promise<null> }>('preview');

const [file] = props.files;
const stem = file.name.replace(/\.\w+$/, '').slice(0, 200);
const open = useRoute().params.id ? plans.plan : undefined;
const monday = addDays(clock.today, 7 - weekdayOf(clock.today));
const fresh = emptyPlan(stem, monday, addDays(monday, 55));

const surveys = new Map<Plan, Survey>();
function surveyFor(plan: Plan): Survey {
  const survey = surveys.get(plan) ?? surveyOf(file.sheets, plan, file.name);
  surveys.set(plan, survey);
  return survey;
}

const uses = usesOf(props.files, open, () => surveyFor(open ?? fresh));
const use = ref(uses[0]);
const gridUse = computed((): GridUse | undefined => GRID_USES.find((one) => one === use.value));
const target = computed((): Target => {
  if (open && use.value !== 'plan' && use.value !== 'copy') return { plan: open, isNew: false };
  return { plan: use.value === 'staffList' ? { ...fresh, ...shiftSystem('threeShifts') } : fresh, isNew: true };
});

const result = computed((): ImportResult => {
  const others =
    use.value === 'forms' ? [] : props.files.slice(1).map(({ name }) => message('import.oneAtATime', { name }));
  if (file.archive)
    return {
      archive: { ...file.archive, plan: { ...file.archive.plan, name: file.archive.plan.name || stem } },
      faults: [],
      skipped: others,
    };
  if (use.value === 'forms' && !open) return { faults: [message('fault.formNeedsPlan')], skipped: [] };
  const own = preview.value?.result ?? { faults: [], skipped: [] };
  return { ...own, skipped: [...others, ...own.skipped] };
});

/** A plan that is made from a spreadsheet has no rules yet, so they are a second step. */
const asksForRules = computed(() => target.value.isNew && !file.archive);
const choosingRules = ref(false);
const rules = useTemplateRef('rules');

/** A sheet is made sense of first, and its changes are a second step. */
const asksForChanges = computed(() => !target.value.isNew && !!gridUse.value);
const choosingChanges = ref(false);

const isOwn = !!open && isFileOf(file, open);
const app = open && { plan: open, draft: plans.work.draft };
const earlier = useLastEdition(open && !file.archive ? plans.id : undefined, file.name);
const picking = useChanges(
  () => {
    const { archive } = result.value;
    if (!app || !archive || target.value.isNew || (asksForChanges.value && !choosingChanges.value)) return undefined;
    const base = isOwn && use.value === 'replace' ? file.base : undefined;
    const guard = use.value === 'forms' ? guardApproved : base ? undefined : guardSickness;
    const questions = new Map(file.newcomers?.map((id) => [itemKey('employees', id), message('merge.newcomer')]));
    return { file: archive, app, base, guard, questions, earlier: gridUse.value && earlier.value };
  },
  () => (keepsPast.value ? usePast().firstUnworked : firstOpenDay(plans.plan, plans.plan.start)),
);
const faults = computed(() => [...result.value.faults, ...picking.outcome.faults]);

const basis = open && entryKey(open);
const order = computed((): Order | undefined => {
  const { state } = picking.outcome;
  if (!state || !basis || picking.taken.size === 0) return undefined;
  return { kind: 'file.import', file: file.name, basis, ...state, keepsPast: keepsPast.value };
});
const isReady = computed(() => (target.value.isNew ? !!result.value.archive : !!order.value && picking.open === 0));
const foreseen = usePreview(() => order.value);
const isImporting = ref(false);

function finish(): Promise<void> {
  isImporting.value = true;
  return bringIn().finally(() => (isImporting.value = false));
}

async function bringIn(): Promise<void> {
  const { archive } = result.value;
  if (!archive || !isReady.value) return;
  const { draft, versions } = archive;
  const plan = (await rules.value?.completed()) ?? archive.plan;
  const screen =
    { absences: 'absences', forms: 'absences', history: 'dates', staffList: 'team' }[String(use.value)] ??
    (draft || (order.value && plans.work.draft) ? 'roster' : 'team');
  await preview.value?.remember?.();
  const [{ dates }, { declined }] = [result.value, picking];
  let id = plans.id;
  if (order.value) {
    const seen = foreseen.value?.order === order.value ? foreseen.value.preview?.confirmation : undefined;
    if (!(await plans.run(order.value, seen))) return;
  } else {
    const createdAt = new Date(clock.time()).toISOString();
    const reason = message('sentence', { text: file.name });
    const first = draft && !versions ? [{ kind: 'imported' as const, reason, createdAt, plan, draft }] : versions;
    ({ id } = await list.create({ plan, draft, versions: first }));
  }
  if (dates) await recordEdition(id, file.name, { ...dates, declined });
  emit('close');
  await router.push({ name: screen, params: { id } });
}
</script>

<template>
  <AppDialog
    :title="t('import.title')"
    :lead="files.length > 1 ? t('import.files', { count: files.length }) : file.name"
    :width="file.archive && target.isNew ? 680 : gridUse && !choosingRules && !choosingChanges ? 1900 : 1080"
    :at-top="!target.isNew"
    @close="$emit('close')"
  >
    <StartingRules v-if="choosingRules && result.archive" ref="rules" :archive="result.archive" />
    <div :class="picking.comparison ? 'fitted' : 'stack'">
      <!-- Hidden and not removed, since the preview holds the user's corrections. -->
      <div v-show="!choosingRules && !choosingChanges" class="stack">
        <div v-if="!gridUse && uses.length > 1" class="row"><UseField v-model="use" :uses="uses" /></div>
        <p v-for="(warning, i) in file.archive?.warnings" :key="i" class="banner warn">{{ say(warning) }}</p>
        <p v-if="file.archive">
          {{
            use === 'replace' && isOwn
              ? ''
              : t(file.archive.draft ? 'import.withRoster' : 'import.planOnly', {
                  name: file.archive.plan.name || stem,
                  dates: formatDates(file.archive.plan.start, file.archive.plan.end),
                  people: t('team.count', { count: file.archive.plan.employees.length }),
                })
          }}
          <template v-if="use === 'replace'">{{
            t(!isOwn ? 'merge.otherPlan' : file.base ? 'merge.onlyEdits' : 'merge.noBase')
          }}</template>
        </p>
        <FormsPreview v-else-if="use === 'forms' && open" ref="preview" :files="files" :plan="open" />
        <StaffPreview
          v-else-if="use === 'staffList'"
          ref="preview"
          :file="file"
          :plan="target.plan"
          :lists-rows="target.isNew"
        />
        <SheetPreview v-else-if="gridUse" ref="preview" :survey="surveyFor(target.plan)" :use="gridUse"
          ><UseField v-model="use" :uses="uses"
        /></SheetPreview>
        <details v-if="result.skipped.length > 0">
          <summary>{{ t('import.skipped', { count: result.skipped.length }) }}</summary>
          <p v-for="(line, i) in result.skipped.slice(0, 10 * LISTED)" :key="i" class="small muted">{{ say(line) }}</p>
        </details>
      </div>
      <section v-if="faults.length > 0" class="banner bad faults" role="alert" tabindex="0">
        <p v-for="(fault, i) in faults.slice(0, LISTED)" :key="i">{{ say(fault) }}</p>
        <p v-if="faults.length > LISTED">{{ t('fault.more', { count: faults.length - LISTED }) }}</p>
      </section>
      <ChangeList
        v-if="picking.comparison"
        :picking="picking"
        :result="foreseen?.order === order ? foreseen?.preview?.work.plan : undefined"
      />
      <CommandPreview v-if="order" :foreseen="foreseen" counts-all />
    </div>
    <template #actions>
      <p v-if="result.open || picking.open" class="warn">{{ t('ask.first') }}</p>
      <label v-if="hasPast && picking.comparison" class="check"
        ><input v-model="keepsPast" type="checkbox" />{{
          t('past.kept', { date: { date: usePast().firstUnworked } })
        }}</label
      >
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button v-if="choosingRules || choosingChanges" @click="choosingRules = choosingChanges = false">
        {{ t('action.back') }}
      </button>
      <button
        v-if="(asksForRules && !choosingRules) || (asksForChanges && !choosingChanges)"
        class="primary"
        :disabled="!result.archive"
        @click="[choosingRules, choosingChanges] = [asksForRules, asksForChanges]"
      >
        {{ t('action.next') }}
      </button>
      <button v-else class="primary" :disabled="!isReady || isImporting" @click="finish">
        {{ t('import.title') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
/* The list gives way, so that what the import does to the past and to the cover is always in view. */
.fitted {
  display: flex;
  flex-direction: column;
  gap: 10px;
  max-height: calc(100vh - 188px);
}
.faults {
  display: block;
  flex: none;
  max-height: 120px;
  overflow: auto;
}
</style>
