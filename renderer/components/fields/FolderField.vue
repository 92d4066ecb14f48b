<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import { pickFolder } from '../../api.ts';
import FormField from './FormField.vue';
import TextField from './TextField.vue';

defineProps<{ value: string; label: string }>();
const emit = defineEmits<{ update: [folder: string] }>();

async function browse(): Promise<void> {
  const folder = await pickFolder?.();
  if (folder) emit('update', folder);
}
</script>

<template>
  <div class="row bottom">
    <FormField class="path" :label="label">
      <!-- Windows copies a path with quotes around it. -->
      <TextField
        :value="value"
        :label="label"
        maxlength="1000"
        :placeholder="t('folder.none')"
        @update="emit('update', $event.replace(/^\x22|\x22$/g, ''))"
      />
    </FormField>
    <button v-if="pickFolder" @click="browse"><FolderOpen />{{ t('import.choose') }}</button>
  </div>
</template>

<style scoped>
.path {
  flex: 1;
}
</style>
