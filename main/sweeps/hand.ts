// A sweep's points, one after another, inside a solver's process.
import { setImmediate as hearMessages } from 'node:timers/promises';
import type { Envelopes } from '../../solver/envelope/reuse.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import { endLoadsOf, isHeld } from '../../solver/sweep/end-loads.ts';
import { pointJson } from '../../solver/sweep/json.ts';
import { textsOf } from '../../solver/sweep/plan.ts';
import { summarise } from '../../solver/sweep/summarise.ts';
import { runJob } from '../jobs/run-job.ts';
import type { Briefing, DonePoint, FromHand, ToHand } from './messages.ts';

/** A point that has taken this long holds up no others, and gives a sign of life this often. */
const LONG_MILLISECONDS = 250;

interface Work extends Briefing {
  textAt: (position: number) => string;
  envelopes: Envelopes;
  held: boolean;
}

export class Hand {
  readonly #send: (message: FromHand) => void;
  readonly #waiting: number[] = [];
  #work: Work | undefined;
  #isWorking = false;

  constructor(send: (message: FromHand) => void) {
    this.#send = send;
  }

  receive(message: ToHand): void {
    if (message.kind === 'brief') {
      const { briefing } = message;
      const { text } = briefing.source;
      this.#work = { ...briefing, textAt: textsOf(text, briefing.axes), envelopes: new Map(), held: isHeld(text) };
    } else {
      this.#waiting.push(...message.positions);
      if (this.#work && !this.#isWorking) void this.#workOff(this.#work);
    }
  }

  async #workOff(work: Work): Promise<void> {
    this.#isWorking = true;
    for (let position = this.#waiting.shift(); position !== undefined; position = this.#waiting.shift()) {
      const began = performance.now();
      const point = await this.#solve(work, position);
      this.#send({ kind: 'point', point, milliseconds: performance.now() - began });
      // A message leaves only as fast as the event loop turns. After the last, the next sweep may come at any time.
      if (this.#waiting.length > 0) await hearMessages();
    }
    this.#isWorking = false;
  }

  async #solve(work: Work, position: number): Promise<DonePoint> {
    const { textAt, threads, envelopes, held, wanted } = work;
    const source = { ...work.source, text: textAt(position) };
    let due = performance.now() + LONG_MILLISECONDS;
    const outcome = await runJob(
      { source, threads },
      {
        report: ({ cells }) => {
          if (performance.now() < due) return;
          due = performance.now() + LONG_MILLISECONDS;
          this.#send({ kind: 'busy', cells, returned: this.#waiting.splice(0) });
        },
        shouldStop: () => false,
      },
      { envelopes, drawn: wanted.result },
    );
    if (outcome.kind === 'failed') return { position, error: outcome.message };
    if (outcome.kind === 'bad-input') {
      return { position, error: new ProblemError(outcome.fault.place, outcome.fault.cause).message };
    }
    const { result } = outcome;
    const summary = summarise(result, held ? [] : endLoadsOf(source));
    return {
      position,
      summary,
      ...(wanted.result && { result }),
      ...(wanted.json && { json: pointJson(result, summary) }),
    };
  }
}
