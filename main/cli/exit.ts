import { CommanderError } from 'commander';
import { ProblemError, type Fault } from '../../solver/problem/problem-error.ts';
import { messageOf } from '../error-message.ts';
import { note } from './terminal.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2, notConverged: 3 } as const;

/** Ends the command with its message and exit status 2. */
export class BadInput extends Error {}

/** "bar.toml: energy.W, line 7: …" */
export function faultIn(path: string, { place, cause, line }: Fault): BadInput {
  return new BadInput(`${path}: ${new ProblemError(place, cause, line).message}`);
}

/** Runs `work`, and rewords any ProblemError that it throws. */
export async function blaming<T>(reword: (fault: Fault) => BadInput, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ProblemError ? reword(error.fault) : error;
  }
}

/** For a fault that may be about a whole file, in which case its cause already names the file. */
export const faultLoading = (path: string, fault: Fault): BadInput =>
  fault.place === '' && fault.line === undefined ? new BadInput(fault.cause) : faultIn(path, fault);

/** Says why a command has failed, unless Commander has, and sets the exit status. */
export function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else {
    note(messageOf(error));
    process.exitCode = error instanceof BadInput ? EXIT.badInput : EXIT.failed;
  }
}
