import { expect, test } from 'vitest';
import { readDrop } from '../../renderer/workspace/drop.ts';
import { fileStemOf, sameMathematics } from '../../renderer/workspace/source.ts';
import { trimmed, withOwnTables } from '../../renderer/workspace/tables.ts';

const source = (text, files = {}) => ({ text, files });
const DOMAIN = '[domain]\nx = [0, 1]\n';
const TABLE = { name: 'w.csv', text: 'strain,energy\n0,1\n1,0\n2,3\n' };

test('a table that the problem names in a folder is supplied without changing the text', () => {
  const text = `${DOMAIN}[energy.table]\nfile = "data/w.csv"\n`;
  expect(withOwnTables(text, [TABLE])).toEqual(source(text, { 'data/w.csv': TABLE.text }));
});

test('a table that is no longer named is not stored with the run', () => {
  expect(trimmed(source('[energy]\nW = "ux^2"', { 'w.csv': TABLE.text })).files).toEqual({});
});

test('a problem dropped with its table in UTF-16 opens with it', async () => {
  const text = `${DOMAIN}[energy.table]\nfile = "w.csv"\n`;
  const files = [new File([Buffer.from(`\ufeff${TABLE.text}`, 'utf16le')], 'w.csv'), new File([text], 'bar.TOML')];
  expect(await readDrop(files)).toEqual({
    kind: 'problem',
    fileName: 'bar.TOML',
    source: source(text, { 'w.csv': TABLE.text }),
  });
});

test('two problems, or one too large, are refused', async () => {
  await expect(readDrop([new File([''], 'a.toml'), new File([''], 'b.toml')])).rejects.toThrow('Drop one problem');
  await expect(readDrop([new File([new Uint8Array(11e6)], 'a.toml')])).rejects.toThrow('limit of 10 MB');
});

test.each([
  ['Fe–Cr miscibility gap', 'fe-cr-miscibility-gap'],
  ['../../etc: <b>', 'etc-b'],
  ['???', 'problem'],
])('the name %j gives the file name %s', (name, stem) => {
  expect(fileStemOf(source(`name = "${name}"`))).toBe(stem);
});

test('comments and notes do not change the mathematics; an infinity or a table does', () => {
  expect(sameMathematics(source('a = 1'), source('notes = "n"\na = 1.0 # one'))).toBe(true);
  expect(sameMathematics(source('a = inf'), source('a = -inf'))).toBe(false);
  expect(sameMathematics(source('', { w: '1' }), source('', { w: '2' }))).toBe(false);
});
