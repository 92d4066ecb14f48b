import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const calling = (names) => `CallExpression[callee.name='call'] > Literal:first-child[value=/^(${names})$/]`;
const WRITING_CALLS = {
  selector: calling('commands\\.run|plans\\.(create|createSample|duplicate|delete|restore)'),
  message: 'A screen changes a plan only through `usePlan().run` or `usePlanList()`.',
};
const CHANGED = [
  'AssignmentExpression > .left',
  'UpdateExpression > .argument',
  "UnaryExpression[operator='delete'] > .argument",
  'CallExpression > .callee[property.name=/^(push|pop|shift|unshift|splice)$/]',
];
const OTHER_WRITES = [
  { selector: "Literal[value='plans.save']", message: 'The page never saves a whole plan. Use a command.' },
  {
    selector: "CallExpression[callee.name='call'][arguments.0.type!='Literal']",
    message: 'Name the call, so that this check can see it.',
  },
  {
    selector: `:matches(${CHANGED.join(', ')}):has(MemberExpression[object.name='plans'][property.name=/^(plan|draft|work)$/])`,
    message: 'The open plan is never changed in place. Use a command.',
  },
];

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.vue'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: {
      ...vue.configs['no-layout-rules'].rules,
      'vue/no-v-html': 'error',
      // All words come from the catalogues.
      'vue/no-bare-strings-in-template': ['error', { allowlist: ['Watchbill', ...'()+-–−/%×·•●→:,.…≥≤!?'] }],
      'vue/require-default-prop': 'off',
    },
  },
  {
    files: ['{main,renderer,shared}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{main,renderer,shared}/**/*.{ts,vue}'],
    ignores: ['main/exchange/workbook/excel.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'exceljs', message: 'Write through `workbook/excel.ts`, and read through `sheets.ts`.' },
      ],
    },
  },
  // There is one way to change a plan; see docs/architecture.md.
  { files: ['renderer/**/*.{ts,vue}'], rules: { 'no-restricted-syntax': ['error', WRITING_CALLS, ...OTHER_WRITES] } },
  { files: ['renderer/**/*.vue'], rules: { 'vue/no-restricted-syntax': ['error', WRITING_CALLS, ...OTHER_WRITES] } },
  { files: ['renderer/stores/{outbox,plan-list}.ts'], rules: { 'no-restricted-syntax': ['error', ...OTHER_WRITES] } },
  {
    files: ['main/{app,hosts}/**/*.ts'],
    ignores: ['main/app/{commands,plan-list,write}.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `CallExpression > MemberExpression.callee:matches([object.name=/^(store|plans|versions|journal|closedMonths)$/], [object.property.name=/^(store|plans|versions|journal|closedMonths)$/])[property.name=/^(save\\w*|create|duplicate|touch|setDeleted|add\\w*|keepEdits|follow|take|seal|copy)$/]`,
          message: 'Only `Commands` and `PlanList` write to a plan.',
        },
      ],
    },
  },
  {
    files: ['{main,shared}/**/*.ts'],
    languageOptions: { parserOptions: { project: './tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
);
