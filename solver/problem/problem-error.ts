/** Bad input as plain data, which can cross a process boundary. */
export interface Fault {
  /** The problem's key, such as `energy.W` or `boundary.left`; empty for the file as a whole. */
  place: string;
  /** The cause in plain words, without the place. */
  cause: string;
  /** In the problem file, from 1. */
  line?: number;
}

/** The one error that means bad input. Any other is a fault of ours. */
export class ProblemError extends Error {
  readonly fault: Fault;

  constructor(place: string, cause: string, line?: number) {
    const where = [place, line === undefined ? '' : `line ${line}`].filter(Boolean).join(', ');
    super(where ? `${where}: ${cause}` : cause);
    this.name = 'ProblemError';
    this.fault = line === undefined ? { place, cause } : { place, cause, line };
  }
}
