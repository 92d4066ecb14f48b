<script setup lang="ts">
import { ArrowLeft, FileDown, Printer } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { printPage, savePdf } from '../../api.ts';
import IconButton from '../../components/frames/IconButton.vue';

/** A toolbar, and sheets of paper below it. The default slot fills the page of that index. */
const props = defineProps<{ title: string; name: string; pages: { title: string; note: string }[] }>();
const fileName = computed(() => `${props.name || 'Watchbill'}.pdf`);
</script>

<template>
  <div class="row toolbar">
    <IconButton :icon="ArrowLeft" :label="t('action.back')" @click="$router.back()" />
    <h1>{{ title }}</h1>
    <slot name="choices" />
    <span class="push" />
    <button v-if="savePdf" @click="savePdf(fileName)"><FileDown />{{ t('print.pdf') }}</button>
    <button class="primary" @click="printPage(fileName)"><Printer />{{ t('print.print') }}</button>
  </div>
  <div class="pages">
    <section v-for="(page, index) in pages" :key="index" class="page">
      <header>
        <h2>{{ page.title }}</h2>
        <p>{{ page.note }}</p>
      </header>
      <slot :index="index" />
    </section>
  </div>
</template>

<style scoped>
.toolbar {
  position: sticky;
  top: 0;
  left: 0;
  z-index: 1;
  gap: 12px;
  padding: 20px 24px 12px;
  background: var(--page);
}
.pages {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 16px;
  padding: 0 24px 40px;
}
/* Paper is white whatever the theme. */
.page {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  padding: 24px;
  color-scheme: light;
  color: #1b2330;
  background: #fff;
  border: 1px solid var(--line);
  print-color-adjust: exact;
}
header {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
}
h2 {
  font-size: var(--title);
}
header p {
  font-size: var(--tiny);
}
@page {
  size: A4 landscape;
  margin: 10mm;
}
@media print {
  .toolbar {
    display: none;
  }
  .pages {
    display: block;
    padding: 0;
  }
  .page {
    /* A table's outer border lies half outside it. */
    padding: 1px;
    border: 0;
    break-inside: avoid;
  }
  .page + .page {
    break-before: page;
  }
}
</style>
