// What a launch asks for, and how a second launch hands that to the first.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { z } from 'zod';

export interface Launch {
  archive?: string;
  /** To open, as absolute paths. */
  paths: string[];
}

export function readLaunch(): Launch {
  // Not strict, as Chromium has switches of its own.
  const { values, positionals } = parseArgs({
    args: process.argv.slice(1),
    options: { archive: { type: 'string' } },
    strict: false,
  });
  // An Electron that is not packaged is first told which app to run.
  const paths = positionals.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path));
  return { archive: typeof values.archive === 'string' ? values.archive : undefined, paths };
}

/** Holds the launches that come before there is a window. Must be made before the app is ready. */
export class Launches {
  readonly #waiting: string[][];
  #listener: ((paths: string[]) => void) | undefined;

  constructor(first: Launch) {
    this.#waiting = first.paths.length > 0 ? [first.paths] : [];
    app.on('second-instance', (_event, _argv, _folder, data) => {
      this.#take(z.object({ paths: z.array(z.string()) }).safeParse(data).data?.paths ?? []);
    });
    // macOS starts no second process.
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.#take([path]);
    });
  }

  listen(listener: (paths: string[]) => void): void {
    this.#listener = listener;
    this.#waiting.splice(0).forEach((paths) => listener(paths));
  }

  #take(paths: string[]): void {
    if (this.#listener) this.#listener(paths);
    else this.#waiting.push(paths);
  }
}
