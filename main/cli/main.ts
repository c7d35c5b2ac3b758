#!/usr/bin/env node
// The entry point of the command line.
import { messageOf } from '../error-message.ts';
import { EXIT, fail } from './exit.ts';
import { program } from './program.ts';
import { note } from './terminal.ts';

// A reader such as `head` may leave early. The files that were asked for are still written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    note(`The result cannot be written: ${messageOf(error)}.`);
    process.once('exit', () => (process.exitCode = EXIT.failed));
  });
}

program(import.meta.dirname)
  .parseAsync()
  .catch(fail);
