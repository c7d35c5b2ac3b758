import { expect, test } from 'vitest';
import { caveatBeyondStatus, caveatOf } from '../../../solver/report/caveat.ts';

test.each([
  ['converged', [], undefined, undefined],
  ['converged', ['not-converged'], 'It fails a check.', 'It fails a check.'],
  ['stopped', ['not-converged'], 'Stopped, not converged.', undefined],
  ['stalled', ['not-converged', 'breaks'], 'Stalled, not converged. The body breaks.', 'The body breaks.'],
])('a run that is %s with the warnings %j has its caveat', (status, kinds, whole, beyond) => {
  const standing = { status, warnings: kinds.map((kind) => ({ kind })) };
  expect([caveatOf(standing), caveatBeyondStatus(standing)]).toEqual([whole, beyond]);
});
