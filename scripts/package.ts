// `npm run package [-- ARGUMENTS OF ELECTRON-BUILDER]`: the installers for this system, in release/.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Configuration } from 'electron-builder';
import { load } from 'js-yaml';
import { bundle } from './bundle.ts';
import { DIST, ROOT } from './folders.ts';
import { writeNotices } from './notices.ts';

/** The first Electron with the fuse for file: addresses, and with the Node-API that SQLite's own addon needs. */
const RECENT = 35;

/** The same app around the Electron in this folder, in place of a download. */
function configurationFor(electronDist: string): string {
  const config = load(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8')) as Configuration & { files: string[] };
  const electronVersion = readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, '');
  if (Number.parseInt(electronVersion) < RECENT) {
    delete config.electronFuses?.grantFileProtocolExtraPrivileges;
    config.files.push(
      'node_modules/better-sqlite3/build/Release/better_sqlite3.node',
      '!node_modules/better-sqlite3/prebuilds',
    );
  }
  const path = join(DIST, 'electron-builder.json');
  writeFileSync(path, JSON.stringify({ ...config, electronDist, electronVersion }));
  return path;
}

await bundle();
writeNotices();
const own = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const { status } = spawnSync(
  process.execPath,
  [
    join(ROOT, 'node_modules/electron-builder/cli.js'),
    ...['--publish', 'never', '--config', own ? configurationFor(own) : 'electron-builder.yml'],
    ...process.argv.slice(2),
  ],
  { cwd: ROOT, stdio: 'inherit', env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } },
);
process.exitCode = status ?? 1;
