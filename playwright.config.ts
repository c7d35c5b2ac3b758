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
  // One for each host, as two Electrons would share one screen's focus and clipboard.
  workers: 2,
  timeout: 150_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  projects: [
    { name: 'electron', use: { host: 'electron' }, workers: 1, grepInvert: /@chromium/ },
    { name: 'chromium', use: { host: 'chromium' }, workers: 1, grepInvert: /@electron/ },
  ],
});
