// What the tests of History and Compare start from, and hold their pages to.
import { mkdirSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { openDatabase } from '../../db/open.ts';
import { fillHistory } from '../db/sample-history.ts';
import { expect, type App } from './fixture.ts';
import { region } from './screen.ts';

export const show = (page: Page, name: string) => page.getByRole('navigation').getByRole('button', { name }).click();

/** As another process would, while the window is open. */
export function storeSamples(app: App) {
  mkdirSync(app.home, { recursive: true });
  const db = openDatabase(app.archive);
  db.pragma('synchronous = OFF');
  fillHistory(db);
  db.close();
}

export const selection = (page: Page, name: string) =>
  page.getByRole('group', { name: 'Selection' }).getByRole('button', { name, exact: true });

export async function tick(page: Page, ...handles: string[]) {
  for (const handle of handles) await region(page, 'History').getByLabel(`Select ${handle}`, { exact: true }).check();
}

export async function expectAccessible(page: Page, name: string) {
  // Otherwise axe opens a second window, which Electron refuses.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(`section[aria-label=${name}]`)
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
