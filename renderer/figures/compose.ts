// Lays a figure out, in points: its heading, a grid of lettered panels, and its caveat.
import type { Key } from '../plots/legend.ts';
import { POINTS_PER_MM, type Choices } from './choices.ts';
import { subjectOf, type Figure, type Panel } from './figure.ts';
import { legendShapes } from './print-legend.ts';
import { bodyOf, drawnKeys, keysFor, naturalHeight, NoRoom, remarksOf } from './print-panel.ts';
import { boxOf, type Scene, type Shape, type Spot } from './scene/shapes.ts';
import { abridged, LEADING, textAt, widthOfText, wrapped, type Measure, type Pen } from './scene/type.ts';
import { letterOf, sharedKeys, sharedRemarks } from './shared-words.ts';

/** In ems. */
const [MARGIN, COLUMN_GAP, ROW_GAP, REMARK_GAP] = [0.4, 1.2, 0.8, 0.25];
/** In ems: a panel is no narrower than the first to save height, and no wider than the second if it has company. */
const [NARROW, WIDE] = [19, 48];
/** In ems: narrower still, where the figure would otherwise be too high for any page. */
const NARROWEST = 16;
/** In millimetres: the type area of a page, less a caption. */
const PAGE_HEIGHT = 220;
/** To fit that page, panels may shrink to this share of their height. */
const MOST_SQUEEZE = 0.65;
const MOST_HEADING_LINES = 3;
const REMARK_INK = '#444444';

interface Block {
  shapes: Shape[];
  height: number;
}

const lettered = (pen: Pen, lines: string[], [left, top]: Spot, look = {}): Block => ({
  shapes: lines.map((line, i) => textAt(pen, line, [left, top + LEADING * (i + 0.5) * pen.em], look)),
  height: LEADING * lines.length * pen.em,
});

const paragraphs = (pen: Pen, texts: string[], at: Spot, room: number, look = {}): Block =>
  lettered(
    pen,
    texts.flatMap((text) => wrapped(pen, text, room)),
    at,
    look,
  );

function headOf(pen: Pen, keys: Key[], letter: string, title: string, [left, top]: Spot, room: number): Block {
  const mark = lettered(pen, letter ? [letter] : [], [left, top], { bold: true });
  const indent = letter ? widthOfText(pen, letter, true) + 0.4 * pen.em : 0;
  const name = lettered(pen, abridged(pen, title, room - indent, MOST_HEADING_LINES), [left + indent, top]);
  // With no title, the keys follow the letter.
  const inset = name.height > 0 ? 0 : indent;
  const legend = legendShapes(pen, keys, [left + inset, top + name.height], room - inset);
  return {
    shapes: [mark, name, legend].flatMap(({ shapes }) => shapes),
    height: Math.max(mark.height, name.height + legend.height),
  };
}

/** The name, what the page says under it, and the keys that the panels share. */
function headingOf(
  pen: Pen,
  { origin, panels }: Figure,
  isNamed: boolean,
  keys: { common: Key[]; mark: string },
  room: number,
): Block {
  const margin = MARGIN * pen.em;
  const names = isNamed ? abridged(pen, origin.name, room, MOST_HEADING_LINES, true) : [];
  const texts = isNamed ? [(panels.length > 1 && origin.summary) || '', ...(origin.captions ?? [])] : [];
  const name = lettered(pen, names, [margin, margin], { bold: true });
  const captions = paragraphs(pen, texts, [margin, margin + name.height], room);
  const top = margin + name.height + captions.height;
  // A long list of panels takes lines of its own.
  const isLong = widthOfText(pen, keys.mark, true) > room / 3;
  const mark = paragraphs(pen, isLong ? [keys.mark] : [], [margin, top], room);
  const legend = headOf(pen, keys.common, isLong ? '' : keys.mark, '', [margin, top + mark.height], room);
  const height = name.height + captions.height + mark.height + legend.height;
  return {
    shapes: [name, captions, mark, legend].flatMap(({ shapes }) => shapes),
    height: margin + height + (height > 0 ? (panels.length > 1 ? 0.6 : 0.3) * pen.em : 0),
  };
}

interface Cell {
  /** The panel's place in the figure. */
  k: number;
  left: number;
  width: number;
}

/** A micrograph is long and low, and gets a row to itself. */
function rowsOf({ em }: Pen, panels: Panel[], columns: number, room: number): Cell[][] {
  const width = (room - (columns - 1) * COLUMN_GAP * em) / columns;
  if (width < 8 * em) throw new NoRoom('narrow');
  const rows: Cell[][] = [];
  let column = 0;
  panels.forEach((panel, k) => {
    const isLong = 'plot' in panel && panel.plot.strip !== undefined;
    if (isLong) column = 0;
    if (column === 0) rows.push([]);
    rows[rows.length - 1].push({
      k,
      left: MARGIN * em + column * (width + COLUMN_GAP * em),
      width: isLong ? room : width,
    });
    column = isLong ? 0 : (column + 1) % columns;
  });
  return rows;
}

