// A member of the minimising sequence: a continuous u whose slope, wherever the measure mixes, takes only the phases.
import type { Microstructure } from '../assurance.ts';
import { buildEnvelope } from '../envelope/envelope.ts';
import type { Envelope } from '../envelope/graph.ts';
import { LIMITS } from '../problem/limits.ts';
import type { Problem } from '../problem/problem.ts';
import { count as counted } from '../problem/wording.ts';
import type { Result } from '../result.ts';
import { Relaxed } from './relaxed.ts';
import { mixedRuns, type Run } from './runs.ts';
import { interfaceConstant, twinPeriod } from './twins.ts';

export type Fineness = { teeth: number } | { epsilon: number };

export interface Built {
  /** At the corners, from end to end of the domain. */
  x: Float64Array;
  u: Float64Array;
  /** By segment. The phase is −1 for the lower slope of a mixture, +1 for the higher, and 0 outside any. */
  slope: Float64Array;
  phase: Int8Array;
  teeth: number;
  /** With W unrelaxed, and without the interfaces' own energy. */
  energy: number;
  twins: Microstructure['twins'];
  /** What the user should know of this picture, if anything. */
  remark: string | null;
}

export const DEFAULT_TEETH = 16;
const SEQUENCE = [1, 2, 4, 8, 16, 32, 64, 128, 256];

/** The corners in one run, with the phase of the segment that ends at each but the first. */
interface Cut {
  x: number[];
  u: number[];
  high: boolean[];
}

interface Plan {
  /** For each run, the x at which its teeth begin and end. */
  edges: number[][];
  /** The runs that take one interface in place of teeth. */
  halved?: boolean[];
  twins: Built['twins'];
  remark: string | null;
}

export class Sawtooth {
  private readonly result: Pick<Result, 'fields' | 'energy'>;
  private readonly runs: Run[];
  private readonly relaxed: Relaxed;
  private readonly envelope: Envelope;

  constructor(problem: Problem, result: Pick<Result, 'fields' | 'energy'>, envelope?: Envelope) {
    this.result = result;
    this.runs = mixedRuns(result.fields);
    this.relaxed = new Relaxed(problem.V, result.fields);
    this.envelope = envelope ?? buildEnvelope(problem.W, problem.slopes, this.runs[0]?.phases[0]);
  }

  build(fineness: Fineness): Built {
    const { fields } = this.result;
    const plan = this.plan(fineness);
    const { edges, twins, remark } = plan;
    const cuts = this.cuts(plan);
    const pure = fields.slope.length - this.runs.reduce((total, { first, end }) => total + end - first, 0);
    const segments = cuts.reduce((total, { high }) => total + high.length, pure);
    const [x, u] = [new Float64Array(segments + 1), new Float64Array(segments + 1)];
    const [slope, phase] = [new Float64Array(segments), new Int8Array(segments)];
    let [at, cell] = [0, 0];
    const copyUpTo = (end: number): void => {
      x.set(fields.x.subarray(cell, end + 1), at);
      u.set(fields.u.subarray(cell, end + 1), at);
      slope.set(fields.slope.subarray(cell, end), at);
      at += end - cell;
    };
    this.runs.forEach(({ first, end, phases, jump }, k) => {
      copyUpTo(first);
      x.set(cuts[k].x, at);
      u.set(cuts[k].u, at);
      for (const high of cuts[k].high) {
        slope[at] = phases[Number(high)];
        phase[at++] = jump !== 0 ? 0 : high ? 1 : -1;
      }
      cell = end;
    });
    copyUpTo(fields.slope.length);
    return { x, u, slope, phase, ...this.measure(edges, cuts), twins, remark };
  }

  /** What a result keeps: the sequence, and the member that the problem asks for. */
  summarise({ teeth = DEFAULT_TEETH, epsilon }: Problem['microstructure']): Microstructure {
    const member = (plan: Plan): { teeth: number; energy: number } => this.measure(plan.edges, this.cuts(plan));
    const sequence = SEQUENCE.map((each) => member(this.plan({ teeth: each })));
    const plan = this.plan(epsilon === undefined ? { teeth } : { epsilon });
    return {
      sequence: sequence.filter((each, k) => k === 0 || each.teeth > sequence[k - 1].teeth),
      chosen: member(plan),
      twins: plan.twins,
      remark: plan.remark,
    };
  }

  private plan(fineness: Fineness): Plan {
    return 'teeth' in fineness
      ? { edges: this.evenEdges(fineness.teeth), twins: null, remark: null }
      : this.twinEdges(fineness.epsilon);
  }

  /** The teeth are shared out by length, and every mixture gets one at least. */
  private evenEdges(teeth: number): number[][] {
    const { x } = this.result.fields;
    const lengthOf = ({ first, end, jump }: Run): number => (jump === 0 ? x[end] - x[first] : 0);
    const total = this.runs.reduce((sum, run) => sum + lengthOf(run), 0);
    let [covered, given] = [0, 0];
    return this.runs.map((run) => {
      covered += lengthOf(run);
      const count = run.jump !== 0 ? 1 : Math.max(1, Math.round((teeth * covered) / total) - given);
      if (run.jump === 0) given += count;
      const [from, to] = [x[run.first], x[run.end]];
      return Array.from({ length: count + 1 }, (_, k) => (k === count ? to : from + ((to - from) * k) / count));
    });
  }

