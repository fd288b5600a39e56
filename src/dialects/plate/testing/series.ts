/** The classical series for rectangles (Timoshenko and Woinowsky-Krieger 1959). */
import { fromRows, solveInPlace } from '../../../numerics/bvp/index.js';

const { PI, sin, cos, exp } = Math;

/** Lévy's thin unit square, hinged at x = 0 and 1 and free at y = 0 and 1, with D = q = 1. */
export function levy({ x, y }, nu = 0.3) {
  const sums = { w: 0, mx: 0, my: 0, mxy: 0 };
  for (let m = 1; m < 2000; m += 2) {
    const k = m * PI;
    const strip = 4 / k ** 5;
    /** A derivative by ky of e^-s and of s e^-s, where s is k times the distance from an edge, summed over both. */
    const pair = (at, order) =>
      [0, 1].map((power) => {
        const term = (s) => (power ? s - order : 1) * exp(-s);
        return (-1) ** order * term(k * at) + term(k * (1 - at));
      });
    const mix = (high, low, factor) => pair(0, high).map((value, i) => value - factor * pair(0, low)[i]);
    const constants = fromRows([[nu * strip], [0]]);
    solveInPlace(fromRows([mix(2, 0, nu), mix(3, 1, 2 - nu)]), constants);
    const Y = (order) => pair(y, order).reduce((sum, value, i) => sum + value * constants.data[i], order ? 0 : strip);
    sums.w += Y(0) * sin(k * x);
    sums.mx += k * k * (Y(0) - nu * Y(2)) * sin(k * x);
    sums.my += k * k * (nu * Y(0) - Y(2)) * sin(k * x);
    sums.mxy -= (1 - nu) * k * k * Y(1) * cos(k * x);
  }
  return sums;
}

/** One term of Navier's series for a hinged, orthotropic, shear-deformable plate, under sin αx sin βy. */
export function navierTerm({ E1, E2, nu12, G12, G13, G23, h }, alpha, beta, { x, y }) {
  const I = h ** 3 / 12 / (1 - (nu12 * nu12 * E2) / E1);
  const [D11, D22, D12, D66] = [E1 * I, E2 * I, nu12 * E2 * I, (G12 * h ** 3) / 12];
  const [K1, K2, coupling] = [(5 / 6) * G13 * h, (5 / 6) * G23 * h, (D12 + D66) * alpha * beta];
  const stiffness = fromRows([
    [K1 * alpha ** 2 + K2 * beta ** 2, K1 * alpha, K2 * beta],
    [K1 * alpha, D11 * alpha ** 2 + D66 * beta ** 2 + K1, coupling],
    [K2 * beta, coupling, D66 * alpha ** 2 + D22 * beta ** 2 + K2],
  ]);
  const amplitudes = fromRows([[1], [0], [0]]);
  solveInPlace(stiffness, amplitudes);
  const [W, X, Y] = amplitudes.data;
  const [sx, cx, sy, cy] = [sin(alpha * x), cos(alpha * x), sin(beta * y), cos(beta * y)];
  return {
    w: W * sx * sy,
    rotation_x: X * cx * sy,
    rotation_y: Y * sx * cy,
    mx: -(D11 * alpha * X + D12 * beta * Y) * sx * sy,
    my: -(D12 * alpha * X + D22 * beta * Y) * sx * sy,
    mxy: D66 * (beta * X + alpha * Y) * cx * cy,
    qx: K1 * (X + alpha * W) * cx * sy,
    qy: K2 * (Y + beta * W) * sx * cy,
  };
}
