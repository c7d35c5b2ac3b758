// Every runtime has `performance`, but only the types of Node and the DOM say so, and the solver has neither.
const { performance } = globalThis as unknown as { performance: { now(): number } };

export const seconds = (): number => performance.now() / 1000;
