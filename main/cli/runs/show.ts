// `twinwell runs show`
import type { Archive } from '../../../db/archive.ts';
import { loadEntries } from '../../../db/history/rows.ts';
import { loadRun } from '../../../db/runs.ts';
import { loadSweep } from '../../../db/sweep-store.ts';
import { labelsOf } from '../../../solver/problem/labels.ts';
import type { ProblemSource } from '../../../solver/problem/problem.ts';
import { caveatOf } from '../../../solver/report/caveat.ts';
import type { Csv } from '../../../solver/report/csv-text.ts';
import { solutionCsv } from '../../../solver/report/csv.ts';
import { refinementJson, resultJson } from '../../../solver/report/json.ts';
import { recorded } from '../../../solver/report/provenance.ts';
import { countOf } from '../../../solver/sweep/axes.ts';
import { sweepCsv } from '../../../solver/sweep/csv.ts';
import { sweepCaveat } from '../../../solver/sweep/standing.ts';
import type { HistoryEntry, RunEntry, SweepEntry } from '../../history/api.ts';
import { saveProblemFile } from '../../save-problem.ts';
import { inert, note, print, printJson } from '../terminal.ts';
import { paragraphs } from '../text/layout.ts';
import { resultText } from '../text/result.ts';
import { itemOf } from './choice.ts';
import { assignments, axesText, entriesTable, localTime, progressText } from './layout.ts';
import { pointsOf } from './list.ts';
import { writeOutput, writing } from './output.ts';

export interface ShowOptions {
  json?: boolean;
  csv?: string;
  problem?: boolean;
  saveProblem?: string;
}

interface Shown {
  source: ProblemSource;
  caveat?: string;
  json(): object;
  csv(): Csv;
  text(): string[];
}

function heading(entry: HistoryEntry): string[] {
  const { type, id, name, starred, createdAt, appVersion, tags, annotation, deletedAt, parameters } = entry;
  const facts = {
    Made: `${localTime(createdAt)}, by Twinwell ${appVersion}`,
    Deleted: deletedAt && localTime(deletedAt),
    Sweep: entry.type === 'run' && entry.point && `s${entry.point.sweep}`,
    Varies: entry.type === 'sweep' && axesText(entry).join(' '),
    Points: entry.type === 'sweep' && progressText(entry),
    Parameters: assignments(parameters).join(' '),
    Tags: tags.join(', '),
    Annotation: annotation,
  };
  return [
    `${type === 'run' ? 'Run ' : 'Sweep s'}${id}: ${name || 'Untitled'}${starred ? ' ★' : ''}`,
    ...Object.entries(facts).flatMap(([label, text]) =>
      text ? label.padEnd(12) + text.replaceAll('\n', '\n'.padEnd(13)) : [],
    ),
  ];
}

function shownRun(archive: Archive, entry: RunEntry): Shown {
  const { source, result } = archive.use((db) => loadRun(db, entry.id));
  const study = result.kind ? null : result.refinement;
  return {
    source,
    caveat: caveatOf(result),
    json: () => ({ ...entry, ...resultJson(result), ...(study && { refinement: refinementJson(study) }) }),
    csv: () => solutionCsv(result),
    text: () => [resultText(result, labelsOf(source.text))],
  };
}

function shownSweep(archive: Archive, entry: SweepEntry): Shown {
  const stored = archive.use((db) => loadSweep(db, entry.id));
  const { source, axes } = stored;
  const points = archive.use((db) => [...pointsOf(db, entry.id)]);
  return {
    source,
    json: () => ({ ...entry, axes: entry.axes.map((axis, k) => ({ ...axis, ...axes[k] })), points }),
    caveat: sweepCaveat(stored.points, countOf(axes)),
    csv: () => sweepCsv(stored, stored.points),
    text: () =>
      points.length > 0
        ? entriesTable(
            points,
            axes.map(({ name }) => name),
          )
        : [],
  };
}

export async function show(archive: Archive, id: string, options: ShowOptions): Promise<void> {
  const [entry] = archive.use((db) => loadEntries(db, [itemOf(db, id)]));
  const shown = entry.type === 'run' ? shownRun(archive, entry) : shownSweep(archive, entry);
  const { source, caveat } = shown;
  const { csv, saveProblem } = options;
  if (csv)
    await writeOutput(
      '--csv',
      csv,
      archive,
      recorded(shown.csv(), { version: entry.appVersion, problems: [source.text], caveat }),
    );
  if (saveProblem) await writing('--save-problem', saveProblem, archive, () => saveProblemFile(saveProblem, source));

  if (options.problem) {
    process.stdout.write(process.stdout.isTTY ? inert(source.text) : source.text);
    if (Object.keys(source.files).length > 0)
      note('The problem has tables. --save-problem FILE writes them beside it.');
  } else if (options.json) printJson({ ...shown.json(), problem: source.text, tables: Object.keys(source.files) });
  else print(paragraphs(heading(entry), shown.text()));
}
