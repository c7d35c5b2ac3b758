// Results go to standard output. Everything else goes to standard error.

/** A quick run shows no progress at all. */
const QUIET_MILLISECONDS = 500;
/** A log file gets a line this often; a terminal has its one line rewritten. */
const LOG_MILLISECONDS = 5000;
const CLEAR_LINE = '\r\x1b[K';

/** With nothing in it that a terminal would act on: a name may come from another's file. */
export const inert = (text: string): string => text.replaceAll('\r\n', '\n').replace(/[^\P{Cc}\n\t]/gu, '�');

export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

export function printJson(value: object): void {
  // JSON itself escapes only the first 32 control characters.
  print(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`));
}

/** One line, with nothing in it that a terminal would act on: a message may quote a path or an argument. */
export function note(text: string): void {
  const line = text.trim().replace(/\s*\n\s*/g, ' ');
  process.stderr.write(`${line.replace(/\p{Cc}/gu, '�')}\n`);
}

/** What went wrong without ending the command. Each is noted once, when it is first met. */
export class Complaints {
  readonly #made = new Set<string>();

  get any(): boolean {
    return this.#made.size > 0;
  }

  add(message: string | null): void {
    if (message === null || this.#made.has(message)) return;
    this.#made.add(message);
    note(message);
  }
}

/** One Ctrl-C can arrive twice, from the terminal and from npm, so a second one must not mean "give up". */
export function onInterrupt(stop: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop);
}

export class ProgressLine {
  #due: number | undefined;
  #onScreen = false;

  show(text: string): void {
    // Counted from the first report, so that a slow start of the solver's process does not pass for a long run.
    this.#due ??= performance.now() + QUIET_MILLISECONDS;
    if (performance.now() < this.#due) return;
    const { stderr } = process;
    if (stderr.isTTY) {
      stderr.write(CLEAR_LINE + text.slice(0, (stderr.columns || 80) - 1));
      this.#onScreen = true;
    } else {
      note(text);
      this.#due = performance.now() + LOG_MILLISECONDS;
    }
  }

  clear(): void {
    if (this.#onScreen) process.stderr.write(CLEAR_LINE);
    this.#onScreen = false;
  }
}
