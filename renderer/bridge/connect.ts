import type { Bridge } from '../../main/api.ts';
import { browserFiles } from './browser-files.ts';
import { httpApi } from './http-api.ts';

/** The bridge of whichever host is showing the page. Electron's preload has put one in place; a browser has none. */
export function connect(): Promise<Bridge> {
  const { twinwell } = window as { twinwell?: Bridge };
  return Promise.resolve(twinwell ?? { nativeMenus: false, ...httpApi(location.href), ...browserFiles });
}