  /** Each tooth spans the same share of ∫ dx / P. */
  private twinEdges(epsilon: number): Plan {
    const { x, fractionHigh } = this.result.fields;
    const curvature = this.relaxed.curvatures();
    const constants = new Map<number, number>();
    let [leastPeriod, greatestPeriod] = [Infinity, 0];
    const mixtures = this.runs.map(({ first, end, phases, jump }) => {
      const constant = constants.get(phases[0]) ?? interfaceConstant(this.envelope.W, phases);
      constants.set(phases[0], constant);
      const passed = new Float64Array(end - first + 1);
      for (let i = first; i < end && jump === 0; i++) {
        const period = twinPeriod(epsilon * constant, curvature[i], fractionHigh[i], phases[1] - phases[0]);
        passed[i - first + 1] = passed[i - first] + (x[i + 1] - x[i]) / period;
        // An end cell is only partly mixed.
        if ((i === first || i === end - 1) && end - first > 2) continue;
        [leastPeriod, greatestPeriod] = [Math.min(leastPeriod, period), Math.max(greatestPeriod, period)];
      }
      return { passed, periods: passed[end - first], energy: epsilon * constant };
    });

    const total = mixtures.reduce((sum, { periods }) => sum + periods, 0);
    const thinning = Math.max(1, total / LIMITS.teeth);
    let interfaceEnergy = 0;
    const edges = this.runs.map(({ first, end }, k) => {
      const { passed, periods, energy } = mixtures[k];
      interfaceEnergy += energy * (periods > 0 ? 2 * Math.max(1, Math.round(periods)) : 1);
      const count = Math.max(1, Math.round(periods / thinning) || 0);
      let cell = 0;
      const inner = Array.from({ length: count - 1 }, (_, tooth) => {
        const target = (periods * (tooth + 1)) / count;
        while (passed[cell + 1] < target) cell++;
        const share = (target - passed[cell]) / (passed[cell + 1] - passed[cell]);
        return x[first + cell] + share * (x[first + cell + 1] - x[first + cell]);
      });
      return [x[first], ...inner, x[end]];
    });
    const remark =
      thinning > 1
        ? `These twins are too many to build: ${counted(LIMITS.teeth)} are shown, of about ${counted(Math.round(total))}.`
        : leastPeriod === Infinity
          ? 'The estimate needs ∂²V/∂u² > 0. Without it nothing rewards fine twins, and the body takes as few interfaces as it can.'
          : mixtures.some(({ periods }, k) => this.runs[k].jump === 0 && periods < 2)
            ? 'An interval holds under two periods, too few for a leading-order estimate to be trusted.'
            : null;
    const halved = mixtures.map(({ periods }, k) => periods === 0 && this.runs[k].jump === 0);
    return { edges, halved, twins: { epsilon, leastPeriod, greatestPeriod, interfaceEnergy }, remark };
  }

  private cuts({ edges, halved }: Plan): Cut[] {
    return this.runs.map((run, k) => this.cut(halved?.[k] ? { ...run, jump: 1 } : run, edges[k]));
  }

  /** A tooth is low, high, low, so that it meets u at both edges and is centred on it. */
  private cut({ phases: [low, high], jump }: Run, edges: number[]): Cut {
    const heights = edges.map((at) => this.relaxed.at(at));
    const cut: Cut = { x: [edges[0]], u: [heights[0]], high: [] };
    const corner = (x: number, u: number, isHigh: boolean): void => {
      cut.x.push(x);
      cut.u.push(u);
      cut.high.push(isHigh);
    };
    for (let k = 1; k < edges.length; k++) {
      const width = edges[k] - edges[k - 1];
      const lowLength = Math.min(Math.max((high * width - (heights[k] - heights[k - 1])) / (high - low), 0), width);
      const [before, after] = jump === 0 ? [lowLength / 2, lowLength / 2] : jump > 0 ? [lowLength, 0] : [0, lowLength];
      if (jump >= 0) corner(edges[k - 1] + before, heights[k - 1] + low * before, false);
      if (jump <= 0) corner(edges[k] - after, heights[k] - low * after, true);
    }
    corner(edges[edges.length - 1], heights[edges.length - 1], jump > 0);
    return cut;
  }

  /** W is W̄ at the phases and W̄ is straight between them, so the energy exceeds the relaxed one through V alone. */
  private measure(edges: number[][], cuts: Cut[]): { teeth: number; energy: number } {
    return {
      teeth: edges.reduce((total, each, k) => total + (this.runs[k].jump === 0 ? each.length - 1 : 0), 0),
      energy: cuts.reduce((total, { x, u }) => total + this.relaxed.excessOf(x, u), this.result.energy),
    };
  }
}
