// The parts of the window, found as a screen reader finds them.
import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { expect } from './fixture.ts';

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
export const sentence = (page: Page) => region(page, 'Summary').getByRole('heading');
export const tab = (page: Page, name: string) => page.getByRole('tab', { name });
export const plot = (page: Page, title: string) => region(page, title).getByRole('application');

export const figure = (page: Page, label: string, card = 'Summary') =>
  region(page, card).locator(`dt:text-is("${label}") + dd`);

export const energy = async (page: Page) =>
  Number((await figure(page, 'Relaxed energy').innerText()).replace('−', '-'));

/** Waits until the answer on screen is that of the problem on screen. The gallery's plates take seconds. */
export const answered = (page: Page) =>
  expect(page.locator('[aria-label=Answer][aria-busy=false] [data-stale=false]')).toBeVisible({ timeout: 60_000 });

export async function openExample(page: Page, name: string) {
  await button(page, 'Examples').click();
  await page.getByRole('menuitem').locator('strong', { hasText: name }).last().click();
  await expect(page).toHaveTitle(new RegExp(`^${name}`));
  await answered(page);
}

export async function storeRun(page: Page, id: number) {
  await button(page, 'Solve').click();
  await expect(region(page, 'Summary')).toContainText(`Run ${id} ·`);
}

export async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

export const rowsOf = ({ text }: { text: string }) =>
  Papa.parse<Record<string, number>>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

export async function exportCsv(page: Page, name: string) {
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: new RegExp(`^${name}`) }).click();
}

/** A bar with no potential, whose answer is the lever rule: at mean slope s, the share of slope 1 is (1 + s)/2. */
export const BAR = `name = "Bar"

[parameters]
s = 0.5 # mean slope

[domain]
x = [0, 1]
cells = 64

[energy]
W = "(ux^2 - 1)^2"

[boundary]
left = 0
right = "s"
`;

export async function openBar(page: Page, text = BAR) {
  await drop(page, { 'bar.toml': text });
  await expect(page.getByRole('banner')).toContainText('bar.toml');
  await answered(page);
}
