export type Theme = 'light' | 'dark';

/** The hues are Okabe and Ito's, with Tol's wine, which stay distinct under every common colour blindness. */
export const PALETTES = {
  light: {
    blue: '#0072b2',
    orange: '#d55e00',
    green: '#009e73',
    purple: '#b8609a',
    amber: '#d99500',
    sky: '#4aa8dd',
    wine: '#882255',
    grey: '#6b7482',
    ink: '#1b212b',
    faint: '#ccd1d9',
    band: '#e69f0030',
    unmixed: '#e4e7ec',
    text: '#454e5c',
    grid: '#eceef2',
    axis: '#c3c9d2',
  },
  dark: {
    blue: '#56b4e9',
    orange: '#f0883e',
    green: '#2fc49a',
    purple: '#dd9cc4',
    amber: '#f0e442',
    sky: '#8085ff',
    wine: '#d1527c',
    grey: '#a3adbb',
    ink: '#ffffff',
    faint: '#454e5c',
    band: '#ffdf9e1f',
    unmixed: '#343b47',
    text: '#aeb7c4',
    grid: '#272d37',
    axis: '#48515f',
  },
} satisfies Record<Theme, Record<string, string>>;

/** For the phases of a strip, in order of slope. They are dark and light by turns, so that twins show in grey print too. */
export const PHASE_COLOURS = ['#00785a', '#f7b267', '#6a3d9a', '#8fd0f5', '#a32c12', '#f0e442'];

export type Colour = 'blue' | 'orange' | 'green' | 'purple' | 'amber' | 'sky' | 'wine' | 'grey' | 'ink' | 'faint';

/** For up to eight things of one kind, such as runs. */
const RUN_COLOURS: Colour[] = ['blue', 'orange', 'green', 'purple', 'amber', 'sky', 'ink', 'wine'];

const RUN_DASHES = [[], [6, 3], [2, 2], [8, 2, 2, 2], [12, 3], [6, 2, 2, 2, 2, 2], [2, 5], [10, 2, 4, 2]];

/** The kth of several lines. Its dashes tell it from the others in grey print, and where they lie on top of each other. */
export const runLine = (k: number): { colour: Colour; dash: number[] } => ({
  colour: RUN_COLOURS[k % RUN_COLOURS.length],
  dash: RUN_DASHES[(k + Math.floor(k / RUN_COLOURS.length)) % RUN_DASHES.length],
});

export type Rgb = number[];

/** Of "#rrggbb" or "rgb(r, g, b)". */
export function rgbOf(colour: string): Rgb {
  if (colour.startsWith('#')) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return (colour.match(/\d+/g) ?? []).map(Number);
}
