/**
 * The exact waves of a cylinder on shear diaphragms, in the theory of Sanders (1959) with transverse shear:
 * u and βx go as cos kx, and v, w and βθ as sin kx. Written in local components, with none of SHORE's code.
 */

import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix, solve } from 'ml-matrix';

export const DIAPHRAGMS = 'FIX A UR UT TWIST; FIX B UR UT TWIST';

/** Plies from the inside out, each [thickness, E1, E2, nu12, G12, density]. `shear` is absent for a thin wall. */
export function laminate(plies, shear = undefined) {
  const C = Matrix.zeros(6, 6);
  const mass = [0, 0, 0];
  let z = -plies.reduce((sum, [t]) => sum + t, 0) / 2;
  for (const [t, E1, E2, nu12, G12, density] of plies) {
    const d = 1 - (nu12 * nu12 * E2) / E1;
    const Q = [E1 / d, (nu12 * E2) / d, 0, (nu12 * E2) / d, E2 / d, 0, 0, 0, G12];
    const I = [1, 2, 3].map((p) => ((z + t) ** p - z ** p) / p);
    C.add(
      Matrix.from1DArray(
        6,
        6,
        entries(6, (i, j) => Q[3 * (i % 3) + (j % 3)] * I[Number(i > 2) + Number(j > 2)]),
      ),
    );
    for (const p of [0, 1, 2]) mass[p] += density * I[p];
    z += t;
  }
  return { C, mass, shear };
}

const entries = (size, entry) =>
  Array.from({ length: size * size }, (_, at) => entry(Math.floor(at / size), at % size));

export function wave({ C, mass: [m0, m1, m2], shear }, R, n, k) {
  const rows = [
    [1, 0, 0, 0, 0],
    [0, 1, 0, 0, 0],
    [0, 0, 1, 0, 0],
    [0, 0, -k, 1, 0],
    [0, 1 / R, n / R, 0, 1],
  ];
  // From u, v, w and the shear strains, if there are any, to u, v, w, βx and βθ.
  const T = new Matrix(rows.map((row) => row.slice(0, shear ? 5 : 3)));
  const B = new Matrix([
    [-k, 0, 0, 0, 0],
    [0, n / R, 1 / R, 0, 0],
    [-n / R, k, 0, 0, 0],
    [0, 0, 0, -k, 0],
    [0, 0, 0, 0, n / R],
    [n / (2 * R * R), k / (2 * R), 0, -n / R, k],
  ]).mmul(T);
  const K = B.transpose().mmul(C).mmul(B);
  const M = Matrix.diag([m0, m0, m0, shear ? m2 : 0, shear ? m2 : 0]);
  for (const i of shear ? [0, 1] : []) {
    K.set(3 + i, 3 + i, K.get(3 + i, 3 + i) + shear[i]);
    M.set(i, 3 + i, m1).set(3 + i, i, m1);
  }
  K.add(K.transpose()).div(2);
  const least = (A) => leastOn(K, A);
  const leastOn = (stiffness, A) => {
    const root = inverse(new CholeskyDecomposition(stiffness.transpose().add(stiffness).div(2)).lowerTriangularMatrix);
    const scaled = root.mmul(T.transpose()).mmul(A).mmul(T).mmul(root.transpose());
    return 1 / Math.max(...new EigenvalueDecomposition(scaled, { assumeSymmetric: true }).realEigenvalues);
  };
  const square = (row) => Matrix.columnVector(row).mmul(Matrix.rowVector(row));
  /** What an axial tension and a following pressure take from the stiffness. The pressure works on the volume gained. */
  const softening = (tension, pressure) => {
    const drill = square([n / (2 * R), k / 2, 0, 0, 0]);
    const axial = square([0, 0, k, 0, 0]).add(drill).mul(tension);
    const hoop = square([0, 1 / R, n / R, 0, 0])
      .add(drill)
      .mul(pressure * R);
    const volume = Matrix.zeros(5, 5)
      .set(1, 1, 1 / R)
      .set(2, 2, 1 / R);
    volume
      .set(0, 2, -k)
      .set(2, 0, -k)
      .set(1, 2, n / R)
      .set(2, 1, n / R);
    return volume.mul(pressure).sub(axial).sub(hoop);
  };
  const loaded = (held) =>
    T.transpose()
      .mmul(softening(...held))
      .mmul(T)
      .neg()
      .add(K);
  return {
    omega: () => Math.sqrt(least(M)),
    /** Each load is [axial tension, inner pressure]. */
    omegaUnder: (held) => Math.sqrt(leastOn(loaded(held), M)),
    factorOn: (rising, held = [0, 0]) => leastOn(loaded(held), softening(...rising)),
    /** The axial compression per unit length that buckles this wave. */
    thrust: () => least(square([0, 0, k, 0, 0]).add(square([n / (2 * R), k / 2, 0, 0, 0]))),
    /** The shear per unit length that buckles an endless tube into helices of this pitch. */
    shear() {
      const [along, around] = [
        [0, 0, k, 0, 0],
        [0, 1 / R, n / R, 0, 0],
      ];
      return least(
        square(along.map((value, i) => value + around[i]))
          .sub(square(along))
          .sub(square(around)),
      );
    },
    /** w, and the six resultants, under a unit pressure of this shape. */
    pressed() {
      const u = solve(K, Matrix.columnVector([0, 0, 1, 0, 0].slice(0, K.rows)));
      return [u.get(2, 0), ...C.mmul(B).mmul(u).to1DArray()];
    },
  };
}

/** w, ns, nt, nst, ms, mt and mst at x, under a unit pressure cos nθ between two places. */
export function banded(wall, R, L, n, x, [from, to] = [0, L], terms = 400) {
  const total = Array(7).fill(0);
  for (let m = 1; m <= terms; m++) {
    const k = (m * Math.PI) / L;
    const share = (2 / (k * L)) * (Math.cos(k * from) - Math.cos(k * to));
    if (Math.abs(share) < 1e-12) continue;
    for (const [i, value] of wave(wall, R, n, k).pressed().entries()) {
      total[i] += share * value * (i === 3 || i === 6 ? Math.cos(k * x) : Math.sin(k * x));
    }
  }
  return total;
}
