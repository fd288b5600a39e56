/** The integrals over 1/r that give a ring element its hoop stiffness. N are the linear shape functions. */

/** Below this relative change of radius the logarithm cancels and the series takes over. */
const SERIES_BELOW = 0.25;

/**
 * Fills out[k] = ∫₀¹ ξᵏ / r dξ for k = 0 to 3, where r runs linearly from `from` to `to`.
 * With an end on the axis the infinite logarithm is left out: it multiplies only that end's ur, which is zero.
 */
export function inverseRadiusMoments(from: number, to: number, out: Float64Array): void {
  const change = to - from;
  if (Math.abs(change) < SERIES_BELOW * from) {
    const x = change / from;
    let sum = 0;
    for (let n = 0, power = 1; Math.abs(power) > Number.EPSILON / 8; n++, power *= -x) sum += power / (n + 4);
    out[3] = sum / from;
    for (let k = 3; k > 0; k--) out[k - 1] = (1 / k - change * out[k]) / from;
    return;
  }
  out[0] = from > 0 && to > 0 ? Math.log(to / from) / change : 0;
  for (let k = 1; k <= 3; k++) out[k] = (1 / k - from * out[k - 1]) / change;
}

/** Fills the 3 × 3 matrix H[a][b] = (1/A) ∫ Nₐ N_b / r dA of a triangle whose corners have these radii. */
export type HoopRule = (radii: Float64Array, H: Float64Array) => void;

/** The three-midside rule. A midside on the axis adds nothing: ur is zero there. */
export const midsideHoop: HoopRule = (radii, H) => {
  H[1] = H[3] = midsideTerm(radii[0] + radii[1]);
  H[5] = H[7] = midsideTerm(radii[1] + radii[2]);
  H[2] = H[6] = midsideTerm(radii[2] + radii[0]);
  H[0] = H[1] + H[2];
  H[4] = H[3] + H[5];
  H[8] = H[6] + H[7];
};

function midsideTerm(twiceRadius: number): number {
  return twiceRadius > 0 ? 1 / (6 * twiceRadius) : 0;
}

const moments = new Float64Array(4);
const baseMiddle = new Float64Array(3);
const baseSpan = new Float64Array(3);

/** Exact: the triangle is cut at its middle radius into two wedges, in each of which r depends on one coordinate. */
export const exactHoop: HoopRule = (radii, H) => {
  let inner = 0;
  for (let a = 1; a < 3; a++) if (radii[a] < radii[inner]) inner = a;
  const outer = radii[(inner + 1) % 3] > radii[(inner + 2) % 3] ? (inner + 1) % 3 : (inner + 2) % 3;
  const middle = 3 - inner - outer;
  const width = radii[outer] - radii[inner];
  // Far enough from the axis, three radii can round to the same number; any cut then serves.
  const share = width > 0 ? (radii[middle] - radii[inner]) / width : 0;
  baseSpan[inner] = 1 - share;
  baseSpan[outer] = share;
  baseSpan[middle] = -1;
  for (let a = 0; a < 3; a++) baseMiddle[a] = Math.abs(baseSpan[a]) / 2;
  H.fill(0);
  if (share > 0) addWedge(inner, radii[inner], radii[middle], share, H);
  if (share < 1) addWedge(outer, radii[outer], radii[middle], 1 - share, H);
};

/** A wedge from corner `apex` (ξ = 0) to the cut (ξ = 1), where N has mean `baseMiddle` and range `baseSpan`. */
function addWedge(apex: number, apexRadius: number, baseRadius: number, areaShare: number, H: Float64Array): void {
  inverseRadiusMoments(apexRadius, baseRadius, moments);
  const atApex = moments[1] - 2 * moments[2] + moments[3];
  const between = moments[2] - moments[3];
  for (let a = 0; a < 3; a++) {
    for (let b = 0; b < 3; b++) {
      const pa = a === apex ? 1 : 0;
      const pb = b === apex ? 1 : 0;
      const onBase = baseMiddle[a] * baseMiddle[b] + (baseSpan[a] * baseSpan[b]) / 12;
      const mixed = pa * baseMiddle[b] + pb * baseMiddle[a];
      H[3 * a + b] += 2 * areaShare * (pa * pb * atApex + mixed * between + onBase * moments[3]);
    }
  }
}
