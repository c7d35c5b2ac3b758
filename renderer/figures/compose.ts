// Lays a figure out, in points: its heading, a grid of lettered panels, and its caveat.
import { POINTS_PER_MM, type Choices } from './choices.ts';
import { subjectOf, type Figure, type Panel } from './figure.ts';
import { legendShapes } from './print-legend.ts';
import { bodyOf, keysFor, naturalHeight, NoRoom, remarksOf } from './print-panel.ts';
import { boxOf, type Scene, type Shape, type Spot } from './scene/shapes.ts';
import { abridged, LEADING, textAt, widthOfText, wrapped, type Measure, type Pen } from './scene/type.ts';

/** In ems. */
const [MARGIN, COLUMN_GAP, ROW_GAP, REMARK_GAP] = [0.4, 1.2, 0.8, 0.25];
/** In ems: a panel is no narrower than the first to save height, and no wider than the second if it has company. */
const [NARROW, WIDE] = [19, 48];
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

/** a to z, then aa. */
const letterOf = (k: number): string =>
  (k < 26 ? '' : letterOf(Math.floor(k / 26) - 1)) + String.fromCharCode(97 + (k % 26));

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

function headOf(pen: Pen, panel: Panel, letter: string, title: string, [left, top]: Spot, room: number): Block {
  const mark = lettered(pen, letter ? [letter] : [], [left, top], { bold: true });
  const indent = letter ? widthOfText(pen, letter, true) + 0.4 * pen.em : 0;
  const name = lettered(pen, abridged(pen, title, room - indent, MOST_HEADING_LINES), [left + indent, top]);
  // With no title, the keys follow the letter.
  const inset = name.height > 0 ? 0 : indent;
  const legend = legendShapes(pen, keysFor(panel), [left + inset, top + name.height], room - inset);
  return {
    shapes: [mark, name, legend].flatMap(({ shapes }) => shapes),
    height: Math.max(mark.height, name.height + legend.height),
  };
}

/** What all the panels say is said once. */
function remarksFor(pen: Pen, panels: Panel[], width: number): { each: string[][]; common: string[] } {
  const each = panels.map((panel) => remarksOf(pen, panel, width));
  const common = panels.length > 1 ? each[0].filter((text) => each.every((texts) => texts.includes(text))) : [];
  return { each: each.map((texts) => texts.filter((text) => !common.includes(text))), common };
}

/** Measures the figure for so many columns. Drawing it costs more, and waits for `draw`. */
function plan(
  pen: Pen,
  { origin, panels }: Figure,
  choices: Choices,
  columns: number,
): { height: number; draw: () => Scene } {
  const { em } = pen;
  const width = choices.width * POINTS_PER_MM;
  const [margin, room] = [MARGIN * em, width - 2 * MARGIN * em];
  const cell = (room - (columns - 1) * COLUMN_GAP * em) / columns;
  if (cell < 8 * em) throw new NoRoom('narrow');

  const name = lettered(
    pen,
    choices.heading ? abridged(pen, origin.name, room, MOST_HEADING_LINES, true) : [],
    [margin, margin],
    { bold: true },
  );
  const captions = paragraphs(
    pen,
    choices.heading ? (origin.captions ?? []) : [],
    [margin, margin + name.height],
    room,
  );
  const start = margin + name.height + captions.height + (name.height > 0 ? 0.3 * em : 0);
  const remarks = remarksFor(pen, panels, cell);
  const closing = (top: number): Block =>
    paragraphs(pen, [...remarks.common, origin.caveat ?? ''], [margin, top], room);

  const leftOf = (k: number): number => margin + (k % columns) * (cell + COLUMN_GAP * em);
  const head = (k: number, top: number): Block =>
    headOf(
      pen,
      panels[k],
      panels.length > 1 ? `(${letterOf(k)})` : '',
      choices.titles ? subjectOf(panels[k]).title : '',
      [leftOf(k), top],
      cell,
    );
  const foot = (k: number, top: number): Block =>
    paragraphs(pen, remarks.each[k], [leftOf(k), top], cell, { colour: REMARK_INK });

  const rows = Array.from({ length: Math.ceil(panels.length / columns) }, (_, row) => {
    const members = panels.map((_, k) => k).slice(row * columns, (row + 1) * columns);
    const most = (of: (k: number) => number): number => Math.max(...members.map(of));
    return {
      members,
      head: most((k) => head(k, 0).height),
      body: most((k) => naturalHeight(pen, panels[k], cell)),
      foot: most((k) => foot(k, 0).height + (remarks.each[k].length > 0 ? REMARK_GAP * em : 0)),
    };
  });
  const sum = (of: (row: (typeof rows)[number]) => number): number => rows.reduce((total, row) => total + of(row), 0);
  const ending = closing(0).height + (closing(0).height > 0 ? 0.3 * em : 0) + margin;
  const fixed = start + sum((row) => row.head + row.foot) + (rows.length - 1) * ROW_GAP * em + ending;
  const natural = fixed + sum((row) => row.body);

  function draw(): Scene {
    const page = PAGE_HEIGHT * POINTS_PER_MM;
    const canFitPage = choices.width < PAGE_HEIGHT && page - fixed > MOST_SQUEEZE * (natural - fixed);
    const height =
      choices.height === null ? (canFitPage ? Math.min(page, natural) : natural) : choices.height * POINTS_PER_MM;
    const stretch = (height - fixed) / (natural - fixed);
    if (!(stretch > 0)) throw new NoRoom('low');
    let top = start;
    const placed = rows.flatMap((row) => {
      const [from, body] = [top, row.body * stretch];
      top += row.head + body + row.foot + ROW_GAP * em;
      return row.members.map((k) => ({
        words: [...head(k, from).shapes, ...foot(k, from + row.head + body + REMARK_GAP * em).shapes],
        ...bodyOf(
          pen,
          panels[k],
          { left: leftOf(k), top: from + row.head, width: cell, height: body },
          panels.length > 1,
        ),
      }));
    });
    const shared = (k: number, side: number): number =>
      Math.max(...placed.map(({ sides }, other) => (other % columns === k % columns ? (sides?.[side] ?? 0) : 0)));
    const shapes = [
      boxOf({ left: 0, top: 0, width, height }, { fill: '#ffffff' }),
      ...name.shapes,
      ...captions.shapes,
      ...placed.flatMap(({ words, sides, draw }, k) => [...words, ...draw(sides && [shared(k, 0), shared(k, 1)])]),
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
    const most = asked === null ? Math.min(count, Math.floor(ems / NARROW)) : columns;
    while (columns < most && plan(pen, figure, choices, columns).height > tallest) columns++;
    return plan(pen, figure, choices, columns).draw();
  } catch (error) {
    if (!(error instanceof NoRoom)) throw error;
    const [lack, cure] = error.message === 'narrow' ? ['narrow', 'wider'] : ['low', 'higher'];
    const fewer = count === 1 ? '' : lack === 'narrow' ? ', or use fewer columns' : ', or choose fewer panels';
    throw new NoRoom(`This is too ${lack} for type of ${em} pt. Make it ${cure}, make the type smaller${fewer}.`);
  }
}
