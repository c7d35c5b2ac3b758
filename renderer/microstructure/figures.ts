// A sawtooth's numbers, as the window words them.
import type { Built } from '../../solver/microstructure/sawtooth.ts';
import { formatNumber } from '../../solver/report/number.ts';
import { UNLABELLED, withUnit } from '../../solver/report/terms.ts';
import { countText, energyText, type Figure } from '../answer/figures.ts';

/** Below this share of the energies themselves, their difference is rounding. */
const ROUNDING = 1e-14;

export function excessOf(energy: number, relaxed: number): number {
  return Math.abs(energy - relaxed) > ROUNDING * Math.abs(relaxed) ? energy - relaxed : 0;
}

export const teethText = (teeth: number): string => `${countText(teeth)} ${teeth === 1 ? 'tooth' : 'teeth'}`;

export function spacingText({ leastPeriod, greatestPeriod }: NonNullable<Built['twins']>, labels = UNLABELLED): string {
  if (leastPeriod === Infinity) return 'no estimate';
  const [least, greatest] = [leastPeriod, greatestPeriod].map((period) => formatNumber(period, 3));
  if (greatestPeriod === Infinity) return `${withUnit(least, labels.x)} or more`;
  return withUnit(least === greatest ? least : `${least} to ${greatest}`, labels.x);
}

export function memberFigures({ energy, twins }: Built, relaxed: number, labels = UNLABELLED): Figure[] {
  const figures = [
    {
      label: 'Unrelaxed energy',
      value: energyText(energy, labels),
      help: 'The energy of this sawtooth with W itself, not its envelope, and without the energy of its interfaces',
    },
    { label: 'Above the relaxed', value: withUnit(formatNumber(excessOf(energy, relaxed), 3), labels.energy) },
  ];
  if (!twins) return figures;
  return [
    ...figures,
    {
      label: 'Twin spacing, a leading-order estimate',
      value: spacingText(twins, labels),
      help: 'The period of one pair of twins, from its least to its greatest along x',
    },
    {
      label: 'Interface energy',
      value: withUnit(formatNumber(twins.interfaceEnergy, 3), labels.energy),
      help: 'What the term ε²u″² adds for all the interfaces, to leading order',
    },
  ];
}
