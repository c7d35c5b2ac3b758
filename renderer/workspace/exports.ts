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
const SLICE_MS = 40;

async function requestOf(answer: Answer, part: string, kind: 'csv' | 'png', blob: Blob): Promise<ExportRequest> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return { suggestedName: `${fileStemOf(answer.source)}-${part}.${kind}`, kind, bytes };
}

export async function csvExport(answer: Answer, kind: CsvKind): Promise<ExportRequest> {
  const parts: BlobPart[] = [];
  const encoder = new TextEncoder();
  let sliceStart = Date.now();
  for (const chunk of CSV[kind](answer.result)) {
    parts.push(encoder.encode(chunk));
    if (Date.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  }
  return requestOf(answer, kind, 'csv', new Blob(parts));
}

export async function pictureExport(answer: Answer, plot: Plot, shown: Range): Promise<ExportRequest> {
  const { status } = answer.result;
  // A picture travels without the warnings beside it.
  const caveat = status === 'converged' ? '' : ` (${STATUS_LABELS[status].toLowerCase()})`;
  return requestOf(answer, plot.id, 'png', await pictureOf(plot, shown, nameOf(answer.source).slice(0, 80) + caveat));
}
