// The licences of the libraries that the bundles contain, which must travel with them.
import { existsSync, globSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, ROOT } from './folders.ts';

const MODULES = join(ROOT, 'node_modules');
const IMPORT = /(?:from|import|url)\s*\(?['"]((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[^'"]*)?['"]/g;

interface Manifest {
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

function importedPackages(): string[] {
  return globSync('{solver,db,main,renderer}/**/*.{ts,svelte,css}', { cwd: ROOT })
    .flatMap((file) => [...readFileSync(join(ROOT, file), 'utf8').matchAll(IMPORT)].map(([, name]) => name))
    .filter((name) => name !== 'electron');
}

export function writeNotices(): void {
  const names = new Set(importedPackages());
  const notices: string[] = [];
  for (const name of names) {
    const folder = join(MODULES, name);
    if (name.startsWith('@types/') || !existsSync(join(folder, 'package.json'))) continue;
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    for (const dependency of Object.keys(manifest.dependencies ?? {})) names.add(dependency);
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8').trim());
    notices.push([`${name} ${manifest.version} (${manifest.license ?? 'see below'})`, ...texts].join('\n\n'));
  }
  writeFileSync(join(DIST, 'NOTICES.txt'), `${notices.sort().join(`\n\n${'-'.repeat(80)}\n`)}\n`);
}
