import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dataFolder } from '../../main/data-folder.ts';
import { Places } from '../../main/electron/places.ts';
import { scratch } from './scratch.ts';

test('recent files and folders outlive a launch, even after a damaged record', async () => {
  const at = scratch({ 'places.json': '{', 'work/keep': '' });
  const first = new Places(at('places.json'));
  for (const name of ['a', 'b', 'a']) await first.visit('problem', at(`work/${name}.toml`));
  await first.visit('export', at('gone/a.csv'));
  const second = new Places(at('places.json'));
  expect(second.recent).toEqual([at('work/a.toml'), at('work/b.toml')]);
  expect(second.folder('export')).toBe(at('work'));
});

// A move would hide every user's history.
test.each([
  ['linux', {}, ['home', '.local', 'share', 'twinwell']],
  ['linux', { XDG_DATA_HOME: 'data' }, ['data', 'twinwell']],
  ['darwin', {}, ['home', 'Library', 'Application Support', 'Twinwell']],
  ['win32', { LOCALAPPDATA: 'local' }, ['local', 'Twinwell']],
])('the data folder on %s with %j stays where it is', (platform, env, parts) => {
  expect(dataFolder(env, platform, 'home')).toBe(join(...parts));
});
