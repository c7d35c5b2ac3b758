import { buildModel } from '../../../solver/line/model.ts';
import { byPontryagin } from '../../../solver/pontryagin/solve.ts';

/** Runs the semi-analytic method to its end. */
export function exact(problem) {
  const steps = byPontryagin(problem, buildModel(problem));
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
