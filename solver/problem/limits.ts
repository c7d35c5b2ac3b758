/** Input past one of these is refused at once, with the limit named. */
export const LIMITS = {
  formulaLength: 10_000,
  formulaDepth: 100,
  nameLength: 200,
  /** The formulas of all the parameters together. */
  allFormulaLength: 500_000,
  problemBytes: 10 * 2 ** 20,
  keys: 50_000,
  tableBytes: 50 * 2 ** 20,
  /** All the tables of one problem together. */
  allTableBytes: 200 * 2 ** 20,
  tableRows: 1_000_000,
  teeth: 100_000,
  fields: 16,
  threads: 64,
  cells: 4_194_304,
};

export const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
