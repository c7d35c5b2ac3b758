// The fields of a problem, and keys that take a list with an entry for each.
import { LIMITS } from './limits.ts';
import { ProblemError } from './problem-error.ts';
import type { ProblemFile } from './schema.ts';
import { list } from './wording.ts';

export function readFields({ domain, energy: { fields = ['u'] } }: ProblemFile): string[] {
  const refuse = (cause: string): never => {
    throw new ProblemError('energy.fields', cause);
  };
  if (fields.length === 0) refuse('Name one field at least.');
  if (fields.length > 1 && domain.y) refuse('Several fields are not supported in two dimensions. Name one field.');
  if (fields.length > LIMITS.fields) refuse(`There are more fields than the limit of ${LIMITS.fields}.`);
  return fields;
}

/** Reads a list with an entry for each field, or one entry that serves them all. A fault in a list names its field. */
export function eachField<Given, Read>(
  place: string,
  given: Given | Given[],
  fields: string[],
  read: (entry: Given) => Read,
): Read[] {
  if (!Array.isArray(given)) return Array<Read>(fields.length).fill(read(given));
  if (given.length !== fields.length) {
    const entries = `${given.length} ${given.length === 1 ? 'entry' : 'entries'}`;
    const wanted = fields.length === 1 ? `the only field is ${fields[0]}` : `the fields are ${list(fields)}`;
    throw new ProblemError(place, `The list has ${entries}, but ${wanted}. Give one entry for each field.`);
  }
  return given.map((entry, index) => {
    try {
      return read(entry);
    } catch (error) {
      if (!(error instanceof ProblemError) || fields.length === 1) throw error;
      throw new ProblemError(error.fault.place, `For ${fields[index]}: ${error.fault.cause}`);
    }
  });
}
