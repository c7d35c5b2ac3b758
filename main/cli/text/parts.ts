// A plate's regions, or the intervals of a rod with several fields.
import { titleOf, type Labels } from '../../../solver/problem/labels.ts';
import { phasesText, vectorText } from '../../../solver/report/mixture.ts';
import { formatToResolution } from '../../../solver/report/number.ts';
import { areaOf, inUnitOf, wholeSlopeOf } from '../../../solver/report/terms.ts';
import type { MixedPart, PlateResult, RodResult } from '../../../solver/vector/result.ts';
import { endHeadings } from './intervals.ts';
import { NOT_UNIQUE, plain, table } from './layout.ts';

export function partsTable(result: PlateResult | RodResult, labels: Labels): string[] {
  const mixture = (part: MixedPart, ...remarks: (string | null)[]): string[] => [
    part.fractions.map((share) => share.toFixed(3)).join(' '),
    [
      phasesText(part, result.envelope.isotropic, wholeSlopeOf(labels, result.kind === 'plate')),
      ...remarks,
      !part.unique && NOT_UNIQUE,
    ]
      .filter(Boolean)
      .join('; '),
  ];
  if (result.kind === 'rod') {
    const rows = result.intervals.map((part) => [plain(part.from), plain(part.to), ...mixture(part)]);
    return table([...endHeadings(labels), 'mean shares', ''], rows);
  }
  const { x, y } = result.fields;
  const rows = result.regions.map((region) => [
    plain(region.area, 4),
    ...[x, y].map((nodes, k) => formatToResolution(region.centre[k], nodes[1] - nodes[0])),
    ...mixture(region, region.normal && `normal ${vectorText(region.normal)}`),
  ]);
  return table(
    [
      inUnitOf('area', areaOf(labels)),
      `centre ${titleOf(labels.x, 'x')}`,
      `centre ${titleOf(labels.y, 'y')}`,
      'mean shares',
      '',
    ],
    rows,
  );
}
