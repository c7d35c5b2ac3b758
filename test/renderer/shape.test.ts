import { expect, test } from 'vitest';
import { endOf } from '../../renderer/editor/ends.ts';
import { anchorOf } from '../../renderer/editor/form.ts';
import { withNewField, withoutField, withoutY, withY } from '../../renderer/editor/shape.ts';
import { readDocument } from '../../solver/problem/document.ts';
import { readAnyProblem } from '../../solver/problem/read.ts';

const LINE = `[parameters]
v = 2

[domain]
x = [0, 2]

[energy]
W = "(ux^2 - 1)^2" # two wells

[boundary]
left = 1
right = { stress = "v" }

[solver]
initial = "x"
`;
const read = (text) => readAnyProblem({ text, files: {} });

test('adding y makes a plate that can be read, and removing it gives the line back', () => {
  const plate = withY(`${LINE}\n[microstructure]\nteeth = 8\n`);
  expect(read(plate)).toMatchObject({ kind: 'plate', y: { from: 0, to: 2, cells: 64 } });
  expect(plate).toContain('W = "(ux^2 - 1)^2 + uy^2" # two wells');
  expect(read(withoutY(plate.replace('left = 1', 'left = 1\ntop = 0')))).toEqual(read(LINE));
});

test('a new field takes a free name and its own conditions, and removing it gives the line back', () => {
  const rod = withNewField(LINE);
  expect(read(rod)).toMatchObject({
    fields: ['u', 'w'],
    left: [{ value: 1 }, { value: 0 }],
    right: [{ stress: 2 }, { value: 0 }],
  });
  expect(read(withNewField(rod)).fields).toEqual(['u', 'w', 'u3']);
  expect(read(withoutField(rod, 1))).toEqual(read(LINE));
});

test('removing the first field keeps the conditions of the others', () => {
  const { boundary, energy } = readDocument(withoutField(withNewField(LINE), 0));
  expect([energy.fields, boundary]).toEqual([['w'], { left: 0, right: 0 }]);
});

test('each way of writing a rod’s ends is shown field by field', () => {
  const boundary = { all: { stress: [1, 2] }, left: ['natural', 3] };
  expect(['left', 'right'].flatMap((side) => [0, 1].map((field) => endOf(boundary, side, field)))).toEqual([
    { kind: 'natural', text: '' },
    { kind: 'fixed', text: '3' },
    { kind: 'loaded', text: '1' },
    { kind: 'loaded', text: '2' },
  ]);
});

test('a fault goes to a side’s row only where the form has that row', () => {
  const anchors = [LINE, withY(LINE)].map((text) => anchorOf('boundary.top.stress', readDocument(text)));
  expect(anchors).toEqual(['boundary', 'boundary.top']);
});
