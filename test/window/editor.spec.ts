import { expect, test } from './fixture.ts';
import { answered, BAR, box, button, drop, energy, openBar, region, sentence } from './screen.ts';

test('form, slider and text are one problem, solved as it changes, with one undo', async ({ page }) => {
  await openBar(page);
  await expect(sentence(page)).toHaveText('Microstructure on 0 < x < 1: slopes −1 and 1, 25% and 75%');
  await expect(region(page, 'Parameters')).toContainText('mean slope');

  await page.getByRole('slider', { name: 's slider' }).press('Home');
  await expect(box(page, 'Value of s')).toHaveValue('0');
  await expect(sentence(page)).toContainText('half each');

  await box(page, 'W(u′)').fill('');
  await box(page, 'W(u′)').pressSequentially("(u'² − 4)^2 + 1.50");
  await expect(box(page, 'W(u′)')).toHaveValue("(u'² − 4)^2 + 1.50");
  await expect(sentence(page)).toContainText('slopes −2 and 2');
  await answered(page);
  expect(await energy(page)).toBe(1.5);
  await expect(page.getByRole('figure').locator('annotation').first()).toContainText('- 4');

  await page.getByRole('radio', { name: 'Text' }).check();
  const text = box(page, 'Problem text');
  await expect(text).toContainText('s = 0 # mean slope');
  await text.fill(BAR.replace('0.5', '2'));
  await expect(sentence(page)).toContainText('No microstructure');
  expect(await energy(page)).toBe(9);

  await text.press('ControlOrMeta+z');
  await expect(sentence(page)).toContainText('slopes −2 and 2');
  await page.getByRole('radio', { name: 'Form' }).check();
  await button(page, 'Redo').click();
  await expect(box(page, 'Value of s')).toHaveValue('2');

  await page.getByRole('radiogroup', { name: 'Right end' }).getByLabel('Loaded').check();
  await box(page, 'Right stress').fill('24');
  // W′(2) = 24, so the energy is W(2) − 24 × 2.
  await expect.poll(() => energy(page)).toBe(-39);

  await button(page, 'History').click();
  await expect(region(page, 'History')).toContainText('No runs yet');
});

test('each kind of bad input gets one message beside its field, and the answer looks stale', async ({ page }) => {
  await openBar(page);
  const cases: [field: string, typed: string, place: RegExp, message: RegExp][] = [
    ['W(u′)', '(ux^2 - 1', /energy\.W/, /\(|bracket/],
    ['V(x, u)', 'kappa*u^2', /energy\.V/, /kappa/],
    ['W(u′)', 'sqrt(-1 - ux^2)', /energy\.W/, /not a number|NaN|undefined|not defined/],
    ['W(u′)', '-ux^2', /energy\.W/, /below|no minimum/],
    ['Highest slope', '0.25', /energy\.slopes|boundary/, /reach/],
    ['x from', '3', /domain\.x/, /reversed/],
    ['W(u′)', 'constructor.constructor("alert(1)")()', /energy\.W/, /\w/],
  ];
  for (const [field, typed, place, message] of cases) {
    await test.step(typed, async () => {
      const before = await box(page, field).inputValue();
      await box(page, field).fill(typed);
      await expect(page.getByRole('alert')).toHaveText([message]);
      await expect(page.locator('[data-fault]')).toHaveAttribute('data-fault', place);
      await expect(region(page, 'Summary')).toContainText('Out of date');
      await expect(page.locator('[data-stale=true]')).toHaveCSS('filter', 'grayscale(1)');
      await button(page, 'Show me').click();
      await expect(page.locator(':focus')).toHaveAccessibleDescription(message);
      await expect(box(page, field)).toHaveValue(typed);
      await box(page, field).fill(before);
      await answered(page);
      await expect(page.getByRole('alert')).toHaveCount(0);
    });
  }

  await drop(page, { 'broken.toml': BAR.replace('[0, 1]', '[0, 1') });
  await expect(page.getByRole('alert')).toContainText(/^Line \d/);
  await button(page, 'Mend the text').click();
  await expect(box(page, 'Problem text')).toBeFocused();
  await box(page, 'Problem text').fill(BAR.replace('cells', 'cels'));
  await expect(page.locator('.cm-faulty')).toHaveText('cels = 64');
  await expect(page.getByRole('alert')).toHaveText([/cells/]);
});

test("the user's words are shown as text everywhere", async ({ page }) => {
  const name = '<img src=x onerror=alert(1)> $\\href{x}{y}$';
  await openBar(page, BAR.replace('"Bar"', () => `'${name}'\nnotes = '<b>bold</b>'`).replace('mean slope', '<i>s</i>'));
  await expect(box(page, 'Name')).toHaveValue(name);
  await expect(region(page, 'Parameters')).toContainText('<i>s</i>');
  await box(page, 'Value of s').fill('0.25');
  await button(page, 'Solve').click();
  await button(page, 'Show history').click();
  await expect(button(page, name)).toBeVisible();
  await button(page, 'New').click();
  await expect(region(page, 'Notices')).toContainText(name);
  await button(page, 'Examples').click();
  await expect(page.getByRole('menuitem').first()).toContainText(name);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});
