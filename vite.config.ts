import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { DIST, ROOT } from './scripts/folders.ts';

export default defineConfig({
  root: join(ROOT, 'renderer'),
  // The browser host serves the page under its token.
  base: './',
  plugins: [svelte({ configFile: false })],
  build: {
    outDir: join(DIST, 'page'),
    emptyOutDir: true,
    // The oldest Electron under test.
    target: 'chrome114',
    modulePreload: { polyfill: false },
    // The page comes from the same machine, so its size on a network is no concern.
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4096,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
