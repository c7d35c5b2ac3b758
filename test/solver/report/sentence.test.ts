import { expect, test } from 'vitest';
import { summarise } from '../../../solver/report/sentence.ts';
import { intervalWith, resultWith } from './result.ts';

const of = (intervals, changes = {}) => summarise(resultWith({ intervals: intervals.map(intervalWith), ...changes }));
const SECOND = { from: 0.3334, to: 1 };

test.each([
  [[], 'No microstructure: the slope has one value at each point'],
  [[{}], 'Microstructure on −0.053 < x < 0.053: slopes −1 and 1, half each'],
  [
    [{ phases: [-1, 3], fractions: [0.75, 0.25], unique: false }],
    'Microstructure on −0.053 < x < 0.053: slopes −1 and 3, 75% and 25% (other mixtures do as well)',
  ],
  [
    [{}, { ...SECOND, fractions: [0.2, 0.8] }],
    'Microstructure on −0.053 < x < 0.053 and 0.333 < x < 1: slopes −1 and 1',
  ],
  [
    [{}, { ...SECOND, phases: [2, 3] }],
    'Microstructure on −0.053 < x < 0.053 (slopes −1 and 1) and 0.333 < x < 1 (slopes 2 and 3)',
  ],
  [[{}, {}, {}, {}], 'Microstructure on 4 intervals that cover 5% of the domain: slopes −1 and 1, half each'],
])('%j', (intervals, sentence) => expect(of(intervals)).toBe(sentence));

test('the sentence holds at any scale', () => {
  const interval = { from: -5.288e-22, to: 5.288e-22, phases: [-1e20, 1e20] };
  expect(of([interval], { domain: [-1e-20, 1e-20] })).toBe(
    'Microstructure on −5.3×10⁻²² < x < 5.3×10⁻²²: slopes −1×10²⁰ and 1×10²⁰, half each',
  );
});

test('close phases are told apart, and rounding is not shown', () => {
  expect(of([{ phases: [1.00012, 1.00034] }])).toContain('slopes 1.00012 and 1.00034');
  expect(of([{ phases: [-2e-17, 0.5] }])).toContain('slopes 0 and 0.5');
});

test.each(['stopped', 'iteration-limit', 'time-limit', 'stalled'])('a run that is %s says so first', (status) => {
  expect(of([{}], { status })).toMatch(/^[^;]*converg[^;]*may be wrong; the last step shows microstructure on/);
});

test('a body that breaks is not said to mix', () => {
  expect(of([{}], { warnings: [{ kind: 'breaks', text: '' }] })).toMatch(/^The body breaks/);
});
