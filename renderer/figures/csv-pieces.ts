import { csvBytes, type Csv } from '../../solver/report/csv-text.ts';
import { nextTurn } from './slices.ts';

/** A table's bytes, made as they are asked for. The window gets a turn after each piece. */
export async function* piecesOf(table: Csv): AsyncGenerator<Uint8Array> {
  for (const chunk of csvBytes(table)) {
    yield chunk.slice();
    await nextTurn();
  }
}
