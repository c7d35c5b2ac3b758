// Numbers for people to read. Files get every digit instead.

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const superscript = (exponent: number): string =>
  String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);

/** To at most `digits` significant digits, with a true minus: −0.0529, 2248.69, 1.5×10⁻⁹. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return 'NaN';
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  const [mantissa, power] = value.toExponential(Math.min(Math.max(digits, 1), 17) - 1).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < Math.max(6, digits)) return String(Number(`${mantissa}e${power}`));
  return `${Number(mantissa)}×10${superscript(exponent)}`;
}

/** To the power of ten at or below `resolution`, so that only the last digit is in doubt. */
export function formatToResolution(value: number, resolution: number): string {
  if (!Number.isFinite(value) || !(resolution > 0 && resolution < Infinity)) return formatNumber(value);
  const exponentOf = (of: number): number => Number(of.toExponential(12).split('e')[1]);
  const place = exponentOf(resolution);
  const rounded = Math.sign(value) * Math.round(Math.abs(value) / 10 ** place) * 10 ** place;
  return formatNumber(rounded, exponentOf(rounded) - place + 1);
}

/** A share as a percentage, which is 0% or 100% only if the share is. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.001) return 'under 0.1%';
  if (share < 1 && share > 0.999) return 'over 99.9%';
  return `${Number((100 * share).toFixed(share < 0.01 || share > 0.99 ? 1 : 0))}%`;
}
