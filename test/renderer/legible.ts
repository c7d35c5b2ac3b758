import { expect } from 'vitest';
import { frameOf } from '../../renderer/plots/frame.ts';

/** At the size of a small card, each plot has distinct ticks and holds its data. */
export function expectLegible(plots) {
  for (const plot of plots) {
    const { x, y, points } = frameOf(plot, plot.x.range, 330, 190);
    for (const { ticks } of [x, y]) {
      const labels = ticks.map(({ label }) => label);
      expect(new Set(labels).size, plot.id).toBe(Math.max(2, labels.length));
      expect(labels.join(), plot.id).not.toMatch(/NaN|Inf|e/);
    }
    const outside = points.flat().filter((point) => point.y < y.range[0] || point.y > y.range[1]);
    expect(outside, plot.id).toEqual([]);
  }
}
