import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../../solver/table/read.ts';
import { faultOf, unlessRefused } from '../problem/samples.ts';

const TABLE = { slopes: Float64Array.of(-1.5, 0, 2), energies: Float64Array.of(0.25, -3, 1250.5), remarks: [] };

test.each([
  ['commas and spaces', '-1.5, 0.25\n0, -3\n2, 1250.5\n'],
  ['spaces, and no last newline', '-1.5 0.25\n0 -3\n2 1250.5'],
  ['a header with units', 'strain energy(eV/Ang^2) energy(J/m^2)\n-1.5 0.25 4\n0 -3 4\n2 1250.5 4\n'],
  ['semicolons and decimal commas, descending', '2; 1250,5\n0; -3\n-1,5; 0,25\n'],
  ['tabs and decimal commas', '-1,5\t0,25\r\n0\t-3\r\n2\t1250,5\r\n'],
  ['comments and indents', '#  cell volume   energy\n  -1.5   0.25 # relaxed\n\n% more\n   0   -3\n   2   1250.5\n'],
  ['two rows', '  -1.5000000e+00   0.0000000e+00   2.0000000e+00\n   2.5000000e-01  -3.0000000e+00   1.2505000e+03\n'],
  ['two labelled rows', 'slope,-1.5,0,2\nW,0.25,-3,1250.5\n'],
  ['a title, quotes and a mark', '\ufeffIron, relaxed\n"s","W, eV"\n"-1.5","0.25"\n"0","-3"\n"2","1250.5"\n'],
  ['whole lines in quotes', '"-1.5 0.25"\n"0 -3"\n"2 1250.5"\n'],
  ["a spreadsheet's margins", ',,,\n,s,W,\n,-1.5,0.25,\n,0,-3,\n,2,1250.5,\n,,,\n'],
  ['Fortran exponents and true minus signs', '−1.5 2.5D-1\n+0 −3.\n2 1.2505d+3\n'],
  ['full-width digits', '－１．５，0.25\n0,-3\n2,1250.5\n'],
  ['Markdown', '```\n| s | W |\n|---|---|\n| -1.5 | 0.25 |\n| 0 | -3 |\n| 2 | 1250.5 |\n```\n'],
  ['a note with numbers in it', '-1.5,0.25,"at 45 K 38 GPa"\n0,-3,"at 45 K 38 GPa"\n2,1250.5,"at 45 K 38 GPa"\n'],
  ['a title that could be a header', 'Energy curve\n-1.5 0.25\n0 -3\n2 1250.5\n'],
  ['gaps in a column that is not used', 's;W;note\n-1,5;0,25;\n0;-3;n/a\n2;1250,5;7\n'],
  ["Excel's sep= line", 'sep=;\ns;W\n-1,5;0,25\n0;-3\n2;1250,5\n'],
  ["an instrument's preamble", 'Operator,AB\nGauge length,25.4\nRate,0.5,mm/s\ns,W\n-1.5,0.25\n0,-3\n2,1250.5\n'],
  ['thousands between commas', '-1.5,0.25\n0,-3\n2,"1,250.5"\n'],
  ['thousands between points', '-1,5;0,25\n0;-3\n2;1.250,5\n'],
  ['thousands between blanks', '-1,5\t0,25\n0\t-3\n2\t1 250,5\n'],
  ['thousands between no-break spaces', '-1,5 0,25\n0 -3\n2 1\u202f250,5\n'],
  ['thousands between apostrophes', "-1.5;0.25\n0;-3\n2;1'250.5\n"],
  ['numbers kept as text', `="-1.5",'0.25\n0,-3\n2,1250.5\n`],
  ['printed powers of ten', '-1.5\t2.5×10⁻¹\n0\t-3*^0\n2\t1.2505 x 10^3\n'],
  ["Python's lists", '[[-1.5, 0.25],\n [0, -3],\n [2, 1250.5]]\n'],
  ['invisible marks', '\u200e-1.5,0.25\n\ufeff0,-3\n2,1250.5\u200b\n'],
  ['a note over two lines', '-1.5,0.25,"not\nrelaxed"\n0,-3,\n2,1250.5,\n'],
  ['two rows with labels of several words', 'strain -1.5 0 2\nfree energy (eV) 0.25 -3 1250.5\n'],
])('reads %s', (_, text) => expect(readTable(text)).toEqual(TABLE));

test('of many columns it takes the first two', () => {
  const rows = ['0.7 -6921.3 1 2', '0.8 -6921.5 1 2', '0.9 -6921.6 1 2', '1 -6921.7 1 2', '1.1 -6921.4 1 2'];
  const { energies, remarks } = readTable(rows.join('\n'));
  expect([[...energies], remarks]).toEqual([[-6921.3, -6921.5, -6921.6, -6921.7, -6921.4], []]);
});

