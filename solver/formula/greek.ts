// Greek letters, and their names.
const LETTERS = new Map(
  (
    'αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau ' +
    'υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega'
  )
    .split(' ')
    .map((entry) => [entry[0], entry.slice(1)]),
);

/** The names of the Greek letters, which are also their commands in TeX. */
export const GREEK_NAMES = new Set(LETTERS.values());

/** One spelling for all the ways to type a name: `α₁` and `alpha1` agree. */
export function spellOut(name: string): string {
  return name.normalize('NFKC').replace(/\p{Script=Greek}/gu, (letter) => LETTERS.get(letter) ?? letter);
}
