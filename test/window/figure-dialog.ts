// The dialog that exports a figure.
import type { Page } from '@playwright/test';
import { box, button, region } from './screen.ts';

export const dialog = (page: Page) => page.getByRole('dialog', { name: 'Export a figure' });

/** On the card with this title, or on the whole page. */
export async function openFigure(page: Page, title?: string) {
  if (title) return region(page, title).getByRole('button', { name: 'Export as a figure' }).click();
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: /^Figure/ }).click();
}

/** `fields` are by their labels. */
export async function saveFigure(page: Page, format: 'PNG' | 'SVG', fields: Record<string, string | number> = {}) {
  await dialog(page).getByRole('radio', { name: format }).check();
  for (const [label, value] of Object.entries(fields)) await box(page, label).fill(String(value));
  await button(page, `Save ${format}…`).click();
  await dialog(page).waitFor({ state: 'detached' });
}
