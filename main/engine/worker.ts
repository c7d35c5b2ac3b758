// A worker thread: it does its share of each task of a plate, and ends with the solve so that the heap is freed.
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Band } from '../../solver/plate/band.ts';
import { messageOf } from '../error-message.ts';
import { kernelsOn } from './memory.ts';
import { awaitChange, BRIEF, FAILED, RELEASE, signal, SIGNALS, type Briefing, type WorkerData } from './signals.ts';

const { signals, port, thread, module } = workerData as WorkerData;

try {
  let band: Band | null = null;
  for (let order = 0; ;) {
    awaitChange(signals, SIGNALS.ordered, order);
    order = Atomics.load(signals, SIGNALS.ordered);
    const task = signals[SIGNALS.task];
    if (task === BRIEF) {
      const { memory, plan } = receiveMessageOnPort(port)?.message as Briefing;
      band = new Band(new Float64Array(memory.buffer), kernelsOn(memory, module), plan, thread);
    } else if (task === RELEASE) {
      break;
    } else {
      band?.share(task, signals[SIGNALS.level]);
    }
    signal(signals, SIGNALS.done, order);
  }
} catch (error) {
  port.postMessage(messageOf(error));
  signal(signals, SIGNALS.done, FAILED);
}
