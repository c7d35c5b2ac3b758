import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The output of a script in this folder, or null if no Python has the module that it needs. */
export function runPython(script: string, module: string, given: unknown[]): string | null {
  const python = ['python3', '/usr/bin/python3', 'python'].find(
    (name) => spawnSync(name, ['-c', `import ${module}`]).status === 0,
  );
  if (!python) {
    console.log(`Left out: no Python with ${module} was found. On Debian: apt-get install python3-${module}`);
    return null;
  }
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const { status, stdout, stderr } = spawnSync(
    python,
    [fileURLToPath(new URL(script, import.meta.url)), ...given.map(String)],
    { encoding: 'utf8', env },
  );
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
