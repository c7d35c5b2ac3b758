// The problems that come with the app. Any file added to examples/ joins the gallery; none may name a table file.
import type { ProblemSource } from '../../solver/problem/problem.ts';
import { documentOf } from '../workspace/source.ts';
import { shapeOf } from './shape.ts';

const TEXTS = import.meta.glob<string>('../../examples/*.toml', { query: '?raw', import: 'default', eager: true });

const ALL = Object.entries(TEXTS).map(([path, text]) => ({ path, source: { text, files: {} } }));
const sourcesWhere = (fits: (path: string) => boolean): ProblemSource[] =>
  ALL.filter(({ path }) => fits(path)).map(({ source }) => source);
const isFromPaper = (path: string): boolean => /\/example-\d/.test(path);

const isOnLine = (source: ProblemSource): boolean => !shapeOf(documentOf(source)).kind;
const OTHERS = sourcesWhere((path) => !isFromPaper(path));

export const GALLERY: { heading: string; sources: ProblemSource[] }[] = [
  { heading: 'From the paper', sources: sourcesWhere(isFromPaper) },
  { heading: 'Classic problems and materials', sources: OTHERS.filter(isOnLine) },
  { heading: 'Plates and rods', sources: OTHERS.filter((source) => !isOnLine(source)) },
];

export const [FIRST_EXAMPLE] = sourcesWhere((path) => path.endsWith('/example-4.toml'));

export const BLANK_PROBLEM: ProblemSource = {
  text: `format = 1
name = "Untitled problem"

[parameters]
a = 1

[domain]
x = [0, 1]
cells = 1024

[energy]
W = "(ux^2 - a^2)^2"
V = "u^2"

[boundary]
left = 0
right = 0.5
`,
  files: {},
};
