import { join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';

// With types and `CI=true`, the parser reads the file on disk in place of the text that it is given.
const eslint = new ESLint({ cwd: join(import.meta.dirname, '..'), overrideConfig: ts.configs.disableTypeChecked });
const SCREEN = 'renderer/screens/team/TeamScreen.vue';
const inScript = (code) => `<script setup lang="ts">${code}</script>`;

test.each([
  [SCREEN, inScript("call('plans.save', {});"), 1],
  [SCREEN, inScript("call('commands.run', {});"), 1],
  [SCREEN, inScript('call(name, {});'), 1],
  [SCREEN, inScript('plans.plan.employees[0].fte = 1;'), 1],
  [SCREEN, `<template><button @click="call('plans.create', {})" /></template>`, 1],
  [SCREEN, inScript("plans.run({ kind: 'shift.add' }); call('plans.list', {}); name.value = plans.plan.name;"), 0],
  ['renderer/stores/outbox.ts', "call('plans.save', {});", 1],
  ['main/app/plan-handlers.ts', 'store.versions.saveDraft(1);', 1],
])('the linter keeps to one way of writing: %s, %s', async (filePath, code, count) => {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath });
  expect([fatalErrorCount, messages.filter(({ ruleId }) => ruleId.endsWith('no-restricted-syntax')).length]).toEqual([
    0,
    count,
  ]);
});
