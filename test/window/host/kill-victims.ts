// A host that saves runs and sweeps as fast as it can, and tells what it has reported as saved.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { httpApi } from '../../../renderer/bridge/http-api.ts';
import { DIST } from '../../../scripts/folders.ts';
import { firstMatch } from '../../main/processes.ts';
import { startElectron } from '../hosts.ts';

/** It runs in Electron's page too, so it uses nothing from outside. It settles when its host dies. */
async function work(api, { runs, sweep, resume, isLast }, report) {
  api.listen(({ kind, id, points }) => kind === 'sweep' && report({ sweep: id, points }));
  async function solveRuns() {
    for (let job = 1000; ; job++) {
      const { saved, saveError, result } = await api.solve({ job, source: runs[job % runs.length], save: true });
      report({ saved, saveError, sum: result.fields.u.reduce((a, b) => a + b) });
    }
  }
  async function solveSweeps() {
    for (let job = 1000; ; job++) {
      const id = resume.shift();
      if (id === undefined && isLast) return;
      const { saveError } = await api.runSweep({ job, sweep: id ?? sweep });
      if (saveError !== null) report({ saveError });
    }
  }
  await Promise.all([runs && solveRuns(), sweep && solveSweeps()]);
}

export async function electronVictim(home, report) {
  const host = await startElectron(home, home);
  await host.page.exposeFunction('report', report);
  return {
    pid: host.pid,
    work: (plan) => host.page.evaluate(`(${work})(window.twinwell, ${JSON.stringify(plan)}, window.report)`),
    kill: host.kill,
  };
}

/** The same service as in Electron, which starts several times as fast. */
export async function serverVictim(home, report) {
  const server = spawn(process.execPath, [join(DIST, 'twinwell.cjs'), 'serve', '--port', '0'], {
    env: { ...process.env, TWINWELL_HOME: home },
  });
  const exited = once(server, 'exit');
  const api = httpApi(await firstMatch(server.stdout, /http:\S+/));
  return {
    pid: server.pid,
    work: (plan) => work(api, plan, report),
    kill: () => (server.kill('SIGKILL'), exited),
  };
}
