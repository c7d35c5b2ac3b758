// Laying figures out, and writing them. Type is measured here as if every letter were equally wide.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convergencePlots } from '../../renderer/answer/convergence.ts';
import { plotsOf } from '../../renderer/answer/plots.ts';
import { POINTS_PER_MM, recall, remember } from '../../renderer/figures/choices.ts';
import { compose } from '../../renderer/figures/compose.ts';
import { pngOf } from '../../renderer/figures/png.ts';
import { NoRoom } from '../../renderer/figures/print-panel.ts';
import { clipped, isWithin } from '../../renderer/figures/scene/clip.ts';
import { abridged, titleLines, wrapped } from '../../renderer/figures/scene/type.ts';
import { letterOf, sharedKeys, sharedRemarks } from '../../renderer/figures/shared-words.ts';
import { svgOf } from '../../renderer/figures/svg.ts';
import { memberPlots } from '../../renderer/microstructure/plots.ts';
import { mapsOf } from '../../renderer/plate/maps.ts';
import { plateOf } from '../../renderer/plate/plate.ts';
import { Sawtooth } from '../../solver/microstructure/sawtooth.ts';
import { labelsOf } from '../../solver/problem/labels.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';
import { solveAny } from '../../solver/solve.ts';
import { readPng } from '../png.ts';

const measure = (text) => 0.55 * [...text].length;
const NOTHING_KEPT = { getItem: () => null };
const ORIGIN = { name: 'Name', problems: [], summary: 'Summary.', caveat: 'Caveat.' };

function solved(example, cells) {
  const text = readFileSync(`examples/${example}.toml`, 'utf8').replace(/^cells = .*/m, `cells = ${cells}`);
  const problem = readAnyProblem({ text, files: {} });
  return { problem, result: solveAny(problem), labels: labelsOf(text) };
}

const panelOf = (plot) => ({ plot, shown: plot.x.range });
const bar = solved('bonded-bar', 64);
const plate = solved('optimal-design', 16);
const PAGES = {
  line: [...plotsOf(bar.result, bar.labels), ...convergencePlots(bar.result.history, bar.labels)].map(panelOf),
  twins: memberPlots(bar.result, new Sawtooth(bar.problem, bar.result).build({ teeth: 8 }), bar.labels)
    .flat()
    .map(panelOf),
  plate: mapsOf(plateOf(plate.result, plate.labels))
    .map(([[, build]]) => build())
    .map((map) => ({ map, shown: map.box })),
};

const sceneOf = (panels, choices = {}, origin = ORIGIN) =>
  compose({ origin, panels }, { ...recall(NOTHING_KEPT, panels.length > 1 ? 'all' : 'one'), ...choices }, measure);
const textsOf = ({ shapes }) => shapes.filter(({ kind }) => kind === 'text');
const wordsOf = (scene) => textsOf(scene).map(({ text }) => text);

/** Left, top, right and bottom. */
function boundsOf({ text, at: [x, y], size, align, upright }) {
  const length = size * measure(text);
  const from = -length * { start: 0, middle: 0.5, end: 1 }[align];
  return upright
    ? [x - size / 2, y - from - length, x + size / 2, y - from]
    : [x + from, y - size / 2, x + from + length, y + size / 2];
}

function faultsOf(scene) {
  const texts = textsOf(scene).map((shape) => ({ text: shape.text, box: boundsOf(shape) }));
  const page = { left: 0, top: 0, width: scene.width, height: scene.height };
  const overlap = (a, b) => [0, 1].every((k) => Math.min(a[k + 2], b[k + 2]) - Math.max(a[k], b[k]) > 1e-6);
  const spots = scene.shapes.flatMap((shape) => shape.paths?.flat() ?? shape.spots ?? []);
  return [
    ...texts
      .filter(({ box }) => !isWithin(page, box) || !isWithin(page, box.slice(2)))
      .map(({ text }) => `${text} is cut`),
    ...texts.flatMap((a, i) =>
      texts.slice(0, i).flatMap((b) => (overlap(a.box, b.box) ? `${a.text} is on ${b.text}` : [])),
    ),
    ...spots.filter((spot) => !isWithin(page, spot)).map((spot) => `a line reaches ${spot}`),
  ];
}

