// A plate's result, with what its maps and cuts all look up.
import { titleOf, type Labels } from '../../solver/problem/labels.ts';
import { gridOf } from '../../solver/report/extent.ts';
import { fieldNameOf, UNLABELLED } from '../../solver/report/terms.ts';
import type { PlateResult } from '../../solver/vector/result.ts';
import type { Box, Field, FieldMap } from '../maps/field-map.ts';
import { betweenNodes, cellFinder } from '../maps/sample.ts';
import { ends } from '../plots/extent.ts';
import { entriesOf, phasesIn, scalesOf } from '../vector/mixture.ts';

export interface Plate {
  result: PlateResult;
  /** What the user calls u. */
  name: string;
  labels: Labels;
  box: Box;
  u: Field;
  cellAt: Field;
  /** The place in the measure, or −1 outside every region. */
  entryAt: Field;
  phases: number[];
  scales: { u: number; slope: number; stress: number };
}

export function plateOf(result: PlateResult, labels = UNLABELLED): Plate {
  const { x, y, u } = result.fields;
  const box: Box = [ends(x), ends(y)];
  const cellAt = cellFinder(box, gridOf(result));
  const entries = entriesOf(result);
  const scales = scalesOf(result);
  return {
    result,
    name: fieldNameOf(labels),
    labels,
    box,
    u: betweenNodes(box, gridOf(result), u),
    cellAt,
    entryAt: (atX, atY) => entries[cellAt(atX, atY)],
    phases: phasesIn(result.measure),
    scales: { ...scales, u: scales.slope * Math.min(...box.map(([from, to]) => to - from)) },
  };
}

/** The axes of a map over the plate. */
export const axesOf = ({ x, y }: Labels): Pick<FieldMap, 'labels' | 'units'> => ({
  labels: [titleOf(x, 'x'), titleOf(y, 'y')],
  units: [x, y],
});

/** A value of the measure where there is microstructure, and NaN elsewhere. */
export const whereMixed =
  ({ entryAt }: Plate, value: (entry: number) => number): Field =>
  (x, y) => {
    const entry = entryAt(x, y);
    return entry < 0 ? NaN : value(entry);
  };

/** Of the normal of the layers of the first two phases, from the x axis, in [0, π). */
export function normalAngle({ measure: { phases } }: PlateResult, entry: number): number {
  const angle = Math.atan2(phases[1][1][entry] - phases[0][1][entry], phases[1][0][entry] - phases[0][0][entry]);
  return (angle + Math.PI) % Math.PI;
}
