// The test on real Slurm: `.ci/local-cluster npx vitest run --config test/slurm/vitest.config.ts`
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/slurm/*.cluster.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
