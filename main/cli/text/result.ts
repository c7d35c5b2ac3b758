// The answer first, then what stands behind it.
import type { Extremal, Microstructure } from '../../../solver/assurance.ts';
import { titleOf, type Labels } from '../../../solver/problem/labels.ts';
import { gridOf } from '../../../solver/report/extent.ts';
import { formatNumber, formatPercent } from '../../../solver/report/number.ts';
import { describeChecks } from '../../../solver/report/quality.ts';
import { summarise } from '../../../solver/report/sentence.ts';
import { nameOr, UNLABELLED, withUnit } from '../../../solver/report/terms.ts';
import type { Result } from '../../../solver/result.ts';
import type { AnyResult } from '../../../solver/vector/result.ts';
import { endHeadings, intervalsTable } from './intervals.ts';
import { aligned, counted, paragraphs, plain, scientific, table, wrapped } from './layout.ts';
import { minimaTable } from './minima.ts';
import { partsTable } from './parts.ts';
import { warningLines } from './warnings.ts';

function facts(result: AnyResult, { energy: label }: Labels): string[] {
  const { status, method, energy, iterations, seconds, mixedFraction } = result;
  const extremal = !result.kind && result.extremal;
  const grid = gridOf(result);
  // An extremal is found with no grid and no iterations.
  const effort = extremal ? '' : ` after ${counted(iterations, 'iteration')}`;
  return [
    `Energy  ${withUnit(plain(energy, extremal ? 12 : 10), label)}${label.name && !/^energy$/i.test(label.name) ? ` (${label.name})` : ''}`,
    `Status  ${status}${effort} in ${plain(seconds, 2)} s`,
    `Method  ${method}${extremal ? ', sampled' : ''} on ${grid.length > 1 ? `${grid.join(' × ')} cells` : counted(grid[0], 'cell')}`,
    `Mixed   ${formatPercent(mixedFraction)} of the domain`,
  ];
}

function piecesTable({ hamiltonian, pieces, switches }: Extremal, labels: Labels): string[] {
  const count = `${switches.length || 'no'} ${switches.length > 1 ? 'switches' : 'switch'}`;
  const rows = pieces.map(({ kind, from, to }) => [plain(from, 10), plain(to, 10), kind]);
  return [
    `The extremal has H = ${withUnit(formatNumber(hamiltonian, 10), labels.W)} and ${count}`,
    ...table([...endHeadings(labels), ''], rows),
  ];
}

/** Every other member is enough to show the fall. */
function sequenceTable({ sequence, chosen }: Microstructure, relaxed: number, labels: Labels): string[] {
  if ([...sequence, chosen].every(({ energy }) => energy === relaxed)) {
    return ['A sawtooth of any fineness has this energy, with W unrelaxed.'];
  }
  const others = sequence.filter(({ teeth }, k) => (sequence.length - k) % 2 === 1 && teeth !== chosen.teeth);
  const members = [...others, chosen].sort((a, b) => a.teeth - b.teeth);
  const energies = aligned(
    members.map(({ energy }) => energy),
    10,
  );
  const rows = members.map((member, k) => [
    String(member.teeth),
    energies[k],
    scientific(member.energy - relaxed),
    member === chosen ? '--microstructure FILE writes this one' : '',
  ]);
  return [
    'Ever finer sawtooths, with W unrelaxed',
    ...table(['teeth', titleOf(labels.energy, 'energy'), 'excess', ''], rows),
  ];
}

function twinSpacing({ twins, remark }: Microstructure, labels: Labels): string[] {
  if (!twins) return [];
  const { epsilon, leastPeriod, greatestPeriod, interfaceEnergy } = twins;
  const [least, greatest] = [leastPeriod, greatestPeriod].map((period) => formatNumber(period, 3));
  const period =
    least === greatest ? least : greatestPeriod === Infinity ? `${least} or more` : `${least} to ${greatest}`;
  const estimate =
    leastPeriod === Infinity
      ? 'There is no finite period.'
      : `The period is ${withUnit(period, labels.x)} along ${nameOr(labels.x, 'x')}.`;
  return [
    `Twin spacing for ε = ${formatNumber(epsilon)}, a leading-order estimate`,
    ...wrapped(
      `${estimate} The interfaces add an energy of ${withUnit(formatNumber(interfaceEnergy, 3), labels.energy)}.`,
      '  ',
    ),
    ...wrapped(remark ?? '', '  '),
  ];
}

function quality(result: AnyResult, labels: Labels): string[] {
  const lines = describeChecks(result, labels).flatMap(({ title, text, passed }) => [
    `  ${passed === null ? '·' : passed ? '✓' : '✗'} ${title}`,
    ...wrapped(text, '    '),
  ]);
  return lines.length > 0 ? ['How good is this answer?', ...lines] : [];
}

function lineDetails(result: Result, labels: Labels): string[][] {
  const { energy, intervals, microstructure, extremal } = result;
  return [
    intervalsTable(intervals, labels),
    extremal ? piecesTable(extremal, labels) : [],
    minimaTable(result, labels),
    microstructure ? sequenceTable(microstructure, energy, labels) : [],
    microstructure ? twinSpacing(microstructure, labels) : [],
  ];
}

export function resultText(result: AnyResult, labels = UNLABELLED): string {
  return paragraphs(
    [`${summarise(result, labels)}.`],
    facts(result, labels),
    ...(result.kind ? [partsTable(result, labels), minimaTable(result, labels)] : lineDetails(result, labels)),
    quality(result, labels),
    // The findings have just said how far the search went. Of an extremal, such a warning is news.
    warningLines(result.warnings.filter(({ kind }) => kind !== 'local' || result.method === 'pontryagin')),
  );
}
