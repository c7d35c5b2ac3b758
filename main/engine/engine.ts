// A plate's engine on Node: WebAssembly SIMD kernels, and worker threads over shared memory.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { Band } from '../../solver/plate/band.ts';
import type { Engine, Workshop } from '../../solver/plate/engine.ts';
import type { Plan } from '../../solver/plate/plan.ts';
import { allocate, compile, kernelsOn, type Module } from './memory.ts';
import { awaitChange, BRIEF, FAILED, RELEASE, signal, SIGNALS, type Briefing, type WorkerData } from './signals.ts';

export interface EngineParts {
  threads: number;
  /** The compiled kernels, or null for their TypeScript twins. */
  kernels: Uint8Array | null;
  workerFile: string | URL;
}

/** A thread that takes longer than this over one task has died. */
const PATIENCE_MILLISECONDS = 60_000;

class Hand {
  private readonly signals = new Int32Array(new SharedArrayBuffer(4 * SIGNALS.length));
  private readonly port: MessagePort;
  private orders = 0;

  constructor(file: string | URL, thread: number, module: Module | null) {
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerData = { signals: this.signals, port: port2, thread, module };
    const worker = new Worker(file, { workerData, transferList: [port2], execArgv: [] });
    // A fault is heard of through the signals, as this thread is not listening for events.
    worker.on('error', () => {}).unref();
    this.port = port1;
  }

  order(task: number, level = 0, briefing?: Briefing): void {
    if (briefing) this.port.postMessage(briefing);
    this.signals[SIGNALS.task] = task;
    this.signals[SIGNALS.level] = level;
    signal(this.signals, SIGNALS.ordered, ++this.orders);
  }

  finish(): void {
    const answered = awaitChange(this.signals, SIGNALS.done, this.orders - 1, PATIENCE_MILLISECONDS);
    if (answered && Atomics.load(this.signals, SIGNALS.done) !== FAILED) return;
    throw new Error(
      `A worker thread failed: ${String(receiveMessageOnPort(this.port)?.message ?? 'it did not answer')}`,
    );
  }

  release(): void {
    this.order(RELEASE);
    this.port.close();
  }
}

function openWorkshop({ threads, workerFile }: EngineParts, module: Module | null, size: number): Workshop {
  const memory = allocate(size);
  const [heap, kernels] = [new Float64Array(memory.buffer), kernelsOn(memory, module)];
  // They start up while this thread is on the coarse grids, and hear of a plan only when it has work for them.
  const hands = Array.from({ length: threads - 1 }, (_, k) => new Hand(workerFile, k + 1, module));
  let [band, unheard]: [Band | null, Plan | null] = [null, null];
  return {
    heap,
    brief(plan) {
      [band, unheard] = [new Band(heap, kernels, plan, 0), plan];
    },
    run(task, level, together) {
      if (!together) return band?.run(task, level);
      if (unheard) {
        for (const hand of hands) hand.order(BRIEF, 0, { memory, plan: unheard });
        for (const hand of hands) hand.finish();
        unheard = null;
      }
      band?.freeAll();
      for (const hand of hands) hand.order(task, level);
      band?.share(task, level);
      for (const hand of hands) hand.finish();
    },
    close: () => hands.forEach((hand) => hand.release()),
  };
}

export function createEngine(parts: EngineParts): Engine {
  const module = parts.kernels && compile(parts.kernels);
  return { threads: parts.threads, open: (size, threads) => openWorkshop({ ...parts, threads }, module, size) };
}
