// The problems that come with the app. Any file added to examples/ joins the gallery; none may name a table file.
import type { ProblemSource } from '../../solver/problem/problem.ts';

const TEXTS = import.meta.glob<string>('../../examples/*.toml', { query: '?raw', import: 'default', eager: true });

const ALL = Object.entries(TEXTS).map(([path, text]) => ({ path, source: { text, files: {} } }));
const sourcesWhere = (fits: (path: string) => boolean): ProblemSource[] =>
  ALL.filter(({ path }) => fits(path)).map(({ source }) => source);
const isFromPaper = (path: string): boolean => /\/example-\d/.test(path);

const MATERIALS = [
  'shape-memory-bar',
  'shape-memory-map',
  'bonded-bar',
  'regular-solution',
  'iron-chromium',
  'barium-titanate',
].flatMap((name) => sourcesWhere((path) => path.endsWith(`/${name}.toml`)));

export const GALLERY: { heading: string; sources: ProblemSource[] }[] = [
  { heading: 'Materials', sources: MATERIALS },
  { heading: 'From the paper', sources: sourcesWhere(isFromPaper) },
  {
    heading: 'Classic problems, plates and rods',
    sources: sourcesWhere((path) => !isFromPaper(path)).filter((source) => !MATERIALS.includes(source)),
  },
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
