import { utilityProcess } from 'electron';
import type { StartSolver } from '../jobs/queue.ts';

export function utilitySolver(script: string): StartSolver {
  return (onMessage, onExit) => {
    const child = utilityProcess.fork(script, [], { serviceName: 'Twinwell solver' });
    child.on('message', onMessage).on('exit', onExit);
    // Running out of memory is an `error` before the `exit`, and one that nobody hears would end the app.
    child.on('error', () => undefined);
    function kill(): void {
      try {
        // `child.kill` sends SIGTERM, which the solver leaves to its host. Before the process has spawned, it sends nothing.
        if (child.pid === undefined) child.once('spawn', kill);
        else process.kill(child.pid, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
    return { send: (message) => child.postMessage(message), kill };
  };
}
