// A run of each kind, by name. archive-v1.sqlite holds what version 1 made of them.
import { readProblem } from '../../solver/problem/read.ts';
import { solve } from '../../solver/solve.ts';
import { bolza, ENDLESS, MIRRORED, sourceOf, TABLE_PROBLEM, TILTED, WELLS } from '../main/problems.ts';

export const KINDS = {
  table: { source: { text: TABLE_PROBLEM, files: { 'data/wells.csv': WELLS } }, has: ['lowerBound', 'checks'] },
  twins: { source: sourceOf(bolza({ more: '[microstructure]\nepsilon = 5e-7' })), has: ['microstructure.twins'] },
  minima: { source: sourceOf(TILTED), has: ['minima', 'search'] },
  study: { source: sourceOf(MIRRORED), refine: true, has: ['refinement.grids', 'refinement.intervals'] },
  extremal: {
    source: sourceOf(`${MIRRORED}[solver]\nmethod = "pontryagin"`),
    has: ['extremal.switches', 'extremal.portrait.levels', 'extremal.numerical'],
  },
  unfinished: { source: sourceOf(ENDLESS.replace('1e12', '3')), has: ['warnings', 'settings.gamma'] },
};

export function solvedRun(name) {
  const { source, refine } = KINDS[name];
  return { name, appVersion: '0.1.0', source, result: solve(readProblem(source), { refine }) };
}
