// The entry point of the solver's process: an Electron utility process, or a child of Node.
import { Hand } from '../sweeps/hand.ts';
import type { FromSolver, ToSolver } from './messages.ts';
import { runJob } from './run-job.ts';

const { parentPort } = process as Partial<Pick<NodeJS.Process, 'parentPort'>>;
let stopping = false;

function send(message: FromSolver): void {
  if (parentPort) parentPort.postMessage(message);
  // The callback takes the error of a host that has gone; `disconnect` follows.
  else process.send?.(message, () => undefined);
}

const hand = new Hand(send);

function receive(message: ToSolver): void {
  if (message.kind === 'brief' || message.kind === 'points') return hand.receive(message);
  stopping = message.kind === 'stop';
  if (message.kind === 'stop') {
    send({ kind: 'stopping' });
    return;
  }
  void runJob(message.task, {
    onBegun: (cells) => {
      send({ kind: 'begun', cells });
    },
    report: (progress, sketch) => {
      send({ kind: 'progress', progress, sketch });
    },
    shouldStop: () => stopping,
  }).then((outcome) => {
    send({ kind: 'done', outcome });
  });
}

parentPort?.on('message', ({ data }) => {
  receive(data as ToSolver);
});
process.on('message', receive);
process.on('disconnect', () => process.exit());
// Ctrl-C in a terminal, or a batch system's SIGTERM, reaches this process too. The host decides what becomes of the job.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
// A utility process would only warn, and its job would never settle.
process.on('unhandledRejection', () => process.exit(1));
send({ kind: 'ready' });
