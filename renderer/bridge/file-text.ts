import { megabytes } from '../../solver/problem/limits.ts';
import { FILE_KINDS, type FileKind } from '../../solver/table/decode.ts';

/** The text of a file that the user has chosen or dropped. */
export async function textOf(file: File, kind: FileKind): Promise<string> {
  const { limit, decode } = FILE_KINDS[kind];
  if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${megabytes(limit)}.`);
  return decode(new Uint8Array(await file.arrayBuffer()));
}
