// What the terms of art mean, wherever the window shows them.
export const TERMS = {
  energy: 'The minimum with W replaced by its convex envelope: what ever finer microstructure tends to',
  limit: 'The limit for infinitely many cells, and an estimate of its error, from the refinement study',
  mixed: 'The share of the domain where phases mix. It is not the share of either phase',
  cells: 'The number of equal cells in the grid',
  method: 'The method, as chosen under Solver',
  iterations: 'The solver’s steps. There are none when its start is the answer already',
  residual: 'How far the equations are from holding, relative to their size. It must fall below the tolerance',
};