describe.each(Object.entries(PAGES))('the page of the %s', (_, panels) => {
  test('has every panel fit one column, in type of 8 pt', () => {
    for (const panel of panels) {
      const scene = sceneOf([panel]);
      expect(scene.width).toBeCloseTo(85 * POINTS_PER_MM);
      expect(new Set(textsOf(scene).map(({ size }) => size))).toEqual(new Set([8]));
      expect(faultsOf(scene)).toEqual([]);
    }
  });

  test('fits a journal’s page as a whole, with a letter for each panel', () => {
    const scene = sceneOf(panels);
    expect(scene.height / POINTS_PER_MM).toBeLessThan(220.001);
    expect(wordsOf(scene).filter((text) => /^\(.\)$/.test(text))).toEqual(panels.map((_, k) => `(${letterOf(k)})`));
    expect(faultsOf(scene)).toEqual([]);
  });

  test('at any size is refused, or has no type cut or overprinted', () => {
    const choices = fc.record({
      width: fc.integer({ min: 20, max: 250 }),
      height: fc.option(fc.integer({ min: 20, max: 250 })),
      typeSize: fc.integer({ min: 5, max: 12 }),
      columns: fc.option(fc.integer({ min: 1, max: 3 })),
      titles: fc.boolean(),
    });
    const origin = { ...ORIGIN, name: `A long name ${'W'.repeat(300)}` };
    let drawn = 0;
    fc.assert(
      fc.property(fc.subarray(panels, { minLength: 1, maxLength: 3 }), choices, (some, chosen) => {
        try {
          const scene = sceneOf(some, chosen, origin);
          expect(scene.height).toBeCloseTo(chosen.height ? chosen.height * POINTS_PER_MM : scene.height);
          expect(faultsOf(scene)).toEqual([]);
          drawn++;
        } catch (error) {
          if (!(error instanceof NoRoom)) throw error;
          expect(error.message).toMatch(/^This is too (narrow|low) for type of \d+ pt/);
        }
      }),
      { seed: 6, numRuns: 60, endOnFailure: true },
    );
    expect(drawn).toBeGreaterThan(20);
  });
});

test('the dashboard of a line fits a page in one column too', () => {
  const scene = sceneOf(PAGES.line, { width: 85 });
  expect(scene.height / POINTS_PER_MM).toBeLessThan(220.001);
  expect(faultsOf(scene)).toEqual([]);
});

test('axes carry the problem’s names and units', () => {
  expect(wordsOf(sceneOf([PAGES.line[1]]))).toEqual(
    expect.arrayContaining(['Position (×10⁻³\u00a0m)', 'Displacement (×10⁻⁵\u00a0m)']),
  );
});

test('the caveat is printed unless the notes are declined, and the summary only over several panels', () => {
  const said = (panels, choices) =>
    wordsOf(sceneOf(panels, choices)).filter((text) => /^(Name|Summary|Caveat)/.test(text));
  expect(said(PAGES.line)).toEqual(['Name', 'Summary.', 'Caveat.']);
  expect(said([PAGES.line[0]])).toEqual(['Name', 'Caveat.']);
  expect(said(PAGES.line, { heading: false })).toEqual(['Caveat.']);
  expect(said(PAGES.line, { notes: false })).toEqual(['Name', 'Summary.']);
});

test('a residual of exactly zero is explained, but only where one is in view', () => {
  const history = { iteration: [0, 1, 2], energy: [3, 2, 1], constraint: [0, 1, 0.1], stationarity: [1, 1, 0.1] };
  const [, plot] = convergencePlots(history);
  const isExplained = (shown) => wordsOf(sceneOf([{ plot, shown }])).includes('An exact zero is drawn at 10⁻¹⁷.');
  expect([isExplained([0, 2]), isExplained([1, 2])]).toEqual([true, false]);
});

test('a micrograph runs across the page, and maps all have one size', () => {
  const rasters = (panels) => sceneOf(panels).shapes.filter(({ kind }) => kind === 'raster');
  expect(rasters(PAGES.twins)[0].area.width / POINTS_PER_MM).toBeGreaterThan(150);
  const widths = rasters(PAGES.plate).map(({ area }) => area.width.toFixed(6));
  // The other width is that of the colour bars.
  expect(new Set(widths).size).toBe(2);
});

test('a key on three panels heads them all, and is never taken for a like line on another', () => {
  const [band, run] = [
    { label: 'band', colour: '#111111' },
    { label: 'run', colour: '#222222', shape: 'line' },
  ];
  const other = { ...run, label: 'W' };
  const shared = (last) => {
    const keys = [[band, run], [band, run], [run, band], last];
    return sharedKeys(keys, keys);
  };
  expect(shared([])).toEqual({ common: [band, run], each: [[], [], [], []], mark: '' });
  expect(shared([other])).toEqual({ common: [band, run], each: [[], [], [], [other]], mark: '(a–c)' });
  expect(shared([other, band])).toEqual({ common: [band], each: [[run], [run], [run], [other]], mark: '' });
  expect(sharedKeys([[run], [run]], [[run], [run]]).common).toEqual([]);
});

