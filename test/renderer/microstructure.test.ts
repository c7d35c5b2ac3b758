import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memberFigures } from '../../renderer/microstructure/figures.ts';
import { nearestStop, objectionTo, STOPS } from '../../renderer/microstructure/fineness.ts';
import { finenessOf, memberOf } from '../../renderer/microstructure/member.ts';
import { memberPlots, stripOf } from '../../renderer/microstructure/plots.ts';
import { frameOf } from '../../renderer/plots/frame.ts';
import { PHASE_COLOURS } from '../../renderer/plots/palette.ts';
import { stripPixels } from '../../renderer/plots/strip.ts';
import { readProblem } from '../../solver/problem/read.ts';
import { solve } from '../../solver/solve.ts';
import { expectLegible } from './legible.ts';

const sourceOf = (text) => ({ text, files: {} });
const answerTo = (text) => ({ source: sourceOf(text), result: solve(readProblem(sourceOf(text))) });
const example = (name) => answerTo(readFileSync(`examples/${name}.toml`, 'utf8'));
const plotsAt = (answer, fineness) => memberPlots(answer.result, memberOf(answer, fineness)).flat();
const plotAt = (answer, fineness, id) => plotsAt(answer, fineness).find((plot) => plot.id === id);

/** Three quarters of it have slope 1. */
const BAR = '[domain]\nx = [0, 1]\ncells = 64\n[energy]\nW = "(ux^2 - 1)^2"\n[boundary]\nleft = 0\nright = 0.5\n';
const bar = answerTo(BAR);
/** u = 0, and n teeth have the energy 1/(48 n²). */
const MULLER = BAR.replace('0.5', '0').replace('[boundary]', 'V = "u^2"\n[boundary]');
const muller = answerTo(MULLER);

/** The high phase's share of each pixel, read back from its red. */
function sharesOf(fineness, shown, pixels) {
  const plot = plotAt(bar, fineness, 'micrograph');
  const { finest, caveat } = frameOf(plot, shown, pixels, 100);
  const row = stripPixels(plot.strip, shown, pixels, finest, '#808080');
  const [low, high] = PHASE_COLOURS.map((colour) => parseInt(colour.slice(1, 3), 16));
  return { shares: Array.from({ length: pixels }, (_, i) => (row[4 * i] - low) / (high - low)), caveat };
}

test('wide twins are stripes of pure colour', () => {
  const { shares, caveat } = sharesOf({ teeth: 10 }, [0, 1], 160);
  const tooth = [0, 0, ...Array(12).fill(1), 0, 0];
  expect(shares).toEqual(Array(10).fill(tooth).flat());
  expect(caveat).toBeUndefined();
});

test('a body with one interface is two stripes', () => {
  expect(sharesOf({ epsilon: 1 }, [0, 1], 100).shares).toEqual([...Array(25).fill(0), ...Array(75).fill(1)]);
});

test.each([130, 499, 500, 501, 1003, 100_000])('%i teeth on 500 pixels are an even blend, and said to be', (teeth) => {
  const { shares, caveat } = sharesOf({ teeth }, [0, 1], 500);
  for (const share of shares) expect(share).toBeCloseTo(0.75, 2);
  expect(caveat).toMatch(/blended/);
});

test.each([1, 7, 97, 124])('%i stripes that do not fit the pixels still have their true share', (teeth) => {
  expect(sharesOf({ teeth }, [0, 1], 500).shares.reduce((a, b) => a + b) / 500).toBeCloseTo(0.75, 2);
});

test('zooming in resolves blended twins, up to the edges of the view', () => {
  const { shares, caveat } = sharesOf({ teeth: 100_000 }, [0.500005, 0.500105], 160);
  const tooth = [...Array(6).fill(1), 0, 0, 0, 0, ...Array(6).fill(1)];
  expect([shares, caveat]).toEqual([Array(10).fill(tooth).flat(), undefined]);
});

