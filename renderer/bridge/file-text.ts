import { megabytes } from '../../solver/problem/limits.ts';
import { FILE_KINDS, type Decoded, type FileKind } from '../../solver/table/decode.ts';

/** A file that the user has chosen, dropped or pasted. */
export async function readFile(file: File, kind: FileKind): Promise<Decoded & { name: string }> {
  const { limit, decode } = FILE_KINDS[kind];
  if (file.size > limit) throw new Error(`${file.name} is larger than the limit of ${megabytes(limit)}.`);
  return { name: file.name, ...(await decode(new Uint8Array(await file.arrayBuffer()))) };
}

export const textOf = async (file: File, kind: FileKind): Promise<string> => (await readFile(file, kind)).text;
