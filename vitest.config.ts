import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    include: ['test/**/*.test.ts'],
    // By default one core is left idle, which on two is half.
    maxWorkers: '100%',
    // Loading the solver afresh for each file, and warming it up again, took a fifth of the time.
    isolate: false,
    restoreMocks: true,
    // These only end a test that hangs. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