test('a phase keeps its colour where it is high in one mixture and low in the next', () => {
  const slope = Float64Array.of(-1, 0, -1, 0, 2, 0, 5);
  const strip = stripOf({ x: [0, 1, 2, 3, 4, 5, 6, 7], slope, phase: Int8Array.of(-1, 1, -1, -1, 1, -1, 0) });
  expect(strip.keys).toEqual(['slope −1', 'slope 0', 'slope 2']);
  expect([...strip.key.subarray(0, 6)]).toEqual([0, 1, 0, 1, 2, 1]);
});

test('the plotted energy is the known one, with the member shown in its place', () => {
  const [line, , shown] = plotAt(muller, { teeth: 5 }, 'unrelaxed-energy').series;
  const teeth = line.x.map((at) => Math.round(10 ** at));
  expect(teeth.slice(0, 5)).toEqual([1, 2, 4, 5, 8]);
  teeth.forEach((count, k) => expect(48 * count ** 2 * line.y[k]).toBeCloseTo(1, 6));
  expect([shown.x, shown.y]).toEqual([[line.x[3]], [line.y[3]]]);
});

test('the teeth alone rise and fall by the known height', () => {
  const [{ y }] = plotAt(bar, { teeth: 3 }, 'teeth').series;
  expect([Math.min(...y), y[0], y.at(-1), Math.max(...y)]).toEqual(
    [-1 / 16, 0, 0, 1 / 16].map((it) => expect.closeTo(it, 9)),
  );
});

test('ε gives Müller’s period, which is called an estimate on the page and in the picture', () => {
  const epsilon = 1e-6 / 128;
  expect(memberFigures(memberOf(muller, { epsilon }), 0)[2]).toMatchObject({
    label: expect.stringContaining('leading-order estimate'),
    value: '0.01',
  });
  expect(plotAt(muller, { epsilon }, 'micrograph').captions[0]).toMatch(/leading-order estimate: 0\.01\.$/);
  expect(plotAt(bar, { epsilon }, 'sawtooth').captions[1]).toMatch(/needs ∂²V\/∂u² > 0/);
});

test.each(['example-2', 'example-3', 'example-4', 'example-5', 'shape-memory-bar', 'iron-chromium'])(
  'the plots of %s are legible at any fineness',
  (name) => {
    const answer = example(name);
    for (const fineness of [{ teeth: 1 }, { teeth: 4096 }, { epsilon: 1e-9 }]) expectLegible(plotsAt(answer, fineness));
  },
);

test('the fineness is the draft’s, or the answer’s while the draft is wrong', () => {
  const answer = answerTo(`${MULLER}[microstructure]\nteeth = 7`);
  const of = (section) => finenessOf(sourceOf(`${MULLER}[parameters]\nd = 3\n[microstructure]\n${section}`), answer);
  expect(['teeth = "2d"', 'teeth = 2\nepsilon = "d/2"', 'teeth = 0', '['].map(of)).toEqual([
    { teeth: 6 },
    { epsilon: 1.5 },
    { teeth: 7 },
    { teeth: 7 },
  ]);
});

test('a typed fineness is refused for its own faults only', () => {
  expect(objectionTo(BAR, 'teeth', 1e6)).toMatch(/limit of 100,000/);
  expect(objectionTo(BAR, 'epsilon', 0)).toMatch(/above 0/);
  expect(objectionTo(BAR, 'epsilon', 'eps')).toMatch(/eps/);
  expect(objectionTo(BAR.replace('ux^2', 'ux^'), 'teeth', 3)).toBeNull();
  expect([0, 16, 17, 1e5].map((teeth) => STOPS[nearestStop(teeth)])).toEqual([1, 16, 16, 4096]);
});

test('an answer with nothing to build says why', () => {
  expect(memberOf(answerTo(BAR.replace('0.5', '2')), { teeth: 4 }).lack).toMatch(/no microstructure/);
  const unfinished = answerTo(`${MULLER}[solver]\nmethod = "paper"\ninitial = "sin(9x)"\nmax_iterations = 1`);
  expect(memberOf(unfinished, { teeth: 4 }).lack).toMatch(/did not converge/);
});
