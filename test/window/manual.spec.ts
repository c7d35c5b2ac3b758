import { CONTENTS } from '../../renderer/help/contents.ts';
import { expect, test } from './fixture.ts';
import { answered, box, button, region } from './screen.ts';
import { expectAccessible } from './stored.ts';

test('the manual opens, links and searches, and goes nowhere else', async ({ app, page }) => {
  const { keyboard } = page;
  const manual = region(page, 'Manual');
  const article = manual.getByRole('article');
  const heading = (name: string) => article.getByRole('heading', { name, exact: true });
  const chapters = manual.getByRole('navigation').locator('button:not(.heading)');
  const f1 = () => (app.electron ? app.menu('show-manual') : keyboard.press('F1'));
  await answered(page);
  const address = page.url();
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));

  await test.step('F1 loads it, at the tutorial', async () => {
    await box(page, 'Cells').focus();
    await f1();
    await expect(heading('Tutorial')).toBeFocused();
    expect(requests).toContainEqual(expect.stringMatching(/ManualPage.*\.js$/));
    const widths = await article.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
    expect(new Set(widths)).toEqual(new Set([1280]));
    await expectAccessible(page, 'Manual');
  });

  await test.step('a link leads to its heading, and Back to the place that was left', async () => {
    const link = article.getByRole('link', { name: 'records the problems' });
    await link.press('Enter');
    await expect(heading('What an export records')).toBeFocused();
    await expect(heading('What an export records')).toBeInViewport();
    await button(page, 'Dark theme').click();
    await expectAccessible(page, 'Manual');
    await keyboard.press('Alt+ArrowLeft');
    await expect(link).toBeInViewport();
  });

  await test.step('it keeps its place, and gives the focus back', async () => {
    await f1();
    await expect(box(page, 'Cells')).toBeFocused();
    await button(page, 'Manual').click();
    await expect(heading('Where next')).toBeInViewport();
  });

  await test.step('every page is drawn, with no address to open', async () => {
    await expect(chapters).toHaveCount(Object.values(CONTENTS).flat().length);
    for (const chapter of await chapters.all()) {
      await chapter.dispatchEvent('click');
      await expect(article.getByRole('heading', { level: 2 })).toHaveText(await chapter.innerText());
      await expect(article.locator('[href]')).toHaveCount(0);
    }
  });

  await test.step('a search finds a section', async () => {
    await keyboard.press('/');
    await keyboard.insertText('problem file toml utf-8');
    await keyboard.press('Enter');
    await expect(article).toContainText('is a TOML (https://toml.io) file');
    await keyboard.press('Escape');
    await expect(manual.getByRole('searchbox')).toHaveValue('');
    await keyboard.press('Escape');
    await expect(manual).toBeHidden();
  });

  if (app.electron) {
    await app.menu('show-shortcuts');
    await expect(heading('Shortcuts')).toBeInViewport();
  }
  expect([page.url(), ...requests.filter((url) => !url.startsWith(address))]).toEqual([address]);
});
