/** A request that cannot be met, though nothing is wrong with the archive. Its message is fit to show. */
export class Refusal extends Error {}
