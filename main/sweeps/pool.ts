// Deals a sweep's points out to solver's processes that may hang or die. Each point is reported once, however it ends.
import type { FromSolver } from '../jobs/messages.ts';
import type { SolverProcess, StartSolver } from '../jobs/queue.ts';
import type { Briefing, DonePoint } from './messages.ts';

/** A hand is given about this much work ahead, so that it has some while the host writes to the archive. */
const AHEAD_MILLISECONDS = 300;
const MOST_AHEAD = 128;
/** A hand that is silent for this many seconds hangs. Silence is counted in ticks, which a laptop's sleep does not add to. */
const PATIENCE_SECONDS = 30;
const PATIENCE_SECONDS_A_CELL = 5e-5;
/** So many processes in a row that end before they are ready end the sweep. */
const MOST_FALSE_STARTS = 3;

const DIED = "The solver's process ended twice on this point, perhaps for lack of memory.";
const HUNG = 'The solver twice stopped answering on this point, and was ended.';

interface Member {
  process: SolverProcess;
  ready: boolean;
  briefed: Dealing | null;
  /** Dealt and not yet reported, in order. */
  positions: number[];
  /** The milliseconds that its recent points took. */
  pace: number;
  silence: number;
  patience: number;
}

interface Dealing {
  briefing: Briefing;
  hands: number;
  waiting: number[];
  /** Each was first in line when its process was lost, which need not have been its doing. It gets one more try, alone. */
  suspects: Set<number>;
  falseStarts: number;
  onPoint: (point: DonePoint) => void;
  settle: (error?: Error) => void;
}

export class Pool {
  readonly #start: StartSolver;
  readonly #members = new Set<Member>();
  #dealing: Dealing | null = null;
  #isPaused = false;

  constructor(start: StartSolver) {
    this.#start = start;
  }

  /**
   * One sweep at a time, in processes that stay warm for the next. Settles when every point is reported, or at `close`.
   * Rejects only if no process will start.
   */
  run(briefing: Briefing, positions: number[], hands: number, onPoint: Dealing['onPoint']): Promise<void> {
    return new Promise((resolve, reject) => {
      const clock = setInterval(() => this.#tick(), 1000);
      const settle = (error?: Error): void => {
        clearInterval(clock);
        this.#dealing = null;
        if (error) reject(error);
        else resolve();
      };
      for (const member of [...this.#members].slice(hands)) this.#dismiss(member);
      this.#dealing = {
        briefing,
        hands,
        waiting: [...positions],
        suspects: new Set(),
        falseStarts: 0,
        onPoint,
        settle,
      };
      this.#deal();
    });
  }

  /** Holds back further points while whoever takes them catches up. */
  pause(isPaused: boolean): void {
    this.#isPaused = isPaused;
    this.#deal();
  }

  /** Ends every process at once. The points in hand are not reported. The pool can be used again. */
  close(): void {
    for (const member of this.#members) this.#dismiss(member);
    this.#dealing?.settle();
  }

  #launch(): void {
    const member: Member = {
      process: this.#start(
        (message) => this.#members.has(member) && this.#receive(member, message),
        () => this.#members.has(member) && this.#lose(member, DIED),
      ),
      ready: false,
      briefed: null,
      positions: [],
      pace: Infinity,
      silence: 0,
      patience: PATIENCE_SECONDS,
    };
    this.#members.add(member);
  }

  #dismiss(member: Member): void {
    this.#members.delete(member);
    member.process.kill();
  }

  #deal(): void {
    const dealing = this.#dealing;
    if (!dealing) return;
    const { waiting, hands } = dealing;
    if (waiting.length === 0) {
      if ([...this.#members].every(({ positions }) => positions.length === 0)) dealing.settle();
    } else if (!this.#isPaused) {
      while (this.#members.size < hands) this.#launch();
      for (const member of this.#members) if (member.ready) this.#topUp(member, dealing);
    }
  }

  #topUp(member: Member, dealing: Dealing): void {
    const { waiting, suspects, hands, briefing } = dealing;
    if (member.briefed !== dealing) {
      Object.assign(member, { briefed: dealing, pace: Infinity });
      member.process.send({ kind: 'brief', briefing });
    }
    // Shares shrink towards the end, so that the hands finish together.
    const share = Math.ceil(Math.min(AHEAD_MILLISECONDS / member.pace, waiting.length / (2 * hands), MOST_AHEAD)) || 1;
    const held = member.positions;
    if (held.length > share / 2 || suspects.has(held[0])) return;
    const suspect = waiting.slice(0, share).findIndex((position) => suspects.has(position));
    const positions = waiting.splice(0, suspect < 0 ? share - held.length : suspect || Number(held.length === 0));
    if (positions.length === 0) return;
    if (held.length === 0) member.silence = 0;
    held.push(...positions);
    member.process.send({ kind: 'points', positions });
  }

  #receive(member: Member, message: FromSolver): void {
    const dealing = this.#dealing;
    member.silence = 0;
    if (message.kind === 'ready') {
      member.ready = true;
      if (dealing) dealing.falseStarts = 0;
    } else if (message.kind === 'busy') {
      member.pace = Infinity;
      member.patience = Math.max(member.patience, PATIENCE_SECONDS + PATIENCE_SECONDS_A_CELL * message.cells);
      member.positions = member.positions.filter((position) => !message.returned.includes(position));
      dealing?.waiting.unshift(...message.returned);
    } else if (message.kind === 'point') {
      const { point, milliseconds } = message;
      member.pace = member.pace === Infinity ? milliseconds : (3 * member.pace + milliseconds) / 4;
      member.positions.shift();
      dealing?.onPoint(point);
    }
    this.#deal();
  }

  #tick(): void {
    for (const member of [...this.#members]) {
      if ((!member.ready || member.positions.length > 0) && ++member.silence > member.patience)
        this.#lose(member, HUNG);
    }
  }

  #lose(member: Member, error: string): void {
    this.#dismiss(member);
    const dealing = this.#dealing;
    if (!dealing) return;
    if (!member.ready && ++dealing.falseStarts >= MOST_FALSE_STARTS * dealing.hands) {
      dealing.settle(new Error("The solver's process could not start."));
      return this.close();
    }
    const position = member.positions.at(0);
    if (position !== undefined && dealing.suspects.has(position)) {
      dealing.waiting.unshift(...member.positions.slice(1));
      dealing.onPoint({ position, error });
    } else if (position !== undefined) {
      dealing.suspects.add(position);
      dealing.waiting.unshift(...member.positions);
    }
    this.#deal();
  }
}
