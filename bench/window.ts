// How smooth the window stays with a plate of a million cells, in Electron, against a plate of 256 × 256.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { bundle } from '../scripts/bundle.ts';
import { ROOT } from '../scripts/folders.ts';
import { findElectron, hasDisplay } from '../scripts/runtimes.ts';
import { clickMenu, startElectron, type Host } from '../test/window/hosts.ts';
import { judge } from './timing.ts';

const SIDES = [256, 1024];
const PLATE = readFileSync(join(ROOT, 'examples/two-well-plate.toml'), 'utf8');
const GESTURES = 40;
const FRAME_MS = 16;

/** In milliseconds: how long it took, and the longest that the page drew nothing and the host heard nothing. */
interface Timing {
  took: number;
  page: number;
  host: number;
}

type Watched = typeof globalThis & { longestGap: () => number };

/** Runs in the page or the host. Each call of `longestGap` starts afresh. */
function watchGaps(): void {
  let [last, longest] = [performance.now(), 0];
  const later =
    'requestAnimationFrame' in globalThis ? requestAnimationFrame : (then: () => void) => setTimeout(then, 10);
  const note = (): void => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const beat = (): void => {
    note();
    later(beat);
  };
  beat();
  (globalThis as Watched).longestGap = () => {
    note();
    const gap = longest;
    longest = 0;
    return gap;
  };
}

async function timed({ page, electron }: Host, work: () => Promise<unknown>): Promise<Timing> {
  const read = (): number => (globalThis as Watched).longestGap();
  const gaps = (): Promise<number[]> => Promise.all([page.evaluate(read), electron?.evaluate(read) ?? NaN]);
  await gaps();
  const began = performance.now();
  await work();
  const took = performance.now() - began;
  const [inPage, inHost] = await gaps();
  return { took, page: inPage, host: inHost };
}

async function measure(host: Host, folder: string, side: number): Promise<Record<string, Timing>> {
  const { page } = host;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  // Asked in the page itself, as Playwright's own search by role would hold the page up.
  const shows = (selector: string, text = ''): Promise<unknown> =>
    page.waitForFunction(([css, part]) => document.querySelector(css)?.textContent.includes(part), [selector, text]);
  const drawn = (): Promise<unknown> =>
    page.waitForFunction(
      () => document.querySelector('canvas[aria-busy]') && !document.querySelector('canvas[aria-busy=true]'),
    );
  const grid = `${side.toLocaleString('en-US')} × ${side.toLocaleString('en-US')}`;

  async function open(text: string): Promise<void> {
    const path = join(folder, 'plate.toml');
    await writeFile(path, text);
    await host.chooseFiles([path], () => (host.electron ? clickMenu(host.electron, 'open') : Promise.resolve()));
    await shows('header', 'plate.toml');
  }

  await open(PLATE.replace(/^cells = .*/m, `cells = ${side}`));
  await button('Solve').click();
  const timings: Record<string, Timing> = {};
  timings.Solving = await timed(host, () => shows('[aria-label=Progress]', (side ** 2).toLocaleString('en-US')));
  const stop = await button('Stop').elementHandle();
  timings['Stop, to the stored answer'] = await timed(host, async () => {
    await stop?.dispatchEvent('click');
    await shows('[aria-busy=false] [data-stale=false]', grid);
  });
  timings['Its maps, to sharp'] = await timed(host, drawn);

  const map = await page.locator('[aria-roledescription=map]').first().boundingBox();
  if (!map) throw new Error('There is no map.');
  async function repeat(gesture: (share: number) => Promise<void>): Promise<void> {
    for (let k = 1; k < GESTURES; k++) await Promise.all([gesture(k / GESTURES), pause(FRAME_MS)]);
    await drawn();
  }
  const cross = (share: number): Promise<void> =>
    page.mouse.move(map.x + share * map.width, map.y + share * map.height);
  timings.Hover = await timed(host, () => repeat(cross));
  await page.mouse.down();
  timings['Dragging the cut'] = await timed(host, () => repeat((share) => cross(1 - share)));
  await page.mouse.up();
  await cross(0.5);
  await page.keyboard.down('Control');
  timings.Zoom = await timed(host, () => repeat(() => page.mouse.wheel(0, -20)));
  await page.keyboard.up('Control');

  await button('Export').click();
  const item = await page.getByRole('menuitem', { name: /^Solution/ }).elementHandle();
  let file = '';
  timings.CSV = await timed(host, async () => {
    file = await host.catchFile(async () => {
      await item?.dispatchEvent('click');
      await shows('[aria-label=Notices]', 'Exported');
    });
  });

  await open(PLATE.replace(/^cells = .*/m, 'cells = 8'));
  await shows('[aria-busy=false] [data-stale=false]', '8 × 8');
  await button('History').click();
  const run = await button('Two wells in a plate').first().elementHandle();
  timings['Reopening from History'] = await timed(host, async () => {
    await run?.dispatchEvent('click');
    await shows('[aria-busy=false] [data-stale=false]', grid);
  });
  timings['Its maps again'] = await timed(host, drawn);

  console.log(`${grid} cells, whose CSV has ${Math.round(statSync(file).size / 1e6)} MB`);
  const rounded = ({ took, page, host }: Timing): object => ({
    'took, ms': Math.round(took),
    'longest frame': Math.round(page),
    'host deaf for': Math.round(host),
  });
  console.table(Object.fromEntries(Object.entries(timings).map(([name, timing]) => [name, rounded(timing)])));
  return timings;
}

export async function smoothness(): Promise<void> {
  if (!findElectron() || !hasDisplay())
    return console.log('Left out: this needs Electron and a display, such as xvfb-run.');
  await bundle();
  const folder = mkdtempSync(join(tmpdir(), 'twinwell-bench-'));
  const host = await startElectron(join(folder, 'home'), folder);
  try {
    host.page.setDefaultTimeout(120_000);
    await host.page.evaluate(watchGaps);
    await host.electron?.evaluate(watchGaps);
    const longest: number[] = [];
    for (const side of SIDES)
      longest.push(Math.max(...Object.values(await measure(host, folder, side)).map(({ page }) => page)));
    judge('Longest frame with 16 times the cells', longest[1] / longest[0], 'at most', 2);
  } finally {
    await host.close();
    rmSync(folder, { recursive: true });
  }
}
