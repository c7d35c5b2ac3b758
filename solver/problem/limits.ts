/** Input past one of these is refused at once, with the limit named. */
export const LIMITS = {
  formulaLength: 10_000,
  formulaDepth: 100,
  problemBytes: 10 * 2 ** 20,
  tableBytes: 50 * 2 ** 20,
  tableRows: 1_000_000,
  teeth: 100_000,
  fields: 16,
  threads: 64,
  cells: 4_194_304,
};

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
