<script setup lang="ts">
import { LANGUAGE_NAMES, LANGUAGES, t } from '../../../shared/messages/translate.ts';
import SelectField from '../../components/fields/SelectField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useApp } from '../../stores/app.ts';
import BackupList from './BackupList.vue';

defineEmits<{ close: [] }>();
const app = useApp();
const system = LANGUAGE_NAMES[app.about?.language.system ?? 'en'];
const languages = [
  { value: 'system' as const, label: t('settings.systemLanguage', { language: system }) },
  ...LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] })),
];
</script>

<template>
  <AppDialog :title="t('settings.title')" :width="760" @close="$emit('close')">
    <section class="stack tight language">
      <div class="row">
        <h3>{{ t('settings.language') }}</h3>
        <SelectField
          class="push"
          :value="app.about?.language.chosen ?? 'system'"
          :label="t('settings.language')"
          :options="languages"
          @update="app.chooseLanguage($event === 'system' ? null : $event)"
        />
      </div>
      <p class="muted">{{ t('settings.languageLead') }}</p>
    </section>
    <BackupList />
    <p v-if="app.about" class="muted small about">
      {{ t('settings.about', { version: app.about.version, folder: app.about.dataFolder }) }}
    </p>
  </AppDialog>
</template>

<style scoped>
.language {
  padding-bottom: 14px;
  border-bottom: 1px solid var(--line);
}
.about {
  overflow-wrap: anywhere;
}
</style>
