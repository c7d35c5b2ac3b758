// Putting a function, or a coarser state, on a grid.
import { resample } from '../numerics/resample.ts';
import { Functional } from './functional.ts';
import type { Model } from './model.ts';
import { SplitPotential } from './split-potential.ts';

/** A state through equally spaced values of u, with its fixed ends put right. It is not yet evaluated. */
export function stateThrough(model: Model, count: number, values: Float64Array): Functional {
  const state = new Functional(model, count);
  const { u, dx, cells } = state;
  resample(values, u);
  u[0] = model.left.value ?? u[0];
  u[count] = model.right.value ?? u[count];
  if (values.length === 2 && u[0] === values[0] && u[count] === values[1]) {
    cells.slope.fill((u[count] - u[0]) / model.length);
  } else {
    for (let i = 0; i < count; i++) cells.slope[i] = (u[i + 1] - u[i]) / dx;
  }
  cells.shrunk.set(cells.slope);
  return state;
}

/** The same state on a finer grid. It is not yet evaluated. */
export function refine(coarse: Functional, count: number): Functional {
  const state = new Functional(coarse.model, count);
  const { cells } = state;
  resample(coarse.u, state.u);
  const { slope, piece } = coarse.cells;
  for (let i = 0; i < count; i++) {
    // A cell lies across at most two coarse ones. Whole numbers keep the shares exact.
    const k = Math.floor((i * coarse.count) / count);
    const beyond = ((i + 1) * coarse.count - (k + 1) * count) / coarse.count;
    cells.shrunk[i] = cells.slope[i] = beyond > 0 ? slope[k] + beyond * (slope[k + 1] - slope[k]) : slope[k];
    cells.piece[i] = piece[k];
  }
  cells.stress.set(resample(coarse.cells.stress, cells.multiplier, 0.5));
  if (coarse.potential instanceof SplitPotential && state.potential instanceof SplitPotential) {
    resample(coarse.potential.force, state.potential.multiplier);
  }
  state.gamma = coarse.gamma;
  state.scales = coarse.scales;
  return state;
}
