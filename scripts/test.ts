// `npm test`: Vitest, then the window tests on each host that this machine can run, then one count of them all.
// With TWINWELL_TEST_ALL set, a window test that is left out or skipped is a failure.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { JSONReport } from '@playwright/test/reporter';
import type { JsonTestResults } from 'vitest/node';
import { bundle } from './bundle.ts';
import { DIST, ROOT } from './folders.ts';
import { fetchElectron, findChromium, findOnPath, hasDisplay } from './runtimes.ts';

const REPORT = join(DIST, 'test-report.json');
const everything = Boolean(process.env.TWINWELL_TEST_ALL);
const total = { passed: 0, failed: 0, skipped: 0 };

/** Runs a test runner that writes REPORT, and adds up its counts. One that fails outside any test counts once. */
function run<Report>(runner: string, args: string[], countsOf: (report: Report) => typeof total): void {
  rmSync(REPORT, { force: true });
  const { status } = spawnSync(process.execPath, [join(ROOT, 'node_modules', runner), ...args], {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: REPORT },
  });
  const counts = existsSync(REPORT) ? countsOf(JSON.parse(readFileSync(REPORT, 'utf8')) as Report) : undefined;
  total.passed += counts?.passed ?? 0;
  total.failed += Math.max(counts?.failed ?? 0, status === 0 ? 0 : 1);
  total.skipped += counts?.skipped ?? 0;
}

/** For each host, what it lacks here and how to get it, if anything. */
async function lacks(): Promise<Record<string, string | undefined>> {
  const electron = (): string | undefined => {
    if (!hasDisplay() && !findOnPath('Xvfb')) return 'there is no display. Install Xvfb (`apt-get install xvfb`).';
    if (fetchElectron()) return undefined;
    return 'Electron could not be downloaded. On Debian, `export ELECTRON_OVERRIDE_DIST_PATH=$(.ci/electron-runtime/install)` sets one up from npm.';
  };
  const chromium =
    'there is no Chromium. Run `npx playwright install chromium` or `apt-get install chromium`, or set TWINWELL_CHROMIUM to its path.';
  return { electron: electron(), chromium: (await findChromium()) ? undefined : chromium };
}

await bundle();
run<JsonTestResults>(
  'vitest/vitest.mjs',
  ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${REPORT}`],
  (report) => {
    for (const { name, assertionResults } of report.testResults) {
      const skipped = assertionResults.filter(({ status }) => status === 'skipped').map(({ title }) => title);
      if (skipped.length > 0) console.log(`Skipped in ${relative(ROOT, name)}: ${skipped.join('; ')}`);
    }
    return { passed: report.numPassedTests, failed: report.numFailedTests, skipped: report.numPendingTests };
  },
);

const hosts = Object.entries(await lacks());
const projects = hosts.filter(([, lack]) => !lack).map(([host]) => `--project=${host}`);
if (projects.length > 0) {
  run<JSONReport>('@playwright/test/cli.js', ['test', '--reporter=list,json', ...projects], ({ stats }) => {
    const failed = stats.unexpected + stats.flaky;
    return everything
      ? { passed: stats.expected, failed: failed + stats.skipped, skipped: 0 }
      : { passed: stats.expected, failed, skipped: stats.skipped };
  });
}
for (const [host, lack] of hosts.filter(([, lack]) => lack)) {
  console.log(`Left out: the window tests on ${host}, as ${lack}`);
  if (everything) total.failed++;
}

console.log(`${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`);
process.exitCode = total.failed > 0 ? 1 : 0;
