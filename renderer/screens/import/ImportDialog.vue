<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { emptyPlan, shiftSystem } from '../../../shared/editing/systems.ts';
import { GRID_USES, type GridUse } from '../../../shared/import/apply.ts';
import { correctionsSchema } from '../../../shared/import/description.ts';
import { surveyOf, type Survey } from '../../../shared/import/detect/propose.ts';
import { isForm } from '../../../shared/import/forms.ts';
import { readSurvey } from '../../../shared/import/reading.ts';
import { hasStaffList } from '../../../shared/import/staff-list.ts';
import { message } from '../../../shared/messages/message.ts';
import { formatDates, say, t } from '../../../shared/messages/translate.ts';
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
import FormsPreview from './FormsPreview.vue';
import SheetPreview from './SheetPreview.vue';
import StaffPreview from './StaffPreview.vue';
import StartingRules from './StartingRules.vue';
import UseField, { type Use } from './UseField.vue';
import type { ImportResult, Target } from './result.ts';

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

/** The likeliest comes first. */
function usesOf(): Use[] {
  if (file.archive) return open ? ['replace', 'copy'] : ['copy'];
  if (props.files.some(({ sheets }) => isForm(sheets))) return ['forms'];
  if (!open && surveyFor(fresh).proposals.some(([best]) => best && best.layout !== 'list'))
    return ['plan', 'staffList'];
  const { dates, blocks, entries, words } = readSurvey(surveyFor(open ?? fresh), correctionsSchema.parse({}), !open);
  const isStaff =
    hasStaffList(file.sheets) && !blocks.some(({ isGrid, used }) => used && isGrid) && entries.length === 0;
  if (!open) return isStaff ? ['staffList', 'plan'] : ['plan', 'staffList'];
  const overlaps = dates.some((date) => open.start <= date && date <= open.end);
  const isLeave = entries.length > 0 && entries.every(({ word }) => words.get(word)?.meaning.kind === 'absence');
  const within = isLeave ? 'absences' : 'roster';
  const likeliest = isStaff
    ? 'staffList'
    : overlaps || isLeave || dates.length === 0
      ? within
      : dates[0] < open.start
        ? 'history'
        : 'plan';
  return [...new Set<Use>([likeliest, ...GRID_USES, 'staffList'])];
}
const uses = usesOf();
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

const basis = open && entryKey(open);
const order = computed((): Order | undefined => {
  const { archive } = result.value;
  if (!archive || !basis || target.value.isNew) return undefined;
  return {
    kind: 'file.import',
    file: file.name,
    basis,
    plan: archive.plan,
    draft: archive.draft,
    keepsPast: keepsPast.value,
  };
});
const foreseen = usePreview(() => order.value);
const isImporting = ref(false);

function finish(): Promise<void> {
  isImporting.value = true;
  return bringIn().finally(() => (isImporting.value = false));
}

async function bringIn(): Promise<void> {
  const { archive } = result.value;
  if (!archive) return;
  const { draft, versions } = archive;
  const plan = (await rules.value?.completed()) ?? archive.plan;
  const screen =
    { absences: 'absences', forms: 'absences', history: 'dates', staffList: 'team' }[String(use.value)] ??
    (draft ? 'roster' : 'team');
  await preview.value?.remember?.();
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
  emit('close');
  await router.push({ name: screen, params: { id } });
}
</script>

<template>
  <AppDialog
    :title="t('import.title')"
    :lead="files.length > 1 ? t('import.files', { count: files.length }) : file.name"
    :width="file.archive ? 680 : gridUse && !choosingRules ? 1900 : 1080"
    @close="$emit('close')"
  >
    <StartingRules v-if="choosingRules && result.archive" ref="rules" :archive="result.archive" />
    <!-- Hidden and not removed, since the preview holds the user's corrections. -->
    <div v-show="!choosingRules" class="stack">
      <div v-if="!gridUse" class="row"><UseField v-model="use" :uses="uses" /></div>
      <p v-for="(warning, i) in file.archive?.warnings" :key="i" class="banner warn">{{ say(warning) }}</p>
      <section v-if="result.faults.length > 0" class="banner bad faults" role="alert" tabindex="0">
        <p v-for="(fault, i) in result.faults.slice(0, LISTED)" :key="i">{{ say(fault) }}</p>
        <p v-if="result.faults.length > LISTED">{{ t('fault.more', { count: result.faults.length - LISTED }) }}</p>
      </section>
      <p v-if="file.archive">
        {{
          t(file.archive.draft ? 'import.withRoster' : 'import.planOnly', {
            name: file.archive.plan.name || stem,
            dates: formatDates(file.archive.plan.start, file.archive.plan.end),
            people: t('team.count', { count: file.archive.plan.employees.length }),
          })
        }}
      </p>
      <FormsPreview v-else-if="use === 'forms' && open" ref="preview" :files="files" :plan="open" />
      <StaffPreview v-else-if="use === 'staffList'" ref="preview" :file="file" :plan="target.plan" />
      <SheetPreview v-else-if="gridUse" ref="preview" :survey="surveyFor(target.plan)" :use="gridUse"
        ><UseField v-model="use" :uses="uses"
      /></SheetPreview>
      <CommandPreview v-if="order" :foreseen="foreseen" />
      <details v-if="result.skipped.length > 0">
        <summary>{{ t('import.skipped', { count: result.skipped.length }) }}</summary>
        <p v-for="(line, i) in result.skipped.slice(0, 10 * LISTED)" :key="i" class="small muted">{{ say(line) }}</p>
      </details>
    </div>
    <template #actions>
      <p v-if="result.open" class="warn">{{ t('ask.first') }}</p>
      <label v-if="hasPast" class="check"
        ><input v-model="keepsPast" type="checkbox" />{{
          t('past.kept', { date: { date: usePast().firstUnworked } })
        }}</label
      >
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button v-if="choosingRules" @click="choosingRules = false">{{ t('action.back') }}</button>
      <button
        v-if="asksForRules && !choosingRules"
        class="primary"
        :disabled="!result.archive"
        @click="choosingRules = true"
      >
        {{ t('action.next') }}
      </button>
      <button v-else class="primary" :disabled="!result.archive || isImporting" @click="finish">
        {{ t('import.title') }}
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.faults {
  display: block;
  max-height: 120px;
  overflow: auto;
}
</style>
