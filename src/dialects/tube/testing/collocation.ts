/** The method of Grigorenko, Müller et al. for a clamped isotropic tube: cubic splines along z, a sweep along r. */
import { BSplines } from '../../../fem/bases/b-spline.js';
import { at, solveInPlace, sweepLine, tabulate } from '../../../numerics/bvp/index.js';

/** The radial displacement at half height, at each radius, under a unit pressure inside. `spans` is odd. */
export function collocate({ radii, length, nu, E, slope }, spans) {
  const [n, step] = [spans + 1, length / spans];
  const splines = new BSplines(
    3,
    Array.from({ length: n }, (_, k) => k * step),
  );
  const basis = (z, j, derivative) => splines.at(z, derivative)[j + 1 - splines.firstOn(splines.spanOf(z))] ?? 0;
  const place = (i) => step * (i - (i % 2) + 0.5 + ((i % 2) - 0.5) / Math.sqrt(3));
  const [D1, D2] = [1, 2].map((derivative) => {
    const D = tabulate(n, n, (i, j) => basis(place(i), j, derivative));
    solveInPlace(
      tabulate(n, n, (i, j) => basis(place(i), j, 0)),
      D,
    );
    return D;
  });
  const [lambda, mu] = [nu / ((1 + nu) * (1 - 2 * nu)), 0.5 / (1 + nu)];
  const c = lambda + 2 * mu;
  // Blocks act on u, u′, w and w′, and are factors on 1, d/dz and d²/dz².
  const expand = (blocks) =>
    tabulate(blocks.length * n, 4 * n, (row, column) => {
      const [i, j] = [row % n, column % n];
      const [plain = 0, first = 0, second = 0] = blocks[Math.floor(row / n)][Math.floor(column / n)];
      return plain * Number(i === j) + first * at(D1, i, j) + second * at(D2, i, j);
    });
  const matrix = (r, A) => {
    const g = slope(r) / E(r);
    const radial = [[c / r ** 2 - (g * lambda) / r, 0, -mu], [-c / r - g * c], [0, -g * lambda], [0, -lambda - mu]];
    const axial = [[0, -(lambda + mu) / r - g * mu], [0, -lambda - mu], [0, 0, -c], [-mu / r - g * mu]];
    const over = (row, modulus) => row.map((block) => block.map((factor) => factor / modulus));
    A.set(expand([[[], [1], [], []], over(radial, c), [[], [], [], [1]], over(axial, mu)]).data);
  };
  const uniform = tabulate(n, 1, () => 1);
  solveInPlace(
    tabulate(n, n, (i, j) => basis(place(i), j, 0)),
    uniform,
  );
  const face = (r, pressure) => ({
    rows: expand([
      [[lambda / r], [c], [0, lambda], []],
      [[0, 1], [], [], [1]],
    ]),
    values: tabulate(2 * n, 1, (i) => (i < n ? (-pressure * uniform.data[i]) / E(r) : 0)),
  });
  const [from, to] = [radii[0], radii.at(-1)];
  const segments = [{ from, to, matrix, stations: radii }];
  const [states] = sweepLine({ size: 4 * n, cases: 1, segments, start: face(from, 1), end: face(to, 0) }, 1e-4);
  return states.map(({ data }) => data.slice(0, n).reduce((sum, value, j) => sum + value * basis(length / 2, j, 0), 0));
}
