// Turns what is on screen into files.
import type { ExportRequest } from '../../main/api.ts';
import { historyCsv, intervalsCsv, solutionCsv } from '../../solver/report/csv.ts';
import { STATUS_LABELS } from '../answer/status.ts';
import { pictureOf } from '../plots/picture.ts';
import type { Plot, Range } from '../plots/plot.ts';
import type { Answer } from './solving.ts';
import { fileStemOf, nameOf } from './source.ts';

const CSV = { solution: solutionCsv, intervals: intervalsCsv, history: historyCsv };
export type CsvKind = keyof typeof CSV;

/** A million rows take seconds to write; the window gets a turn this often. */
const SLICE_MS = 100;

/** A Blob would do the same, but goes through the disk when it is large. */
function joined(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function requestOf(answer: Answer, part: string, kind: 'csv' | 'png', bytes: Uint8Array): ExportRequest {
  return { suggestedName: `${fileStemOf(answer.source)}-${part}.${kind}`, kind, bytes };
}

export async function csvExport(answer: Answer, kind: CsvKind): Promise<ExportRequest> {
  const parts: Uint8Array[] = [];
  const encoder = new TextEncoder();
  let sliceStart = Date.now();
  for (const chunk of CSV[kind](answer.result)) {
    parts.push(encoder.encode(chunk));
    if (Date.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  }
  return requestOf(answer, kind, 'csv', joined(parts));
}

export async function pictureExport(answer: Answer, plot: Plot, shown: Range): Promise<ExportRequest> {
  const { status } = answer.result;
  // A picture travels without the warnings beside it.
  const caveat = status === 'converged' ? '' : ` (${STATUS_LABELS[status].toLowerCase()})`;
  const picture = await pictureOf(plot, shown, nameOf(answer.source).slice(0, 80) + caveat);
  return requestOf(answer, plot.id, 'png', new Uint8Array(await picture.arrayBuffer()));
}
