import { builtinModules } from 'node:module';
import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const folders = (...names) => ({
  regex: `^(\\.\\./)+(${[...names, 'test', 'bench', 'scripts'].join('|')})/`,
  message: 'Imports point one way: main → db → solver, and renderer → solver and the types in main/api.ts.',
});
const node = {
  regex: `^(node:.*|better-sqlite3|${builtinModules.join('|')})$`,
  message: 'This code also runs in the window, where there is no Node.',
};
const electron = { regex: '^electron(/|$)', message: 'Only main/electron/ may use Electron.' };
const apiTypesOnly = [
  { regex: '^(\\.\\./)+main/(?!api\\.ts$)', message: 'The window knows only the types in main/api.ts.' },
  { regex: '^(\\.\\./)+main/api\\.ts$', allowTypeImports: true, message: 'Use `import type`.' },
];
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist/', 'release/'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  {
    // With types, the linter also sees an `any` that nobody wrote, and a promise that nobody awaits.
    files: ['{solver,db,main,renderer}/**/*.ts'],
    ignores: ['**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: Object.fromEntries(
      [
        'no-floating-promises',
        'no-misused-promises',
        'no-unsafe-argument',
        'no-unsafe-assignment',
        'no-unsafe-call',
        'no-unsafe-member-access',
        'no-unsafe-return',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'error']),
    ),
  },
  { files: ['.ci/**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  forbid('solver/**', folders('db', 'main', 'renderer'), node, electron),
  forbid('db/**', folders('main', 'renderer'), electron),
  forbid('main/**', folders('renderer'), electron),
  forbid('main/electron/**', folders('renderer')),
  forbid('renderer/**', folders('db'), ...apiTypesOnly, node, electron),
);
