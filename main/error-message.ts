import { getSystemErrorMap } from 'node:util';

/** The cause in words: for a system error, without its code, call and path. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const system = 'errno' in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
  return system ? system[1] : error.message;
}
