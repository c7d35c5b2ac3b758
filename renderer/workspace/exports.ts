// Turns what is on screen into files.
import type { ExportRequest } from '../../main/api.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { historyCsv, intervalsCsv, refinementCsv, sawtoothCsv, solutionCsv } from '../../solver/report/csv.ts';
import { STATUS_LABELS } from '../answer/status.ts';
import { finenessOf, memberOf } from '../microstructure/member.ts';
import { pictureOf } from '../plots/picture.ts';
import type { Plot, Range } from '../plots/plot.ts';
import type { Answer } from './solving.ts';
import { fileStemOf, nameOf } from './source.ts';

/** What is on screen. */
export interface Showing {
  answer: Answer;
  draft: ProblemSource;
  stale: boolean;
}

const CSV = {
  solution: ({ answer }) => solutionCsv(answer.result),
  intervals: ({ answer }) => intervalsCsv(answer.result),
  history: ({ answer }) => historyCsv(answer.result),
  microstructure: ({ answer, draft }) => {
    const member = memberOf(answer, finenessOf(draft, answer));
    if ('lack' in member) throw new Error(member.lack);
    return sawtoothCsv(member);
  },
  refinement: ({ answer: { result } }) => {
    if (!result.refinement) throw new Error('This answer has no refinement study yet: run one first.');
    return refinementCsv(result.refinement);
  },
} satisfies Record<string, (showing: Showing) => Iterable<string>>;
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

/** The problem may have been renamed since it was solved. */
const namesake = ({ answer, draft, stale }: Showing): ProblemSource => (stale ? answer.source : draft);

function requestOf(showing: Showing, part: string, kind: 'csv' | 'png', bytes: Uint8Array): ExportRequest {
  return { suggestedName: `${fileStemOf(namesake(showing))}-${part}.${kind}`, kind, bytes };
}

export async function csvExport(showing: Showing, kind: CsvKind): Promise<ExportRequest> {
  const parts: Uint8Array[] = [];
  const encoder = new TextEncoder();
  let sliceStart = Date.now();
  for (const chunk of CSV[kind](showing)) {
    parts.push(encoder.encode(chunk));
    if (Date.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  }
  return requestOf(showing, kind, 'csv', joined(parts));
}

export async function pictureExport(showing: Showing, plot: Plot, shown: Range): Promise<ExportRequest> {
  const { status, warnings } = showing.answer.result;
  // A picture travels without the warnings beside it.
  const local = warnings.some(({ kind }) => kind === 'lower') ? ' (not the lowest minimum)' : '';
  const caveat = status === 'converged' ? local : ` (${STATUS_LABELS[status].toLowerCase()})`;
  const picture = await pictureOf(plot, shown, nameOf(namesake(showing)).slice(0, 80) + caveat);
  return requestOf(showing, plot.id, 'png', new Uint8Array(await picture.arrayBuffer()));
}