test.each([
  ['id,W,s\na,0.25,-1.5\nb,-3,0\nc,1250.5,2', [3, 2]],
  ['id,Energy (eV),Strain\na,0.25,-1.5\nb,-3,0\nc,1250.5,2', ['strain', 'energy']],
  ['# total energy   cell volume\n0.25 -1.5\n-3 0\n1250.5 2', ['cell volume', 'total energy']],
  ['W 0.25 -3 1250.5\ns -1.5 0 2', ['s', 'W']],
])('chooses columns in %j', (text, columns) => expect(readTable(text, { columns })).toEqual(TABLE));

test.each([
  ['', 'has no rows'],
  ['1\n2\n3', 'does not hold two numbers'],
  ['0 1\n0 2', 'In the table: A table needs at least two different slopes'],
  ['0,1\n1,NaN\n2,3', 'line 2: The energy "NaN" is not a finite number'],
  ['0,1\n1,1e999\n2,3', 'line 2: The energy "1e999" is not a finite number'],
  ['0,1\n1,\n2,3', 'line 2: The energy is missing'],
  ['0,1\n#N/A,2\n2,3', 'line 2: The slope "#N/A"'],
  ['0,1\n1,2\nmean,1.5', 'line 3: The slope "mean"'],
  ['nan,1\n1,2\n2,3', 'line 1: The slope "nan"'],
  ['s,W\nabout 0,1\n1,2\n2,3', 'line 2: The slope "about 0"'],
  ['O,1.5\n1,2\n2,3', 'line 1: The slope "O"'],
  ['0 1 5\n1 5\n2 3 5\n3 4 5', 'line 2: "1 5" has 2 values where other rows have 3'],
  ['0.5,1\n1,5,2\n2.5,3\n3.5,3', 'Is a comma used inside a number?'],
  ['s,W\n0,5,1,5\n1,5,2,5\n2,5,1,5', 'commas both inside its numbers and between them'],
  ['0\t1,250\n1\t2,500\n2\t3,750', 'may mark decimals or thousands'],
  ['0\t1 250\n1\t2 500\n2\t3', 'thousands separator'],
  ['0;1,5\n1;2.5\n2;3', 'Use one decimal mark'],
  ['0 1 2 3\n4 5 6', 'This row has 3 values, but the one before it has 4'],
  ['a,0,1\nb,1,2\nc,2,3', 'columns = [2, 3]'],
  ['s,W\nNaN,NaN\n1,2\n2,3', 'line 2: The slope "NaN"'],
  ['0,1\n1,2\nNaN,NaN', 'line 3: The slope "NaN"'],
  ['0,1\nfailed,failed\n2,3', 'line 2: The slope "failed"'],
  ['0\t1\n####\t2\n2\t3', 'line 2: The slope "####"'],
  ['0,1\n5%,2\n2,3', 'line 2: The slope "5%" may stand for itself or for its hundredth'],
  ['0.5\t1,250\n1\t2,500\n2\t3', 'Use one decimal mark'],
  ['0,1,"open\n1,2,\n2,x,shut"\n3,4,', 'line 3: The energy "x"'],
  ['s,0,1,2\nW,NaN,1,2', 'line 2: The energy "NaN"'],
])('refuses %j', (text, cause) => expect(faultOf(() => readTable(text)).cause).toContain(cause));

test.each([
  [[1, 4], 'There is no column 4, only 3'],
  [[1, 'enrgy(J)'], 'Did you mean "energy(J)"?'],
  [[1, 'energy'], 'fits the columns "energy(eV)" and "energy(J)"'],
  [[1, 's'], 'different columns'],
])('refuses the columns %j', (columns, cause) => {
  const text = 's energy(eV) energy(J)\n0 1 2\n1 2 3\n2 3 4';
  expect(faultOf(() => readTable(text, { columns })).cause).toContain(cause);
});

