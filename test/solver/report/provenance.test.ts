import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csv } from '../../../solver/report/csv-text.ts';
import { recorded } from '../../../solver/report/provenance.ts';

const TABLE = csv(2, { x: (i) => i, u: (i) => i + 0.5 });
const PROBLEM = 'name = "=1+1; Fe–Cr, 50% & \'more\'" # note\r\n\tW = "ux^2" ';

const textOf = (table) => [...table].join('');
const fileOf = (problems, caveat?) => textOf(recorded(TABLE, { version: '1.2.3', problems, caveat }));

function recordOf(text) {
  const names = text.split('\n')[0].split(',').slice(2);
  return new URLSearchParams(names.map((name) => name.replace(/^twinwell-\d+:/, '')).join(''));
}

test('the record follows the columns, and leaves them to a reader that only splits at commas', () => {
  const [header, ...rows] = fileOf([PROBLEM]).split('\n');
  expect(header).toMatch(/^x,u,twinwell=1\.2\.3&problem=[^,;"'#\t\r]+$/);
  expect(rows).toEqual(['0,0.5,0', '1,1.5,0', '']);
});

test('any problems and caveat come back whole, from a file in ASCII', () => {
  const anyText = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(fc.array(anyText), anyText, (problems, caveat) => {
      const text = fileOf([PROBLEM, ...problems], caveat);
      const record = recordOf(text);
      expect(text).toMatch(/^[ -~\n]+$/);
      expect([record.getAll('problem'), record.get('caveat') ?? '']).toEqual([[PROBLEM, ...problems], caveat]);
    }),
    { seed: 3 },
  );
});

test('a long record is split into cells that a spreadsheet can hold, and a huge one says that it is cut', () => {
  const long = PROBLEM.repeat(1000);
  const names = fileOf([long]).split('\n')[0].split(',');
  expect(Math.max(...names.map(({ length }) => length))).toBeLessThan(32_767);
  expect(recordOf(fileOf([long])).get('problem')).toBe(long);
  expect(recordOf(fileOf([long])).has('cut')).toBe(false);
  expect(recordOf(fileOf([long.repeat(20)])).has('cut')).toBe(true);
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =A1', '\t=A1', '=A1,"x"\n=A2'])(
  '%j stays text in a spreadsheet',
  (name) => {
    const { data } = Papa.parse(textOf(csv(1, { [name]: () => name, energy: () => -1 })), {
      delimiter: ',',
      skipEmptyLines: true,
    });
    expect(data).toEqual([
      [`'${name}`, 'energy'],
      [`'${name}`, '-1'],
    ]);
  },
);

const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import pandas']).status === 0);

test.skipIf(!python)('the manual’s script reads the record, and csv, NumPy and pandas read the columns', () => {
  const [, recipe] = /```python\n([^`]*)```/.exec(readFileSync('docs/figures.md', 'utf8'));
  const script = `import csv, io, json, sys, numpy, pandas
text = sys.stdin.read()
open = lambda name: io.StringIO(text)
print = lambda *said: sys.stdout.write(json.dumps(said) + "\\n")
${recipe}
print([float(row["u"]) for row in csv.DictReader(open(0))], pandas.read_csv(open(0)).u.tolist(),
  numpy.genfromtxt(open(0), delimiter=",", names=True)["u"].tolist(), numpy.loadtxt(open(0), delimiter=",", skiprows=1)[:, 1].tolist())`;
  const problem = PROBLEM.repeat(500);
  const { stdout, stderr } = spawnSync(python, ['-c', script], { input: fileOf([problem]), encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([['1.2.3', problem], Array(4).fill([0.5, 1.5])]);
});
