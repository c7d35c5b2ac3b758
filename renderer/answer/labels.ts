// The names and units of the answer on screen.
import { labelsOf, type Labels } from '../../solver/problem/labels.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { lookUp } from '../workspace/source.ts';

/** The function gives the same object for as long as the labels are the same, so that other edits redraw no plot. */
export function labeller(): (source: ProblemSource) => Labels {
  let last: { key: string; labels: Labels } | undefined;
  return (source) => {
    const key = JSON.stringify([lookUp(source, ['axes']), lookUp(source, ['energy', 'fields'])]);
    if (last?.key !== key) last = { key, labels: labelsOf(source.text) };
    return last.labels;
  };
}
