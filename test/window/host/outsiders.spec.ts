// A whole day's work on another person's files, watched for markup in the page and for any use of the network.
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeRunFile } from '../../../main/history/run-file/write.ts';
import { plantedRecords, plantedSource } from '../../main/planted.ts';
import { expect } from '../fixture.ts';
import { answered, button, drop, exportCsv, region, storeRun, tab } from '../screen.ts';
import { test } from './mock.ts';

/** An element in HTML or SVG, in or out of an attribute, and a link in TeX. */
const PLANTED = `"'><u id=planted>\\href{#planted}{a}`;
const SHOWN = '<u id=planted>';

/** Notes each element that the text becomes, however briefly. */
const watchMarkup = (page) =>
  page.evaluate(() => {
    window.made = [];
    const look = () => {
      for (const { outerHTML } of document.querySelectorAll('#planted, [href*=planted]')) window.made.push(outerHTML);
    };
    new MutationObserver(look).observe(document, { subtree: true, childList: true, attributes: true });
  });

/** `afterStep` runs while each step's processes are still there. */
async function work(app, afterStep = () => undefined) {
  const { page } = app;
  const step = (title, action) => test.step(title, () => action().then(afterStep));
  const go = (view) => page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name: view }).click();
  const source = plantedSource(PLANTED);
  await answered(page);
  await watchMarkup(page);

  await step('open, store and export a problem', async () => {
    await drop(page, { [`${SHOWN}.toml`]: source.text, ...source.files });
    await expect(page.getByRole('banner')).toContainText(SHOWN);
    await answered(page);
    await expect(page.locator('.katex').first()).toBeVisible();
    await storeRun(page, 1);
    expect((await app.exported(() => exportCsv(page, 'Solution'))).name).toMatch(/^[^<>"\\]+\.csv$/);
    await button(page, 'Export as a figure').first().click();
    await page.getByRole('dialog').getByRole('radio', { name: 'SVG' }).check();
    const { text } = await app.exported(() => button(page, 'Save SVG…').click());
    expect(text).toContain('u id=planted');
    expect(text).not.toContain('<u');
    await page.keyboard.press('Escape');
  });

  await step('sweep it', async () => {
    await go('Sweep');
    await button(page, 'Start sweep').click();
    await expect(region(page, 'Sweep').getByRole('application').first()).toBeVisible();
    await expect(region(page, 'Sweep')).toHaveAttribute('aria-busy', 'false');
    await expect(region(page, 'Sweep')).toContainText(SHOWN);
  });

  await step('look at its table', async () => {
    await drop(page, { [`${SHOWN}.csv`]: source.files['w.csv'] });
    await expect(page.getByRole('dialog').getByRole('table')).toContainText(SHOWN);
    await button(page, 'Cancel').click();
  });

  const open = async (handle) => {
    await go('History');
    const row = page.getByRole('row').filter({ has: page.getByLabel(`Select ${handle}`, { exact: true }) });
    await row.getByRole('button', { name: SHOWN }).click();
  };

  await step('import runs, and compare them', async () => {
    const path = join(app.folder, 'runs.twinwell');
    await writeRunFile(path, plantedRecords(PLANTED));
    await go('History');
    await app.choose(path, () => button(page, 'Import runs…').click());
    await expect(page.getByLabel('Select Run 5')).toBeChecked();
    await page.getByLabel('Select Sweep 2').uncheck();
    await expect(region(page, 'Details')).toContainText(SHOWN);
    await page.getByLabel('Select Run 1').check();
    await page.getByRole('group', { name: 'Selection' }).getByRole('button', { name: 'Compare' }).click();
    await expect(region(page, 'Compare')).toContainText(SHOWN);
  });

  await step('open each of them', async () => {
    for (const [id, tabs] of [
      [5, ['Microstructure', 'How good']],
      [6, ['Solution']],
    ]) {
      await open(`Run ${id}`);
      await expect(region(page, 'Summary')).toContainText(`Run ${id} ·`);
      for (const name of tabs) await tab(page, name).click();
      await expect(page.getByLabel('Answer', { exact: true })).toContainText(PLANTED);
    }
    await open('Sweep 2');
    await expect(region(page, 'Sweep')).toContainText('Sweep 2');
  });

  expect(await page.evaluate(() => window.made)).toEqual([]);
}

test('text stays text in every view, and the page asks only for its own files @chromium', async ({ app, page }) => {
  const urls = [];
  await answered(page);
  page.on('request', (request) => urls.push(request.url()));
  await page.reload();
  await work(app);
  const own = [page.url(), 'data:', `blob:${new URL(page.url()).origin}/`];
  expect(urls.length).toBeGreaterThan(10);
  expect(urls.filter((url) => !own.some((start) => url.startsWith(start)))).toEqual([]);
});

/** Linux only. A process may end, or close a file, at any moment. */
function socketsOf(pids) {
  const attempt = (read) => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const links = pids.flatMap((pid) =>
    attempt(() => readdirSync(`/proc/${pid}/fd`)).flatMap((fd) => attempt(() => readlinkSync(`/proc/${pid}/fd/${fd}`))),
  );
  return ['tcp', 'tcp6', 'udp', 'udp6'].flatMap((table) =>
    attempt(() => readFileSync(`/proc/net/${table}`, 'utf8').split('\n'))
      .map((line) => line.trim().split(/\s+/))
      .filter((columns) => links.includes(`socket:[${columns[9]}]`))
      .map(([, local]) => `${table} ${local}`),
  );
}

test('text stays text in every view, and the app never uses the network @electron', async ({ app, mock }) => {
  const log = join(app.folder, 'net-log.json');
  app.switches.push(`--log-net-log=${log}`);
  await app.restart();
  const sockets = new Set();
  await work(app, async () => {
    const pids = await app.electron.evaluate(({ app }) => app.getAppMetrics().map(({ pid }) => pid));
    for (const socket of socketsOf(pids)) sockets.add(socket);
  });

  // Playwright drives the app through two ports of 127.0.0.1, for Node and for Chromium.
  if (process.platform === 'linux')
    expect([...sockets]).toEqual(Array(2).fill(expect.stringMatching(/^tcp 0100007F:/)));

  // The log is written in batches. These requests push out all that came before, and show that it would have been seen.
  await app.electron.evaluate(async ({ session }, url) => {
    for (let count = 0; count < 20; count++) await session.fromPartition('control').fetch(url).catch(String);
  }, mock.url);
  await expect.poll(() => readFileSync(log, 'utf8').includes(mock.url)).toBe(true);
  const [first, , ...lines] = readFileSync(log, 'utf8')
    .split(/,?\r?\n/)
    .slice(0, -1);
  const names = Object.entries(JSON.parse(`${first}}`).constants.logEventTypes);
  const outward = (events) =>
    events
      .map((line) => JSON.parse(line))
      .map(({ type, params }) => `${names.find(([, code]) => code === type)[0]} ${JSON.stringify(params)}`)
      .filter((event) =>
        /^(URL_REQUEST|REQUEST_ALIVE|HOST_RESOLVER|DNS_TRANSACTION|TCP_|UDP_|SOCKET_|QUIC_SESSION)/.test(event),
      );
  const control = lines.findIndex((line) => line.includes(mock.url));
  expect(outward(lines.slice(0, control))).toEqual([]);
  expect(outward(lines.slice(control))).not.toEqual([]);
  expect(mock.arrivals).toBe(0);
});
