import type { Bridge } from '../../main/api.ts';
import { browserFiles, browserRunFiles } from './browser-files.ts';
import { httpApi } from './http-api.ts';

/** The bridge of whichever host is showing the page. Electron's preload has put one in place; a browser has none. */
export function connect(): Promise<Bridge> {
  const { twinwell } = window as { twinwell?: Bridge };
  if (twinwell) return Promise.resolve(twinwell);
  const api = httpApi(location.href);
  return Promise.resolve({ nativeMenus: false, ...api, ...browserFiles, ...browserRunFiles(api) });
}
