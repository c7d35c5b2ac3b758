import type { Bridge } from '../../main/api.ts';
import { browserFiles, browserRunFiles } from './browser-files.ts';
import { httpApi } from './http-api.ts';
import { inParcels, type PreloadedBridge } from './parcels.ts';

/** The bridge of whichever host is showing the page. Electron's preload has put one in place; a browser has none. */
export function connect(): Promise<Bridge> {
  const { twinwell } = window as { twinwell?: PreloadedBridge };
  if (twinwell) return Promise.resolve(inParcels(twinwell));
  const api = httpApi(location.href);
  return Promise.resolve({ nativeMenus: false, ...api, ...browserFiles, ...browserRunFiles(api) });
}