/** Measures the figure for so many columns. Drawing it costs more, and waits for `draw`. */
function plan(pen: Pen, figure: Figure, choices: Choices, columns: number): { height: number; draw: () => Scene } {
  const { em } = pen;
  const { origin, panels } = figure;
  const width = choices.width * POINTS_PER_MM;
  const [margin, room] = [MARGIN * em, width - 2 * MARGIN * em];
  const grid = rowsOf(pen, panels, columns, room);

  const keys = sharedKeys(panels.map(keysFor), panels.map(drawnKeys));
  const remarks = sharedRemarks(
    grid.flat().map(({ k, width }) => (choices.notes ? remarksOf(pen, panels[k], width) : [])),
  );
  const heading = headingOf(pen, figure, choices.heading, keys, room);
  const closing = (top: number): Block =>
    paragraphs(pen, [...remarks.common, (choices.notes && origin.caveat) || ''], [margin, top], room);
  const head = ({ k, left, width }: Cell, top: number): Block =>
    headOf(
      pen,
      keys.each[k],
      panels.length > 1 ? `(${letterOf(k)})` : '',
      choices.titles ? subjectOf(panels[k]).title : '',
      [left, top],
      width,
    );
  const foot = ({ k, left, width }: Cell, top: number): Block =>
    paragraphs(pen, remarks.each[k], [left, top], width, { colour: REMARK_INK });

  const rows = grid.map((cells) => {
    const most = (of: (cell: Cell) => number): number => Math.max(...cells.map(of));
    return {
      cells,
      head: most((cell) => head(cell, 0).height),
      body: most(({ k, width }) => naturalHeight(pen, panels[k], width)),
      foot: most((cell) => foot(cell, 0).height + (remarks.each[cell.k].length > 0 ? REMARK_GAP * em : 0)),
    };
  });
  const sum = (of: (row: (typeof rows)[number]) => number): number => rows.reduce((total, row) => total + of(row), 0);
  const ending = closing(0).height + (closing(0).height > 0 ? 0.3 * em : 0) + margin;
  const fixed = heading.height + sum((row) => row.head + row.foot) + (rows.length - 1) * ROW_GAP * em + ending;
  const natural = fixed + sum((row) => row.body);

  function draw(): Scene {
    const page = PAGE_HEIGHT * POINTS_PER_MM;
    const canFitPage = choices.width < PAGE_HEIGHT && page - fixed > MOST_SQUEEZE * (natural - fixed);
    const height =
      choices.height === null ? (canFitPage ? Math.min(page, natural) : natural) : choices.height * POINTS_PER_MM;
    const stretch = (height - fixed) / (natural - fixed);
    if (!(stretch > 0)) throw new NoRoom('low');
    let top = heading.height;
    const placed = rows.flatMap((row) => {
      const [from, body] = [top, row.body * stretch];
      top += row.head + body + row.foot + ROW_GAP * em;
      return row.cells.map((cell) => ({
        // Maps all take one size, with or without a colour bar. Plots line up with those above and below.
        group: 'map' in panels[cell.k] ? 'maps' : cell.left,
        words: [...head(cell, from).shapes, ...foot(cell, from + row.head + body + REMARK_GAP * em).shapes],
        ...bodyOf(pen, panels[cell.k], { left: cell.left, top: from + row.head, width: cell.width, height: body }),
      }));
    });
    const shared = (of: string | number, side: number): number =>
      Math.max(...placed.map(({ group, sides }) => (group === of ? (sides?.[side] ?? 0) : 0)));
    const shapes = [
      boxOf({ left: 0, top: 0, width, height }, { fill: '#ffffff' }),
      ...heading.shapes,
      ...placed.flatMap(({ group, words, sides, draw }) => [
        ...words,
        ...draw(sides && [shared(group, 0), shared(group, 1)]),
      ]),
      ...closing(height - margin - closing(0).height).shapes,
    ];
    return { width, height, shapes };
  }
  return { height: natural, draw };
}

/** Throws `NoRoom`, whose message is fit to show. */
export function compose(figure: Figure, choices: Choices, measure: Measure): Scene {
  const em = choices.typeSize;
  const pen: Pen = { em, measure, ink: '#000000', rule: '#000000', hair: em / 14 };
  const count = figure.panels.length;
  const ems = (choices.width * POINTS_PER_MM) / em;
  const tallest = (choices.height ?? PAGE_HEIGHT) * POINTS_PER_MM;
  try {
    const asked = count === 1 ? 1 : choices.columns;
    let columns = Math.min(count, asked ?? Math.ceil(ems / WIDE));
    const wantsMore = (narrowest: number, height: number): boolean =>
      columns < Math.min(count, Math.floor(ems / narrowest)) && plan(pen, figure, choices, columns).height > height;
    while (asked === null && (wantsMore(NARROW, tallest) || wantsMore(NARROWEST, tallest / MOST_SQUEEZE))) columns++;
    return plan(pen, figure, choices, columns).draw();
  } catch (error) {
    if (!(error instanceof NoRoom)) throw error;
    const [lack, cure] = error.message === 'narrow' ? ['narrow', 'wider'] : ['low', 'higher'];
    const fewer = count === 1 ? '' : lack === 'narrow' ? ', or use fewer columns' : ', or choose fewer panels';
    throw new NoRoom(`This is too ${lack} for type of ${em} pt. Make it ${cure}, make the type smaller${fewer}.`);
  }
}
