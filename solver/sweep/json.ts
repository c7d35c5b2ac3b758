// A point in the JSON of `twinwell sweep`. These fields are public: add to them, but never rename one.
import { envelopeJson, resultJson, type EnvelopeJson } from '../report/json.ts';
import type { AnyResult } from '../vector/result.ts';
import type { Finite, PointSummary } from './point.ts';

/** What `solve --json` gives, and what the sweep adds. A rod has a number for each field. */
export type PointJson = ReturnType<typeof resultJson> &
  Record<'endStress' | 'meanSlope', Finite | Finite[]> &
  Partial<Pick<EnvelopeJson, 'gaps'>>;

export function pointJson(result: AnyResult, { endStress, meanSlope }: PointSummary): PointJson {
  return {
    ...resultJson(result),
    ...(result.kind === 'rod' ? { endStress, meanSlope } : { endStress: endStress[0], meanSlope: meanSlope[0] }),
    ...(!result.kind && { gaps: envelopeJson(result.envelope).gaps }),
  };
}

/** With the leading fields of a result, so that a script can read down the list. */
export const failureJson = (error: string): object => ({
  status: 'failed',
  error,
  energy: null,
  mixedFraction: null,
  warnings: [],
});
