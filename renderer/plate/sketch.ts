// A plate's u while it is being solved.
import { labelsOf, titleOf } from '../../solver/problem/labels.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { nameOr, withUnit } from '../../solver/report/terms.ts';
import type { Sketch } from '../../solver/result.ts';
import type { Box, FieldMap } from '../maps/field-map.ts';
import { rangeFor } from '../maps/ramp.ts';
import { betweenNodes } from '../maps/sample.ts';
import { extent } from '../plots/extent.ts';
import { unlessBad } from '../workspace/source.ts';
import { axesOf } from './plate.ts';

/** What draws the problem's sketches; null unless it is a plate. */
export function sketcherFor(source: ProblemSource): ((sketch: Sketch) => FieldMap) | null {
  const problem = unlessBad(() => readAnyProblem(source));
  if (problem?.kind !== 'plate') return null;
  const { x, y, field } = problem;
  const box: Box = [
    [x.from, x.to],
    [y.from, y.to],
  ];
  const labels = labelsOf(source.text);
  return ({ columns, rows, u }) => {
    const value = betweenNodes(box, [columns - 1, rows - 1], u);
    return {
      id: 'sketch',
      title: 'Solution so far',
      help: 'A coarse picture of the present iterate. It can jump while the solver tries several starts.',
      ...axesOf(labels),
      box,
      value,
      colours: { label: titleOf(labels.u, field), range: rangeFor(extent(u), 0), scheme: 'sequential' },
      read: (...place) => withUnit(`${nameOr(labels.u, field)} ≈ ${formatNumber(value(...place), 3)}`, labels.u),
    };
  };
}
