// Turns what is on screen into files.
import { labelsOf } from '../../solver/problem/labels.ts';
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
import { gridOf } from '../../solver/report/extent.ts';
import { summarise } from '../../solver/report/sentence.ts';
import { energyText, gridText } from '../answer/figures.ts';
import type { Origin } from '../figures/figure.ts';
import type { Figures } from '../figures/figures.ts';
import { finenessOf, memberOf } from '../microstructure/member.ts';
import type { Answer, SolvingState } from './solving.ts';
import { nameOf } from './source.ts';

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

/** The problem may have been renamed since it was solved. */
const namesake = ({ answer, draft, stale }: Showing): ProblemSource => (stale ? answer.source : draft);

export function originOf(showing: Showing): Origin {
  const source = namesake(showing);
  const { result } = showing.answer;
  const grid = `${gridText(gridOf(result))} cells`.replaceAll(' ', '\u00a0');
  const labels = labelsOf(source.text);
  return {
    name: nameOf(source),
    problems: [source.text],
    caveat: caveatOf(result),
    summary: `${summarise(result, labels)}. Relaxed energy ${energyText(result.energy, labels)}, on ${grid}.`,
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
