// Problems whose answers are known by hand.

/** Bolza's: the energy is 0, and the slopes ±1 mix half and half everywhere. */
export function bolza({ W = '(ux^2 - 1)^2', V = 'u^2', x = '[0, 1]', left = '0', right = '"b"', more = '' } = {}) {
  return `name = "Bolza"
[parameters]
b = 0
[domain]
x = ${x}
cells = 64
[boundary]
left = ${left}
right = ${right}
[energy]
W = "${W}"
V = "${V}"
${more}`;
}

/** With the slope 0.5 between wells at ±1 of height 2, the energy is 2, and three quarters are in the high phase. */
export const TABLE_PROBLEM = `[domain]
x = [0, 1]
cells = 16
[boundary]
left = 0
right = 0.5
[energy]
table.file = "data/wells.csv"
`;
export const WELLS = 'strain,energy\n-2,9\n-1,2\n0,3\n1,2\n2,9\n';

/** The paper's Example 2. Both u and −u have this energy, and a plateau on |x| < `plateau`. */
export const MIRRORED = bolza({ V: '(u^2 - 1)^2', x: '[-1, 1]' });
export const MIRRORED_LIMIT = { energy: 1.0240785069773788, plateau: 0.05287969857712649 };

/** The well of V at u = −1 is the deeper one, and the start leads to the other. */
export const TILTED = bolza({ V: '(u^2 - 1)^2 + u/10', x: '[-1, 1]', more: '[solver]\ninitial = 1' });

/** Its steps are too short ever to get there. */
export const ENDLESS = bolza({
  V: '(u - sin(3x))^2',
  more: '[solver]\nmethod = "paper"\nstep = 1e-9\ntolerance = 1e-14\nmax_iterations = 1e12\nmax_seconds = 1e6\ninitial = 0',
});

export const sourceOf = (text) => ({ text, files: {} });
