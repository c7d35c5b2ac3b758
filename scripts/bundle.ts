// Builds the app into DIST, a part at a time, and only the parts whose sources have changed.
import { createHash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { DIST, ROOT } from './folders.ts';
import { compileKernels } from './kernels.ts';
import { exclusively } from './lock.js';

/** Each is one CommonJS file that runs on Node 18, as the oldest Electron under test needs. */
async function bundleForNode(entries: Record<string, string>): Promise<void> {
  const { build } = await import('rolldown');
  for (const [file, input] of Object.entries(entries)) {
    await build({
      cwd: ROOT,
      input,
      platform: 'node',
      external: ['electron', 'better-sqlite3'],
      transform: { target: 'node18' },
      logLevel: 'warn',
      output: { file: join(DIST, file), format: 'cjs', codeSplitting: false },
    });
  }
  // The bundles load better-sqlite3 from the nearest `node_modules`.
  const modules = join(DIST, 'node_modules');
  if (!DIST.startsWith(ROOT + sep) && !existsSync(modules))
    symlinkSync(join(ROOT, 'node_modules'), modules, 'junction');
}

const NODE_SOURCES = ['main', 'db', 'solver'];

const PARTS = {
  /** The command line, with the browser host, the solver's process with its threads and kernels, and a Slurm task. */
  cli: {
    sources: [...NODE_SOURCES, 'kernels', 'examples', 'scripts/kernels.ts'],
    output: 'twinwell.cjs',
    async build() {
      await bundleForNode({
        'twinwell.cjs': 'main/cli/main.ts',
        'solver.cjs': 'main/jobs/solver-process.ts',
        'sweep-task.cjs': 'main/sweeps/slurm/task-main.ts',
        'worker.cjs': 'main/engine/worker.ts',
      });
      writeFileSync(join(DIST, 'kernels.wasm'), await compileKernels());
      rmSync(join(DIST, 'examples'), { recursive: true, force: true });
      cpSync(join(ROOT, 'examples'), join(DIST, 'examples'), {
        recursive: true,
        filter: (path) => !path.endsWith('.ts'),
      });
      chmodSync(join(DIST, 'twinwell.cjs'), 0o755);
    },
  },
  electron: {
    sources: NODE_SOURCES,
    output: 'electron.cjs',
    build: () => bundleForNode({ 'electron.cjs': 'main/electron/main.ts', 'preload.cjs': 'main/electron/preload.ts' }),
  },
  page: {
    sources: ['renderer', 'solver', 'examples', 'docs', 'vite.config.ts'],
    output: 'page/index.html',
    async build() {
      const { build } = await import('vite');
      // A test runner sets this to "test", which would bundle Svelte's development checks.
      process.env.NODE_ENV = 'production';
      await build({ configFile: join(ROOT, 'vite.config.ts'), configLoader: 'native', logLevel: 'warn' });
    },
  },
};

export type Part = keyof typeof PARTS;

function fingerprint(sources: string[]): string {
  const hash = createHash('sha256');
  for (const source of [...sources, 'package.json', 'package-lock.json', 'scripts/bundle.ts']) {
    const path = join(ROOT, source);
    const names = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [''];
    for (const name of names.sort()) {
      const { size, mtimeMs } = statSync(join(path, name));
      hash.update(`${source} ${name} ${size} ${mtimeMs}\n`);
    }
  }
  return hash.digest('hex');
}

export async function bundle(parts = Object.keys(PARTS) as Part[]): Promise<void> {
  for (const name of parts) {
    const part = PARTS[name];
    const stamp = join(DIST, `.${name}-sources`);
    const current = fingerprint(part.sources);
    const isFresh = (): boolean =>
      existsSync(join(DIST, part.output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === current;
    if (isFresh()) continue;
    await exclusively(join(DIST, '.lock'), async () => {
      if (isFresh()) return;
      rmSync(stamp, { force: true });
      await part.build();
      writeFileSync(stamp, current);
    });
  }
}
