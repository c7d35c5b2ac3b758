// A scene as an SVG file, in the plain SVG 1.1 that drawing programs and word processors all read.
import type { Provenance } from '../../solver/report/provenance.ts';
import { POINTS_PER_MM } from './choices.ts';
import { BASELINE, type Line, type Raster, type Scene, type Shape, type Spot, type Text } from './scene/shapes.ts';

/** Other programs lack the app's own font. These three have the same widths. */
export const COMMON_FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";

const NAMESPACE = 'urn:twinwell:provenance';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const LOWERED = '₀₁₂₃₄₅₆₇₈₉₋₊';
const LEVEL = '0123456789−+';

/** A carriage return must be a reference to survive, and XML has no way at all to write most control characters. */
const escaped = (text: string): string =>
  text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const number = (value: number): number => Number(value.toFixed(3));
const pair = ([x, y]: Spot): string => `${number(x)} ${number(y)}`;

/** SVG 1.1 has no colours with an alpha. */
function colour(use: 'fill' | 'stroke', hex: string): string {
  const opacity = hex.length === 9 ? ` ${use}-opacity="${number(parseInt(hex.slice(7), 16) / 255)}"` : '';
  return `${use}="${hex.slice(0, 7)}"${opacity}`;
}

function look({ line, fill }: { line?: Line; fill?: string }): string {
  const dash = line?.dash?.length ? ` stroke-dasharray="${line.dash.map(number).join(' ')}"` : '';
  const stroke = line ? ` ${colour('stroke', line.colour)} stroke-width="${number(line.width)}"${dash}` : '';
  return (fill ? colour('fill', fill) : 'fill="none"') + stroke;
}

/** The common fonts lack most superscripts and subscripts, so they are set from plain figures. */
function spans({ text, size }: Text): string {
  let height = 0;
  const runs = text.split(new RegExp(`([${RAISED}]+|[${LOWERED}]+)`)).filter(Boolean);
  return runs
    .map((run) => {
      const [marks, rise] = RAISED.includes(run[0])
        ? [RAISED, 0.35]
        : LOWERED.includes(run[0])
          ? [LOWERED, -0.15]
          : ['', 0];
      if (rise === 0 && height === 0) return escaped(run);
      const shift = `dy="${number((height - rise) * size)}"`;
      height = rise;
      if (rise === 0) return `<tspan ${shift}>${escaped(run)}</tspan>`;
      const figures = run.replace(/./g, (mark) => LEVEL[marks.indexOf(mark)]);
      return `<tspan ${shift} font-size="${number(0.7 * size)}">${figures}</tspan>`;
    })
    .join('');
}

function element(shape: Shape, addressOf: (raster: Raster) => string): string {
  if (shape.kind === 'path') {
    const d = shape.paths.map((path) => `M${path.map(pair).join('L')}${shape.closed ? 'Z' : ''}`).join('');
    return d && `<path ${look(shape)}${shape.closed ? '' : ' stroke-linejoin="round"'} d="${d}"/>`;
  }
  if (shape.kind === 'discs') {
    const discs = shape.spots.map(
      ([x, y]) => `<circle cx="${number(x)}" cy="${number(y)}" r="${number(shape.radius)}"/>`,
    );
    return discs.length > 0 ? `<g ${look(shape)}>${discs.join('')}</g>` : '';
  }
  if (shape.kind === 'raster') {
    const { left, top, width, height } = shape.area;
    const place = `x="${number(left)}" y="${number(top)}" width="${number(width)}" height="${number(height)}"`;
    return `<image ${place} preserveAspectRatio="none" xlink:href="${addressOf(shape)}"/>`;
  }
  const { at, size, align, bold, upright } = shape;
  const place = `x="${number(at[0])}" y="${number(at[1] + BASELINE * size)}"${upright ? ` transform="rotate(-90 ${pair(at)})"` : ''}`;
  const font = `font-size="${number(size)}"${bold ? ' font-weight="bold"' : ''} text-anchor="${align}"`;
  return `<text ${place} ${font} ${colour('fill', shape.colour)}>${spans(shape)}</text>`;
}

/** The scene is in points. `addressOf` gives a raster as a data URL. */
export function svgOf(
  { width, height, shapes }: Scene,
  addressOf: (raster: Raster) => string,
  title: string,
  { version, problems, caveat }: Provenance,
): string {
  const size = `width="${number(width / POINTS_PER_MM)}mm" height="${number(height / POINTS_PER_MM)}mm"`;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1" ${size} viewBox="0 0 ${pair([width, height])}" font-family="${COMMON_FONT}">`,
    `<title>${escaped(title)}</title>`,
    `<metadata><twinwell xmlns="${NAMESPACE}" version="${escaped(version)}">`,
    caveat && `<caveat>${escaped(caveat)}</caveat>`,
    ...problems.map((text) => `<problem xml:space="preserve">${escaped(text)}</problem>`),
    '</twinwell></metadata>',
    ...shapes.map((shape) => element(shape, addressOf)),
    '</svg>\n',
  ];
  return lines.filter(Boolean).join('\n');
}
