import { expect, test } from 'vitest';
import { decodeProblem, decodeTable } from '../../../solver/table/decode.ts';
import { faultOf } from '../problem/samples.ts';

const TEXT = '# strain\n# µm – 1\n';
const WINDOWS_1252 = Buffer.from('# strain\n# \xb5m \x96 1\n', 'latin1');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['marked UTF-8', Buffer.from(`\ufeff${TEXT}`)],
  ['marked UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['unmarked UTF-16', Buffer.from(TEXT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['old Mac line ends', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['a DOS end mark', Buffer.from(`${TEXT}\x1a`)],
])('decodes %s', async (_, bytes) => {
  expect([(await decodeTable(bytes)).text, decodeProblem(bytes).text]).toEqual([TEXT, TEXT]);
});

test('a table may be in a legacy code page, but a problem may not', async () => {
  expect(await decodeTable(WINDOWS_1252)).toEqual({ text: TEXT, encoding: 'Windows-1252' });
  expect(faultOf(() => decodeProblem(WINDOWS_1252)).cause).toBe('Line 2 is not in UTF-8. Save the file as UTF-8.');
});

test('a binary file is refused, and so is a workbook in place of a problem', async () => {
  expect(faultOf(() => decodeProblem(Buffer.from('PK\x03\x04'))).cause).toContain('a workbook or an archive');
  await expect(decodeTable(Buffer.from('MATLAB 5.0 MAT-file\0\x01'))).rejects.toThrow('not plain text');
  await expect(decodeTable(Buffer.from('0,1\r\n1,2\0\r\n'))).rejects.toThrow('line 2 holds a zero byte');
});
