import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { DIST } from './scripts/folders.ts';
import type { Options } from './test/window/fixture.ts';

/** Every test runs on both hosts, unless its title or its tag says `@electron` or `@chromium`. */
export default defineConfig<object, Options>({
  testDir: 'test/window',
  testMatch: '*.spec.ts',
  globalSetup: './test/window/prepare.ts',
  outputDir: join(DIST, 'test-results'),
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  projects: [
    { name: 'electron', use: { host: 'electron' }, grepInvert: /@chromium/ },
    { name: 'chromium', use: { host: 'chromium' }, grepInvert: /@electron/ },
  ],
});
