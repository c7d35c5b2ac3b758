// `npx playwright test -c test/docs` retakes the pictures in docs/images. It needs Electron and pngquant.
import { defineConfig } from '@playwright/test';
import config from '../../playwright.config.ts';

export default defineConfig({
  ...config,
  testDir: '.',
  globalSetup: '../window/prepare.ts',
  timeout: 240_000,
  projects: config.projects.filter(({ name }) => name === 'electron'),
});
