import { expect, test } from 'vitest';
import { intervalsCsv, nodesCsv, solutionCsv } from '../../../solver/report/csv.ts';
import { resultJson } from '../../../solver/report/json.ts';
import { describeChecks } from '../../../solver/report/quality.ts';
import { summarise } from '../../../solver/report/sentence.ts';
import { resultWith } from './result.ts';
import { plateWith, regionWith, rodWith } from './vector-result.ts';

const lines = (chunks) => [...chunks].join('').trimEnd().split('\n');
const isotropic = { isotropic: true, error: 0 };
const turning = (...phases) => regionWith({ phases, uniform: false, unique: false, normal: null });
const phases = (a, b) => [1, 2, 3].map((m) => `phase_${m}_${a},phase_${m}_${b},fraction_${m}`).join();

test.each([
  [plateWith(), 'Microstructure on 25% of the plate: slopes (−0.6, −0.8) and (0.6, 0.8), 25% and 75%'],
  [plateWith({ regions: [] }), 'No microstructure: the slope has one value at each point'],
  [
    plateWith({
      regions: [
        regionWith({
          phases: [
            [1e-13, -1e-13],
            [1, 0],
            [0, 1],
          ],
          fractions: [0.5, 0.3, 0.2],
        }),
      ],
    }),
    'Microstructure on 25% of the plate: slopes (0, 0), (1, 0) and (0, 1), 50%, 30% and 20%',
  ],
  [
    plateWith({ envelope: isotropic, regions: [turning([0, 1], [0, -1]), turning([1, 0], [-0.6, 0.8])] }),
    'Microstructure in 2 regions that cover 25% of the plate: slopes of length 1 (other mixtures do as well)',
  ],
  [
    plateWith({ envelope: isotropic, regions: [turning([0, 1], [0, 2])] }),
    'Microstructure on 25% of the plate: slopes of length 1 and 2, 25% and 75% (other mixtures do as well)',
  ],
  [
    plateWith({ status: 'stopped', regions: [regionWith({ uniform: false })] }),
    'Stopped before converging, so this may be wrong; the last step shows microstructure on 25% of the plate: slopes that vary from place to place',
  ],
  [rodWith(), 'Microstructure on 0 < x < 2: slopes (−0.6, −0.8) and (0.6, 0.8), 25% and 75%'],
])('the sentence %#', (result, sentence) => expect(summarise(result)).toBe(sentence));

test('a plate has regions in place of intervals, and a rod its fields', () => {
  const json = resultJson(
    plateWith({ minima: [{ rank: 1, energy: 2, cells: 4, lowest: true, shown: true, u: [], rows: 1 }] }),
  );
  expect(json).toMatchObject({
    kind: 'plate',
    cells: 4,
    grid: [2, 2],
    regions: [regionWith()],
    envelope: { error: 0 },
  });
  expect(json).not.toHaveProperty('intervals');
  expect(json.minima).toEqual([{ rank: 1, energy: 2, cells: 4, lowest: true, shown: true }]);
  expect(resultJson(rodWith())).toMatchObject({
    kind: 'rod',
    cells: 2,
    fields: ['u', 'θ'],
    intervals: rodWith().intervals,
  });
});

test("a plate's CSV", () => {
  expect(lines(solutionCsv(plateWith()))).toEqual([
    `x,y,u,slope_x,slope_y,stress_x,stress_y,region,${phases('x', 'y')},normal_x,normal_y`,
    '0.5,1,2,1,5,-1,0,0,1,5,1,,,0,,,0,,',
    '1.5,1,3,2,6,-2,0,1,-3,-4,0.25,3,4,0.75,,,0,0.6,0.8',
    '0.5,3,5,3,7,-3,0,0,0,0,0.5,2,0,0.3,0,3,0.2,1,0',
    '1.5,3,6,4,8,-4,9,0,4,8,1,,,0,,,0,,',
  ]);
  expect(lines(intervalsCsv(plateWith()))).toEqual([
    `region,area,centre_x,centre_y,${phases('x', 'y')},uniform,unique,normal_x,normal_y`,
    '1,2,1.5,1,-0.6,-0.8,0.25,0.6,0.8,0.75,,,0,true,true,0.6,0.8',
  ]);
});

test("a rod's CSV", () => {
  expect(lines(solutionCsv(rodWith()))).toEqual([
    `x,value_u,value_θ,slope_u,slope_θ,stress_u,stress_θ,interval,${phases('u', 'θ')}`,
    '0.5,0.5,2,1,4,7,8,0,1,4,1,,,0,,,0',
    '1.5,2,7,2,6,7,8,1,-3,-4,0.25,3,4,0.75,,,0',
  ]);
  expect(lines(intervalsCsv(rodWith()))).toEqual([
    `interval,from,to,${phases('u', 'θ')},uniform,unique`,
    '1,0,2,-0.6,-0.8,0.25,0.6,0.8,0.75,,,0,true,true',
  ]);
});

test('the nodes of each kind', () => {
  expect(lines(nodesCsv(plateWith())).slice(0, 6)).toEqual(['x,y,u', '0,0,0', '1,0,1', '2,0,2', '0,2,3', '1,2,4']);
  expect(lines(nodesCsv(rodWith()))).toEqual(['x,value_u,value_θ', '0,0,0', '1,1,4', '2,3,10']);
  expect(lines(nodesCsv(resultWith({ cells: 1 })))).toEqual(['x,u', '-1,-0.5', '1,0.5']);
});

test('the findings say that minima may be local, and what a numerical envelope costs the energy', () => {
  const minima = [{ lowest: true }, { shown: true }];
  const [search, envelope] = describeChecks(plateWith({ minima, envelope: { error: 1e-6 } }));
  expect(search).toEqual({
    title: 'A lower minimum exists',
    text: expect.stringMatching(/2 distinct.*local/),
    passed: false,
  });
  expect(envelope.text).toContain('the energy by 8×10⁻⁶');
  expect(describeChecks(rodWith({ warnings: [{ kind: 'local' }] }))).toMatchObject([
    { title: 'It may be a local minimum' },
  ]);
});
