import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { DIST } from '../../scripts/folders.ts';

/** Tests of what users install. They build it first, so `.ci/run` runs them and `npm test` does not. */
export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: join(DIST, 'shipped-results'),
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 800_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
