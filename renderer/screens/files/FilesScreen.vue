<script setup lang="ts">
import { CalendarDays, FileJson, FileSpreadsheet, ListChecks, Printer, Scale, Smartphone, Table2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatMoment, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import PublishButton from '../../components/commands/PublishButton.vue';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import FileButton from '../../components/frames/FileButton.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { useFiles } from '../../stores/files.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import ImportButtons from '../import/ImportButtons.vue';

const plans = usePlan();
const roster = useRoster();
const versions = useVersions();
const files = useFiles();
const formFor = ref('');
const handedTo = ref('');
const source = ref<'published' | 'draft'>('published');

const people = computed(() => [
  { value: '', label: t('files.everyone') },
  ...rowNames(plans.plan.employees).map((label, i) => ({ value: plans.plan.employees[i].id, label })),
]);
const versionId = computed(() => (source.value === 'published' ? versions.published?.id : undefined));
const employee = computed(() => handedTo.value || undefined);
</script>

<template>
  <ScreenFrame :title="t('screen.files')">
    <fieldset class="card stack" :disabled="files.busy || !roster.exists">
      <div>
        <h2>{{ t('files.handOut') }}</h2>
        <p class="muted">{{ t(roster.exists ? 'files.handOutLead' : 'roster.none') }}</p>
      </div>
      <div class="row bottom">
        <FormField v-if="versions.published" v-slot="{ label }" :label="t('screen.roster')">
          <SelectField
            :value="source"
            :label="label"
            :options="[
              { value: 'published', label: `${t('version.published')}, ${formatMoment(versions.published.createdAt)}` },
              { value: 'draft', label: t('versions.draft') },
            ]"
            @update="source = $event"
          />
        </FormField>
        <FormField v-slot="{ label }" :label="t('files.handedTo')"
          ><SelectField :value="handedTo" :label="label" :options="people" @update="handedTo = $event"
        /></FormField>
        <button @click="$router.push({ name: 'print', query: { version: versionId, employee } })">
          <Printer />{{ t('print.title') }}
        </button>
        <button @click="files.exportAs('wall', { versionId })"><FileSpreadsheet />{{ t('export.wall') }}</button>
        <button @click="files.exportAs('page', { versionId })"><Smartphone />{{ t('export.page') }}</button>
        <button @click="files.exportAs('calendars', { versionId, employee })">
          <CalendarDays />{{ t('files.calendars') }}
        </button>
        <button @click="files.exportAs('duties', { versionId })"><Table2 />{{ t('files.duties') }}</button>
        <button @click="$router.push({ name: 'council' })"><Scale />{{ t('council.open') }}</button>
        <button v-if="versions.published" @click="$router.push({ name: 'versions' })">
          <ListChecks />{{ t('changes.lists') }}
        </button>
      </div>
      <div v-if="versionId && !versions.isPublished" class="row">
        <p class="warn">{{ t('files.unpublished') }}</p>
        <PublishButton />
      </div>
    </fieldset>
    <section class="card stack">
      <div>
        <h2>{{ t('import.title') }}</h2>
        <p class="muted">{{ t('files.importLead') }}</p>
      </div>
      <div class="row"><ImportButtons /></div>
    </section>
    <fieldset class="card stack" :disabled="files.busy">
      <div>
        <h2>{{ t('files.whole') }}</h2>
        <p class="muted">{{ t('files.wholeLead') }}</p>
      </div>
      <div class="row">
        <button @click="files.exportAs('workbook')"><FileSpreadsheet />{{ t('export.whole') }}</button>
        <button @click="files.exportAs('plan')"><FileJson />{{ t('export.plan') }}</button>
        <button class="link accent" @click="files.exportTemplate">{{ t('files.template') }}</button>
      </div>
    </fieldset>
    <fieldset class="card stack" :disabled="files.busy || plans.plan.employees.length === 0">
      <div>
        <h2>{{ t('handout.forms') }}</h2>
        <p class="muted">{{ t('files.formsLead') }}</p>
      </div>
      <div class="row">
        <SelectField :value="formFor" :label="t('files.formFor')" :options="people" @update="formFor = $event" />
        <button @click="files.exportAs('forms', { employee: formFor || undefined })">
          <FileSpreadsheet />{{ t('files.exportForms') }}
        </button>
        <FileButton accept=".xlsx,.xls,.ods,.zip" multiple @pick="files.openFiles">{{
          t('files.importForms')
        }}</FileButton>
      </div>
    </fieldset>
  </ScreenFrame>
</template>
