// Prints the points of example-5.toml: `npx node examples/random-table.ts [SEED]`.

const SEED = 8;
const POINTS = 11;

/** Park and Miller's generator, s ← 48271 s mod (2³¹ − 1), whose products are exact in doubles. */
function uniform(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  const next = (): number => (state = (48271 * state) % modulus) / modulus;
  // The first draw from a small seed is always close to 0.
  next();
  return next;
}

const draw = uniform(Number(process.argv[2] ?? SEED));
const lines = Array.from({ length: POINTS }, (_, i) => {
  const slope = -2 + (4 * i) / (POINTS - 1);
  return `  [${slope.toFixed(1)}, ${draw().toFixed(4)}],`;
});
console.log(['points = [', ...lines, ']'].join('\n'));