test.each([
  ['0 1\n1 5\n1 2', [1, 2], 'repeats the slope 1. The lowest energy was kept, and 1 point was left out'],
  [',s,W\n0,0.5,7.0\n1,1.5,8.0\n2,2.5,9.0', [7, 8, 9], 'passed over as row numbers'],
  ['1 0.5 7\n2 1.5 8\n3 2.5 9\n4 3.5 9', [0.5, 1.5, 2.5, 3.5], 'looks like row numbers'],
  ['energy;strain\n5;1\n4;2\n6;3', [2, 1, 3], 'though column 1 is named "energy"'],
  ['# volume pressure energy\n2.5 9 4\n3 8 3\n4 7 5\n5 6 6', [9, 8, 7, 6], 'though column 3 is named "energy"'],
  ['9 1\n5 2\n4 3\n6 4\n8 5', [3, 2, 4, 5, 1], 'the next column whose values are in order'],
  ['0,1\n0.5,7.0\n1.5,8.0', [1, 7, 8], 'If it names the columns'],
  ['s,300\n0,7\n1,8', [7, 8], 'Line 1, "s,300", was read as a heading'],
  ['0;1.250\n1;2.500\n2;3', [1.25, 2.5, 3], 'was read as a decimal point'],
  ['0 4 7 8\n1 5 7 8\n3 6 7 8', [4, 5, 6], 'Each of the 3 lines was read as one point'],
  ['Bain path of iron\n0 1 2 3\n7 8 9 7', [7, 8, 9, 7], 'Lines 2 and 3 were read as a point for each column'],
  ['Iron, Bain path\n0 1 2\n7 8 9', [1, 8], 'Each of the 2 lines was read as one point'],
  ['0,7\n1,8\nEnd of run', [7, 8], 'Line 3, "End of run", was read as a footer'],
  ['300 K Bain path\n0 7\n1 8', [7, 8], 'Line 1, "300 K Bain path", was read as a heading'],
  ['s,W\nfailed,failed\n0,7\n1,8', [7, 8], 'Line 2, "failed,failed", was read as a heading'],
  ['2\n0 7\n1 8', [7, 8], 'Line 1, "2", was read as a heading'],
  ['s,W\n0,7\ns,W\n1,8', [7, 8], 'Line 3 repeats a heading'],
  ['s,W,t,X\n0.5,7,0,1\n1.5,8,1,2\n,,2,3', [7, 8], 'Line 4 is empty in both columns'],
  [
    's 0 1 2 3 4 5 6\nW 9 8 7 6 7 8 9\nP 1 1 1 1 1 1 1',
    [9, 8, 7, 6, 7, 8, 9],
    'Of the 3 named lines, 1 and 2 were read',
  ],
])('remarks on %j', (text, energies, remark) => {
  const table = readTable(text);
  expect([...table.energies]).toEqual(energies);
  expect(table.remarks).toEqual([expect.stringContaining(remark)]);
});

test('a mark that one cell shows to group thousands does so in all', () => {
  expect([...readTable('0;1.250\n1;2.500,5\n2;-3.000').energies]).toEqual([1250, 2500.5, -3000]);
  expect([...readTable('-2 000;9 500\n1 000;2 250').slopes]).toEqual([-2000, 1000]);
});

test('a profile may repeat an x only with the same value', () => {
  expect(readTable('0 1\n1 5\n1 5', { role: 'profile' }).remarks).toEqual([
    expect.stringContaining('The values agree'),
  ]);
  expect(faultOf(() => readTable('x g\n1 5\n0 1\n1 2', { role: 'profile', place: 'parameters.g' }))).toEqual({
    place: 'parameters.g',
    cause: 'In the table, line 4: x = 1 has the value 2 here, but 5 on line 2. A parameter has one value at each x.',
  });
});

describe('any table', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const points = fc.uniqueArray(fc.tuple(number, number), { minLength: 3, selector: ([slope]) => slope });
  const style = fc.constantFrom([',', '.'], [', ', '.'], [' ', '.'], ['\t', '.'], [';', ','], ['; ', ','], [';', '.']);
  const cellsOf = (rows, mark) => rows.map((row) => row.map((value) => value.toExponential(16).replace('.', mark)));
  const textOf = (cells, separator) => cells.map((row) => row.join(separator)).join('\n');

  test('comes back to the last digit, in columns or in rows', () => {
    fc.assert(
      fc.property(points, style, fc.boolean(), (rows, [separator, mark], across) => {
        const transposed = (all) => [0, 1].map((i) => all.map((row) => row[i]));
        const { slopes, energies } = readTable(textOf(cellsOf(across ? transposed(rows) : rows, mark), separator));
        expect([[...slopes], [...energies]]).toEqual(transposed(rows.toSorted(([a], [b]) => a - b)));
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  test('with one cell spoilt is refused', () => {
    const spoilt = fc.constantFrom('', 'NaN', '-inf', 'n/a', '#DIV/0!', '****', 'x', '1.5x', '~2', '1.2.3');
    fc.assert(
      fc.property(points, style, fc.nat(), fc.nat(1), spoilt, (rows, [separator, mark], row, column, cell) => {
        const cells = cellsOf(rows, mark);
        cells[row % rows.length][column] = cell;
        expect(unlessRefused(() => readTable(textOf(cells, separator)))).toBeNull();
      }),
      { seed: 8, numRuns: 2000 },
    );
  });
});