test('a repeated remark is made once, and names its panels', () => {
  expect(
    sharedRemarks([
      ['All.', 'Two.'],
      ['All.', 'One.'],
      ['All.', 'Two.'],
    ]),
  ).toEqual({
    common: ['All.', '(a, c) Two.'],
    each: [[], ['One.'], []],
  });
  expect([25, 26, 27].map(letterOf)).toEqual(['z', 'aa', 'ab']);
});

test('type breaks between words, inside only a word too long for a line, and then trails off', () => {
  const pen = { em: 1, measure: (text) => text.length };
  expect(wrapped(pen, 'one two\nthree 1\u00a0mm', 7)).toEqual(['one two', 'three', '1\u00a0mm']);
  expect(wrapped(pen, 'abcdefgh', 3)).toEqual(['abc', 'def', 'gh']);
  expect(abridged(pen, 'one two three four', 7, 2)).toEqual(['one two', 'three…']);
});

test('the title of an axis that is too long keeps its offset, power of ten and unit', () => {
  const pen = { em: 1, measure: (text) => text.length };
  expect(titleLines(pen, 'Free energy of mixing − 2.5 (×10³ J)', 25, 1)).toEqual(['Free ener… − 2.5 (×10³ J)']);
  expect([titleLines(pen, 'u (m)', 25, 1), titleLines(pen, '', 25, 1)]).toEqual([['u (m)'], []]);
});

test('a line is cut at the edge of its area, and broken where it has no value', () => {
  const path = [
    [-10, 5],
    [5, 5],
    [6, NaN],
    [7, 5],
    [7, 1e300],
  ];
  const pieces = clipped({ left: 0, top: 0, width: 10, height: 10 }, path);
  expect(pieces.map((piece) => piece.flat().map((value) => Math.abs(Math.round(value))))).toEqual([
    [0, 5, 5, 5],
    [7, 5, 7, 10],
  ]);
});

test('choices are kept apart for one panel and for a page; unsound ones, and declining the notes, are forgotten', () => {
  const kept = new Map();
  const storage = { getItem: (key) => kept.get(key) ?? null, setItem: (key, text) => kept.set(key, text) };
  const usual = recall(storage, 'one');
  remember(storage, 'one', { ...usual, width: 100, height: 50, dpi: NaN, format: 'gif', columns: 1.5, notes: false });
  expect(recall(storage, 'one')).toEqual({ ...usual, width: 100, height: 50 });
  expect(recall(storage, 'all').width).toBe(180);
  expect(recall({ getItem: () => 'null' }, 'one')).toEqual(usual);
});

test('an SVG has its size in millimetres, raised figures for powers, and no character that XML forbids', () => {
  const text = { kind: 'text', text: '<b>10⁻³ m\u0001', at: [0, 0], size: 10, colour: '#00000080', align: 'start' };
  const svg = svgOf({ width: 72, height: 36, shapes: [text] }, () => '', 'a & b', {
    version: '1',
    problems: [']]>\r\ud800'],
  });
  expect(svg).toContain('width="25.4mm" height="12.7mm" viewBox="0 0 72 36"');
  expect(svg).toContain(
    'fill="#000000" fill-opacity="0.502">&#60;b&#62;10<tspan dy="-3.5" font-size="7">−3</tspan><tspan dy="3.5"> m\ufffd</tspan>',
  );
  expect(svg).toContain('<title>a &#38; b</title>');
  expect(svg).toContain('>]]&#62;&#13;\ufffd</problem>');
});

test('a PNG has every pixel across its bands, no alpha, its resolution and its record', async () => {
  const [width, height] = [1000, 600];
  const rgba = Uint8ClampedArray.from({ length: 4 * width * height }, (_, i) => (i % 4 === 3 ? 255 : (i * i) % 251));
  const picture = { width, height, rows: (top, count) => rgba.slice(4 * width * top, 4 * width * (top + count)) };
  const record = { version: '1.2.3', problems: ['ε = 1', 'a\0b'], caveat: 'Stopped.' };
  const png = readPng(Buffer.from(await pngOf(picture, 300, 'Fe–Cr', record)));
  expect(png).toMatchObject({ width, height, hasAlpha: false, density: [[11811, 11811, 1]] });
  expect(png.texts).toEqual({
    Title: 'Fe–Cr',
    Software: 'Twinwell 1.2.3',
    Warning: 'Stopped.',
    Problem: 'ε = 1',
    'Problem 2': 'a\ufffdb',
  });
  const colourAt = (pixel) => `#${Buffer.from(rgba.buffer).toString('hex', 4 * pixel, 4 * pixel + 3)}`;
  for (const x of [0, 501, width - 1])
    expect(png.column(x)).toEqual(Array.from({ length: height }, (_, y) => colourAt(y * width + x)));
  await expect(pngOf(picture, 300, '', record, AbortSignal.abort())).rejects.toThrow('aborted');
});
