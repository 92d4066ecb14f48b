<script setup lang="ts">
import { lexer, type MarkedToken } from 'marked';
import { nextTick, shallowRef, useTemplateRef, type VNodeChild } from 'vue';
import notices from '../../../THIRD-PARTY-NOTICES.md?raw';
import formats from '../../../docs/formats.md?raw';
import de from '../../../docs/guide.de.md?raw';
import fr from '../../../docs/guide.fr.md?raw';
import en from '../../../docs/guide.md?raw';
import rules from '../../../docs/rules.md?raw';
import { currentLanguage, t } from '../../../shared/messages/translate.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { anchorOf, render } from './markdown.ts';

defineEmits<{ close: [] }>();
const article = useTemplateRef('article');
const guide = { lang: currentLanguage() as string, tokens: lexer({ en, de, fr }[currentLanguage()]) };
const references = (['rules', 'formats', 'notices'] as const).map((name) => ({
  name,
  lang: 'en',
  tokens: lexer({ rules, formats, notices }[name]),
}));
const chapters = (guide.tokens as MarkedToken[]).flatMap((token) =>
  token.type === 'heading' && token.depth === 2 ? token.text : [],
);
const page = shallowRef(guide);

async function show(next: typeof guide, anchor?: string): Promise<void> {
  page.value = next;
  await nextTick();
  const heading = article.value?.querySelector<HTMLElement>(`[data-anchor="${anchor}"]`);
  article.value?.scrollTo(0, heading?.offsetTop ?? 0);
}

function Page(): VNodeChild {
  return render(page.value.tokens, (target) => {
    const [file, anchor] = target.split('#');
    const next = file ? references.find(({ name }) => `${name}.md` === file) : page.value;
    return next && (() => show(next, anchor));
  });
}
</script>

<template>
  <AppDialog :title="t('help.title')" :width="1040" @close="$emit('close')">
    <div class="help">
      <nav class="stack tight" :aria-label="t('help.contents')">
        <button v-for="chapter in chapters" :key="chapter" class="link accent" @click="show(guide, anchorOf(chapter))">
          {{ chapter }}
        </button>
        <hr />
        <button v-for="reference in references" :key="reference.name" class="link accent" @click="show(reference)">
          {{ t(`help.${reference.name}`) }}
        </button>
      </nav>
      <article ref="article" class="stack" tabindex="0" :lang="page.lang"><Page /></article>
    </div>
  </AppDialog>
</template>

<style scoped>
.help {
  display: grid;
  grid-template-columns: 200px minmax(0, 1fr);
  gap: 20px;
  height: min(720px, 100vh - 120px);
}
nav,
article {
  position: relative;
  padding: 3px 12px 3px 3px;
  overflow: auto;
}
nav {
  grid-auto-rows: max-content;
  gap: 10px;
}
hr {
  width: 100%;
  border: 0;
  border-top: 1px solid var(--line);
}
article :deep(h3) {
  font-size: var(--title);
}
article :deep(:is(h4, h5)) {
  margin: 12px 0 0;
  font-size: var(--large);
  font-weight: 600;
}
article :deep(:is(ul, ol)) {
  padding-left: 20px;
  list-style: revert;
}
article :deep(li + li) {
  margin-top: 4px;
}
article :deep(td) {
  vertical-align: top;
}
article :deep(:is(th, td):first-child) {
  padding-left: 0;
}
article :deep(pre) {
  margin: 0;
  padding: 10px;
  white-space: pre-wrap;
  background: var(--shade);
  border-radius: var(--radius);
}
article :deep(:is(pre, code)) {
  font-size: var(--small);
}
</style>
