import { fork } from 'node:child_process';
import type { StartSolver } from './queue.ts';

/** The solver as a child of Node, for the hosts that have no Electron. */
export function childSolver(script: string): StartSolver {
  return (onMessage, onExit) => {
    // It prints nothing of use: a fatal error's dump would bury the host's one message.
    const child = fork(script, {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    child.on('message', onMessage).on('exit', onExit).on('error', onExit);
    return {
      send: (message) => child.send(message),
      kill: () => child.kill('SIGKILL'),
    };
  };
}
