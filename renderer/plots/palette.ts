export type Theme = 'light' | 'dark';

/** The hues are Okabe and Ito's, which stay distinct under every common colour blindness. */
export const PALETTES = {
  light: {
    blue: '#0072b2',
    orange: '#d55e00',
    green: '#009e73',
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

export type Colour = 'blue' | 'orange' | 'green' | 'grey' | 'ink' | 'faint';
