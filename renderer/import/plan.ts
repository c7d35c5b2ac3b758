// From the choices in the import dialog to its picture, its words, and the problem that it would leave.
import { titleOf } from '../../solver/problem/labels.ts';
import { ProblemError } from '../../solver/problem/problem-error.ts';
import type { ProblemSource } from '../../solver/problem/problem.ts';
import type { Gap } from '../../solver/result.ts';
import { counted } from '../answer/figures.ts';
import { envelopePlot } from '../answer/plots.ts';
import { valueOf } from '../editor/entry.ts';
import { checkParameterName } from '../editor/rename.ts';
import { shapeOf } from '../editor/shape.ts';
import type { Plot, Range } from '../plots/plot.ts';
import { precheck } from '../workspace/precheck.ts';
import { documentOf } from '../workspace/source.ts';
import type { TextFile } from '../workspace/tables.ts';
import { asEnergy, asParameter, newProblem, parameterKey, unitsOf, type Adoption, type Imported } from './adopt.ts';
import { curveOf, profilePlot, tangentEnds, tellingMean, WALLS } from './curve.ts';
import type { Reading } from './reading.ts';

export type Target = 'problem' | 'energy' | 'parameter';

export interface Choices {
  target: Target;
  smooth: boolean;
  /** Whether W goes straight on beyond the table, in place of walls. */
  isOpen: boolean;
  /** The derivatives there, as typed. A blank one follows the envelope. */
  endSlopes: [string, string];
  parameter: string;
}

export interface Plan {
  plot?: Plot;
  /** What the table amounts to, in a sentence. */
  finding?: string;
  gaps: Gap[];
  units?: ReturnType<typeof unitsOf>;
  /** The derivatives that blank ones stand for. */
  tangents?: Range;
  /** What the import will do. */
  effect?: string;
  cautions: string[];
  /** Why there is no `source`. */
  fault?: string;
  source?: ProblemSource;
}

const titlesOf = ({ reading: { columns, headings } }: Imported, fallbacks: string[]): string[] =>
  columns.map((column, i) =>
    titleOf({ ...headings[column - 1], name: headings[column - 1]?.name || undefined }, fallbacks[i]),
  );

function outcomeOf(present: ProblemSource, adopt: () => Adoption): Pick<Plan, 'source' | 'cautions' | 'fault'> {
  if (!documentOf(present))
    return { cautions: [], fault: 'The present problem’s text is not valid TOML. Mend it first.' };
  try {
    const { source, changes } = adopt();
    const check = precheck(source);
    const left =
      check.kind === 'bad' ? [`The problem will need mending at ${check.fault.place}: ${check.fault.cause}`] : [];
    return { source, cautions: [...changes, ...left] };
  } catch (error) {
    if (error instanceof ProblemError) return { cautions: [], fault: error.fault.cause };
    throw error;
  }
}

function planParameter(imported: Imported, typed: string, present: ProblemSource): Plan {
  const name = typed.trim();
  const { table } = imported.reading;
  const { fields } = shapeOf(documentOf(present));
  const [x, value] = titlesOf(imported, ['x', name]);
  const outcome = outcomeOf(present, () => {
    checkParameterName(documentOf(present), name);
    return asParameter(present, imported, name);
  });
  return {
    plot: profilePlot(table, imported.smooth, [x, value]),
    finding: `${counted(table.slopes.length, 'point')}.`,
    gaps: [],
    effect: parameterKey(present, name)
      ? `The table takes the place of the parameter ${name}.`
      : `Formulas can then use it, as in V = (${fields[0]} − ${name})^2.`,
    ...outcome,
  };
}

function planEnergy(imported: Imported, { target, isOpen, endSlopes: typed }: Choices, present: ProblemSource): Plan {
  const { table } = imported.reading;
  const tangents = isOpen ? tangentEnds(table, imported.smooth) : undefined;
  const given = tangents ? typed.map((text, side) => valueOf(text) ?? tangents[side]) : WALLS;
  const [before, after] = given.map((slope) => (typeof slope === 'number' ? slope : NaN));
  const isUsable = before < Infinity && after > -Infinity;
  const curve = isUsable ? curveOf(table, imported.smooth, [before, after]) : undefined;
  const report = curve?.report ?? curveOf(table, imported.smooth, WALLS).report;
  const [slope, W] = titlesOf(imported, ['slope u′', 'energy density']);
  const shown = { plot: report && envelopePlot(report, { slope, W }), tangents };
  if (!curve?.report) {
    const fault = curve?.fault ?? 'Each derivative must be a number. For a wall, write -inf before or inf after.';
    return { ...shown, gaps: [], cautions: [], fault };
  }
  const { gaps } = curve.report;
  const points = counted(table.slopes.length, 'point');
  const finding =
    gaps.length > 0
      ? `${points} and ${counted(gaps.length, 'common tangent')}.`
      : `${points}, and convex: no slopes mix.`;
  const energy = { ...imported, endSlopes: [before, after] as Range, mean: tellingMean(table, gaps) };
  const found = { ...shown, finding, gaps, units: unitsOf(imported) };
  if (target === 'problem') {
    const where = gaps.length > 0 ? 'within the widest tangent' : 'within the table';
    const effect = `A bar of this material, held at a mean slope ${where}. A slider moves it.`;
    return { ...found, effect, cautions: curve.remarks, source: newProblem(energy).source };
  }
  if (shapeOf(documentOf(present)).kind) {
    return { ...found, cautions: [], fault: 'A plate or a rod cannot take a table as W. Make a new problem of it.' };
  }
  const outcome = outcomeOf(present, () => asEnergy(present, energy));
  const effect = 'The table takes the place of W in the present problem.';
  return { ...found, effect, ...outcome, cautions: [...curve.remarks, ...outcome.cautions] };
}

export function planOf(file: TextFile, reading: Reading, choices: Choices, present: ProblemSource): Plan | undefined {
  const { table } = reading;
  if (!table) return undefined;
  const imported = { file, reading: { ...reading, table }, smooth: choices.smooth };
  return choices.target === 'parameter'
    ? planParameter(imported, choices.parameter, present)
    : planEnergy(imported, choices, present);
}
