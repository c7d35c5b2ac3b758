// A problem's own names and units, as answers word them. What it does not name keeps its symbol.
import { labelsOf, type Label, type Labels } from '../problem/labels.ts';

export const UNLABELLED: Labels = labelsOf('');

export const nameOr = (label: Label | undefined, symbol: string): string => label?.name ?? symbol;

/** "0.5 mm" */
export const withUnit = (value: string, label: Label | undefined): string =>
  label?.unit ? `${value} ${label.unit}` : value;

/** A heading that has its own words for the quantity: "Low phase (%)". */
export const inUnitOf = (heading: string, label: Label | undefined): string =>
  label?.unit ? `${heading} (${label.unit})` : heading;

/** "error in energy", but "Free energy, error (J)": a name keeps its capital, which may be that of Gibbs. */
export const derivedTitle = (aspect: string, label: Label | undefined, symbol: string): string =>
  inUnitOf(label?.name ? `${label.name}, ${aspect}` : `${aspect} in ${symbol}`, label);

/** What the formulas call the first field. */
export const symbolOf = ({ fields }: Labels): string => [...fields.keys()][0];

export const fieldNameOf = (labels: Labels): string => nameOr(labels.u, symbolOf(labels));

/** A plate's slope along x and y, or the slope of each field on a line. */
function slopeLabels({ fields, slopes }: Labels, isPlate: boolean): [Label, string][] {
  return [...fields.keys()].flatMap((field): [Label, string][] =>
    isPlate
      ? ['x', 'y'].map((axis) => [slopes.get(field + axis) ?? {}, `∂${field}/∂${axis}`])
      : [[slopes.get(`${field}x`) ?? {}, `${field}′`]],
  );
}

/** The name and the unit of a slope with several components, as far as they all have the same. */
export function wholeSlopeOf(labels: Labels, isPlate: boolean): Label {
  const [first, ...rest] = slopeLabels(labels, isPlate).map(([label]) => label);
  const shared = (part: keyof Label): string | undefined =>
    rest.every((label) => label[part] === first[part]) ? first[part] : undefined;
  return { name: shared('name'), unit: shared('unit') };
}

/** Each has a name of its own: its symbol follows a name that it shares. */
export function componentsOf(labels: Labels, isPlate: boolean): (Label & { name: string })[] {
  const all = slopeLabels(labels, isPlate);
  return all.map(([{ name, unit }, symbol]) => {
    const isShared = all.filter(([other]) => other.name === name).length > 1;
    return { name: name === undefined ? symbol : isShared ? `${name} ${symbol}` : name, unit };
  });
}

/** Of the area of a plate, if both its sides have a unit. */
export function areaOf({ x, y }: Labels): Label {
  if (!x.unit || !y.unit) return {};
  return { unit: x.unit !== y.unit ? `${x.unit} ${y.unit}` : /^\p{L}+$/u.test(x.unit) ? `${x.unit}²` : `(${x.unit})²` };
}
