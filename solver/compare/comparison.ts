// Several runs, set against one of them.
import { labelsOf } from '../problem/labels.ts';
import { energyErrorOf, verdictOn, type EnergyError, type Verdict } from './energy.ts';
import { differenceOf, fieldsOf, matchFields, type Field } from './fields.ts';
import { differingInputs, type Input } from './inputs.ts';
import { labelsFor } from './labels.ts';
import { asShares } from './resample.ts';
import type { ComparedRun } from './run.ts';

export interface Member extends ComparedRun, EnergyError {
  label: string;
  /** Its energy less the reference's. Null for the reference, between a plate and a line, and between two units. */
  change: { difference: number; errors: number; verdict: Verdict } | null;
}

/** One quantity, in the runs that can be laid over each other. */
export interface Overlay {
  /** `run` is the place among the members. `difference` is null for the reference, and where the domains do not meet. */
  layers: { run: number; field: Field; difference: Field | null }[];
  /** The comparison's own, or else the first run here. */
  reference: number;
}

export interface Comparison {
  members: Member[];
  reference: number;
  inputs: Input[];
  /** Of lines and rods, one for each field. */
  lines: Overlay[];
  plates: Overlay | null;
  /** Runs that are laid over each other have different domains. */
  domainsDiffer: boolean;
  /** In the overlays, each domain is stretched to run from 0 to 1. */
  byShare: boolean;
}

const isPlate = ({ result }: ComparedRun): boolean => result.kind === 'plate';

function areOfOneKind(a: ComparedRun, b: ComparedRun): boolean {
  const units = new Set([a, b].flatMap(({ source }) => labelsOf(source.text).energy.unit ?? []));
  return isPlate(a) === isPlate(b) && units.size < 2;
}

function overlayOf(fields: (Field | undefined)[], wanted: number): Overlay {
  const present = fields.flatMap((field, run) => (field ? [{ run, field }] : []));
  const base = present.find(({ run }) => run === wanted) ?? present[0];
  return {
    reference: base.run,
    layers: present.map(({ run, field }) => ({
      run,
      field,
      difference: run === base.run ? null : differenceOf(field, base.field),
    })),
  };
}

const domainOf = ({ grid }: Field): string => grid.map((nodes) => [nodes[0], nodes[nodes.length - 1]]).join();

/** `stretch` lines different domains up end to end. Values stay as they are. */
export function compare(runs: ComparedRun[], reference: number, stretch = false): Comparison {
  const inputs = differingInputs(runs, reference);
  const labels = labelsFor(runs, inputs);
  const errors = runs.map(({ result, source }) => energyErrorOf(result, source));
  const members = runs.map((run, k): Member => {
    const difference = run.result.energy - runs[reference].result.energy;
    const both = errors[k].error + errors[reference].error;
    const isSame = inputs.every(
      ({ isOfProblem, entries }) => !isOfProblem || entries[k].sameAs === entries[reference].sameAs,
    );
    const isComparable = k !== reference && areOfOneKind(run, runs[reference]);
    const change = isComparable ? { difference, errors: both, verdict: verdictOn(difference, both, isSame) } : null;
    return { ...run, ...errors[k], label: labels[k], change };
  });

  const own = runs.map(({ result, source }) => fieldsOf(result, source));
  const groups = [false, true].map((plates) => own.map((fields, k) => (isPlate(runs[k]) === plates ? fields : [])));
  const domainsDiffer = groups.some((group) => new Set(group.flat().map(domainOf)).size > 1);
  const byShare = stretch && domainsDiffer;
  const placed = (field: Field): Field => (byShare ? { ...field, grid: asShares(field.grid) } : field);
  const [lines, [plates = null]] = groups.map((group) =>
    matchFields(group.map((fields) => fields.map(placed))).map((fields) => overlayOf(fields, reference)),
  );
  return { members, reference, inputs, lines, plates, domainsDiffer, byShare };
}
