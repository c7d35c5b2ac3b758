import { EventEmitter } from 'node:events';
import { utilityProcess } from 'electron';
import { expect, onTestFinished, test, vi } from 'vitest';
import { utilitySolver } from '../../main/electron/utility-process.ts';

vi.mock('electron', () => ({ utilityProcess: { fork: vi.fn() } }));

test('a process that is ended before it has spawned does not live on', () => {
  // Until then Electron's has no id, and its own `kill` does nothing.
  const child = Object.assign(new EventEmitter(), { pid: undefined, kill: () => false });
  utilityProcess.fork.mockReturnValue(child);
  const kill = vi.spyOn(process, 'kill').mockReturnValue(true);
  onTestFinished(() => kill.mockRestore());

  utilitySolver('solver.cjs')(vi.fn(), vi.fn()).kill();
  expect(kill).not.toHaveBeenCalled();
  Object.assign(child, { pid: 1234 }).emit('spawn');
  expect(kill.mock.calls).toEqual([[1234, 'SIGKILL']]);
});
