export const MILD = 'MATERIAL M 200000 0.3 0 1E-5; YIELD M 250; SECTION W M 1';
export const plate = `${MILD}; POINT A 0 0; POINT B 100 0; LINE S A B W`;
export const tube = `${MILD}; POINT A 50 0; POINT B 50 30; LINE S A B W`;

export const collapseOf = ({ rows }) => rows('collapse')[0];

/** Teng and Rotter's clamped caps. */
export function cap(degrees) {
  const [r, z] = [Math.sin, Math.cos].map((f) => 12.5 * f((degrees * Math.PI) / 180));
  return `${MILD}; THEORY THIN; POINT A ${r} ${z}; POINT B 0 12.5; ARC S A B W _ 0 0; FIX A CLAMPED; PRESSURE S -1`;
}

const wall = (r, length) => `${MILD}; THEORY THIN; POINT A ${r} 0; POINT B ${r} ${length}; LINE S A B W`;

/** Rotter's elephant's foot, under a held hoop stress. */
export function footed(r, hoop) {
  const loads = `CASE P; PRESSURE S ${hoop / r}; CASE N; RINGLOAD B _ -1; HOLD P`;
  return `${wall(r, Math.sqrt(142 * r) / 0.91 ** 0.25)}; FIX A UR UZ UT; FIX B ROT; ${loads}; HARMONICS 0; COLLAPSE`;
}

/** Under the lesser of the squash load and the classical one. */
export function compressed(r) {
  const load = Math.min(250, 200000 / r / Math.sqrt(2.73));
  return `${wall(r, r ** 1.5)}; FIX A CLAMPED; FIX B UR UT ROT; RINGLOAD B _ -${load}; COLLAPSE`;
}
