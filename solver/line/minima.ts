// The list of minima that a result carries, with the answer's own place in it.
import type { Minimum } from '../assurance.ts';
import { resample } from '../numerics/resample.ts';
import type { Runner } from './auto.ts';
import type { Functional } from './functional.ts';
import type { Landscape } from './landscape.ts';
import { areOne, areTied, energyOf, excess } from './race.ts';

const SKETCH_CELLS = 256;

const sketch = ({ u, count }: Functional): Float64Array =>
  resample(u, new Float64Array(Math.min(count, SKETCH_CELLS) + 1));

/** `runners` are the search's, lowest first. `chosen` is the one from which the answer started, if it did from one. */
export function listMinima(landscape: Landscape, runners: Runner[], answer: Functional, chosen?: Runner): Minimum[] {
  const [leader] = runners;
  const own = chosen ?? runners.find(({ state }) => areOne(landscape, state, answer));
  const minima = runners.map((runner, index): Minimum => {
    const shown = runner === own;
    // An image of the answer has the answer's energy on the answer's grid too.
    const state = shown || (own && areTied(runner.state, own.state)) ? answer : runner.state;
    const lowest = areTied(runner.state, leader.state);
    return {
      rank: index + 1,
      energy: energyOf(state),
      cells: state.count,
      lowest,
      shown,
      u: sketch(shown ? answer : runner.state),
    };
  });
  if (own) return minima;

  // The search missed it. It is called higher only if the leader's coarser grid cannot account for the difference.
  const margin = leader.state.count < answer.count && leader.doubt < Infinity ? leader.doubt : 0;
  const lowest = excess(answer, leader.state) <= margin || areTied(answer, leader.state);
  const beaten = excess(answer, leader.state) < -margin && !areTied(answer, leader.state);
  const added = { rank: null, energy: energyOf(answer), cells: answer.count, lowest, shown: true, u: sketch(answer) };
  const others = minima.map((minimum) => ({ ...minimum, lowest: minimum.lowest && !beaten }));
  const place = beaten ? 0 : others.findIndex((minimum) => !minimum.lowest && minimum.energy > added.energy);
  others.splice(place < 0 ? others.length : place, 0, added);
  return others;
}
