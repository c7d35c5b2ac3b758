import type { Locator, Page } from '@playwright/test';
import { expect, test } from './fixture.ts';
import { answered, box, button, plot, region, sentence } from './screen.ts';

async function moveTo(page: Page, target: Locator, key = 'Tab') {
  for (let presses = 0; presses < 100; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} never reaches ${target}`);
}

test('the keyboard alone picks an example, edits it, solves it and reopens the run', async ({ app, page }) => {
  const { keyboard } = page;
  // In Electron these keys belong to the native menu, which Playwright's keyboard does not reach.
  const command = (id: string, keys: string) => (app.electron ? app.menu(id) : keyboard.press(`ControlOrMeta+${keys}`));
  await answered(page);
  await moveTo(page, button(page, 'Examples'));
  await keyboard.press('Enter');
  await keyboard.press('ArrowDown');
  await expect(page.getByRole('menuitem', { name: /^Regular solution/ })).toBeFocused();
  await moveTo(page, page.getByRole('menuitem', { name: /^Bolza/ }), 'ArrowDown');
  await keyboard.press('Enter');
  await expect(sentence(page)).toHaveText('Microstructure on −1 < x < 1: slopes −1 and 1, half each');
  await expect(button(page, 'Examples')).toBeFocused();

  await moveTo(page, page.getByRole('slider'));
  await keyboard.press('ArrowRight');
  await expect(box(page, 'Value of height')).toHaveValue('0.01');
  await command('solve', 'Enter');
  await expect(region(page, 'Summary')).toContainText('Run 1 ·');
  await moveTo(page, button(page, 'Skip to the answer'), 'Shift+Tab');
  await keyboard.press('Enter');
  await expect(region(page, 'Answer')).toBeFocused();
  await moveTo(page, button(page, 'How to read this').first());
  await expect(page.getByRole('tooltip')).toHaveCount(1);
  await keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toHaveCount(0);
  await moveTo(page, plot(page, 'Residuals by iteration'));
  await expect(plot(page, 'Residuals by iteration')).toBeInViewport();

  await command('show-sweep', '3');
  await expect(page.locator(':focus')).toContainText('Start sweep');
  await keyboard.press('Tab');
  await expect(button(page, 'Edit or change the problem')).toBeFocused();

  await command('show-history', '2');
  await expect(button(page, "Bolza's problem")).toBeFocused();
  await keyboard.press('Enter');
  await expect(region(page, 'History')).toBeHidden();
  await expect(region(page, 'Answer')).toBeFocused();
});
