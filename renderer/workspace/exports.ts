// Turns what is on screen into files.
import type { ExportRequest } from '../../main/api.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import {
  historyCsv,
  intervalsCsv,
  nodesCsv,
  refinementCsv,
  sawtoothCsv,
  solutionCsv,
} from '../../solver/report/csv.ts';
import type { Csv } from '../../solver/report/csv-text.ts';
import { caveatOf } from '../../solver/report/caveat.ts';
import type { Origin } from '../figures/figure.ts';
import type { Figures } from '../figures/figures.ts';
import { STATUS_LABELS } from '../answer/status.ts';
import type { Box, FieldMap } from '../maps/field-map.ts';
import { mapPicture } from '../maps/picture.ts';
import { finenessOf, memberOf } from '../microstructure/member.ts';
import { pictureOf } from '../plots/picture.ts';
import type { Plot, Range } from '../plots/plot.ts';
import type { Answer, SolvingState } from './solving.ts';
import { fileStemOf, nameOf } from './source.ts';

/** What is on screen. */
export interface Showing {
  answer: Answer;
  draft: ProblemSource;
  stale: boolean;
}

const CSV = {
  solution: ({ answer }) => solutionCsv(answer.result),
  nodes: ({ answer }) => nodesCsv(answer.result),
  intervals: ({ answer }) => intervalsCsv(answer.result),
  history: ({ answer }) => historyCsv(answer.result),
  microstructure: ({ answer: { result, ...rest }, draft }) => {
    if (result.kind) throw new Error('The sawtooth is built only for one field on a line.');
    const answer = { ...rest, result };
    const member = memberOf(answer, finenessOf(draft, answer));
    if ('lack' in member) throw new Error(member.lack);
    return sawtoothCsv(member);
  },
  refinement: ({ answer: { result } }) => {
    if (result.kind) throw new Error('The refinement study is only for one field on a line.');
    if (!result.refinement) throw new Error('This answer has no refinement study yet: run one first.');
    return refinementCsv(result.refinement);
  },
} satisfies Record<string, (showing: Showing) => Csv>;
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
  const part = kind === 'intervals' && showing.answer.result.kind === 'plate' ? 'regions' : kind;
  return requestOf(showing, part, 'csv', joined(parts));
}

function captionOf(showing: Showing): string {
  const { status, warnings } = showing.answer.result;
  // A picture travels without the warnings beside it.
  const local = warnings.some(({ kind }) => kind === 'lower') ? ' (not the lowest minimum)' : '';
  const caveat = status === 'converged' ? local : ` (${STATUS_LABELS[status].toLowerCase()})`;
  return nameOf(namesake(showing)).slice(0, 80) + caveat;
}

export async function mapExport(showing: Showing, map: FieldMap, shown: Box): Promise<ExportRequest> {
  const picture = await mapPicture(map, shown, captionOf(showing));
  return requestOf(showing, map.id, 'png', new Uint8Array(await picture.arrayBuffer()));
}

export async function pictureExport(showing: Showing, plot: Plot, shown: Range): Promise<ExportRequest> {
  const picture = await pictureOf(plot, shown, captionOf(showing));
  return requestOf(showing, plot.id, 'png', new Uint8Array(await picture.arrayBuffer()));
}

export function originOf(showing: Showing): Origin {
  const source = namesake(showing);
  return {
    name: nameOf(source),
    problems: [source.text],
    caveat: caveatOf(showing.answer.result),
    stale: showing.stale,
  };
}

export function exportAnswer(
  figures: Figures,
  { answer, stale }: SolvingState,
  draft: ProblemSource,
  kind: CsvKind,
): Promise<void> {
  if (!answer) return figures.refuse('There is no answer yet: solve a problem first.');
  const showing = { answer, stale, draft };
  const part = kind === 'intervals' && answer.result.kind === 'plate' ? 'regions' : kind;
  return figures.exportCsv(originOf(showing), part, () => CSV[kind](showing));
}
