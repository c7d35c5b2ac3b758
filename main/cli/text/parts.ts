// A plate's regions, or the intervals of a rod with several fields.
import { phasesText, vectorText } from '../../../solver/report/mixture.ts';
import { formatToResolution } from '../../../solver/report/number.ts';
import type { MixedPart, PlateResult, RodResult } from '../../../solver/vector/result.ts';
import { NOT_UNIQUE, plain, table } from './layout.ts';

export function partsTable(result: PlateResult | RodResult): string[] {
  const mixture = (part: MixedPart, ...remarks: (string | null)[]): string[] => [
    part.fractions.map((share) => share.toFixed(3)).join(' '),
    [phasesText(part, result.envelope.isotropic), ...remarks, !part.unique && NOT_UNIQUE].filter(Boolean).join('; '),
  ];
  if (result.kind === 'rod') {
    const rows = result.intervals.map((part) => [plain(part.from), plain(part.to), ...mixture(part)]);
    return table(['from', 'to', 'mean shares', ''], rows);
  }
  const { x, y } = result.fields;
  const rows = result.regions.map((region) => [
    plain(region.area, 4),
    ...[x, y].map((nodes, k) => formatToResolution(region.centre[k], nodes[1] - nodes[0])),
    ...mixture(region, region.normal && `normal ${vectorText(region.normal)}`),
  ]);
  return table(['area', 'centre x', 'centre y', 'mean shares', ''], rows);
}
