// A problem and a run file with the same text in every place that takes free text.
import { randomUUID } from 'node:crypto';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { solveAny } from '../../solver/solve.ts';
import { bolza, WELLS } from './problems.ts';

const quoted = (text) => JSON.stringify(text);

function wordsOf(planted, labelled) {
  const label = `{ name = ${quoted(planted)}, unit = ${quoted(planted)} }`;
  const axes = [...labelled, 'x', 'u', 'slope', 'W', 'stress', 'energy', 'b'].map((key) => `${key} = ${label}\n`);
  return (text) =>
    `${text.replace('name = "Bolza"', () => `name = ${quoted(planted)}\nnotes = ${quoted(planted)}`)}\n[axes]\n${axes.join('')}`;
}

/** With a table whose columns are named, and a ready sweep. */
export function plantedSource(planted) {
  const text = bolza({ more: '[sweep]\nb = "0:0.5:3"' }).replace(/W = .*/, 'table.file = "w.csv"');
  const cell = `"${planted.replaceAll('"', '""')}"`;
  return {
    text: wordsOf(planted, [])(text),
    files: { 'w.csv': WELLS.replace('strain,energy', () => `${cell},${cell}`) },
  };
}

/** A bar with its refinement study, a plate, and a sweep with one point solved, one failed and one missing. */
export function plantedRecords(planted) {
  const portable = (source) => ({
    uuid: randomUUID(),
    createdAt: '2026-03-01T12:00:00.000Z',
    name: planted,
    appVersion: '0.1.0',
    source,
    labels: { starred: true, annotation: planted, tags: [planted] },
  });
  function runOf(source, solved = source) {
    const problem = readAnyProblem(solved);
    const result = solveAny(problem, { refine: !problem.kind });
    result.warnings.push({ kind: 'input', text: planted });
    result.refinement?.doubts.push(planted);
    if (result.microstructure) result.microstructure.remark = planted;
    return { ...portable(source), result };
  }
  const source = plantedSource(planted);
  const bar = runOf({ ...source, files: { ...source.files, [planted]: WELLS } }, plantedSource('plain'));
  const plate = bolza({ W: '(ux^2 + uy^2 - 1)^2', x: '[0, 1]\ny = [0, 1]' }).replace('cells = 64', 'cells = 4');
  return [
    { type: 'run', ...bar },
    { type: 'run', ...runOf({ text: wordsOf(planted, ['y'])(plate), files: {} }) },
    { type: 'sweep', ...portable(source), axes: [{ name: 'b', values: [0, 0.25, 0.5] }] },
    { type: 'point', position: 0, run: { ...bar, uuid: randomUUID() } },
    { type: 'point', position: 1, error: planted },
  ];
}
