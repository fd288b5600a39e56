// node ldlt.mjs N: solves a square plate of N x N elements on springs, in plane stress, under a load on every unknown.
// It leaves the matrix in matrix.bin for cholmod.c, and the solution in ldlt.bin.
import { writeFileSync } from 'node:fs';
import { lendSecondThread } from '../../src/cli/helper-thread.js';
import { Ldlt, SymmetricMatrix, SymmetricPattern } from '../../src/numerics/sparse/index.js';

const n = Number(process.argv[2]);
const size = 2 * (n + 1) ** 2;
const CORNERS = [0, 1, n + 2, n + 1];

const starts = Int32Array.from({ length: n * n + 1 }, (_, e) => 8 * e);
const unknowns = new Int32Array(8 * n * n).map((_, p) => {
  const e = p >> 3;
  return 2 * (e + Math.floor(e / n) + CORNERS[(p >> 1) % 4]) + (p % 2);
});
const coordinates = new Float64Array(2 * size).map((_, p) => {
  const node = p >> 2;
  return p % 2 === 0 ? node % (n + 1) : Math.floor(node / (n + 1));
});

lendSecondThread(import.meta.url);
let seconds = 0;
// The pattern is on the clock, because it finds the graph that is ordered.
const pattern = timed(() => SymmetricPattern.fromElements(size, starts, unknowns));
const matrix = new SymmetricMatrix(pattern);
const stiffness = squareElement(0.3);
for (let e = 0; e < n * n; e++) matrix.addElement(unknowns.subarray(8 * e, 8 * e + 8), stiffness, 8);
for (let i = 0; i <= 2 * n + 1; i++) matrix.addElement(Int32Array.of(i), Float64Array.of(1), 1);

const x = new Float64Array(size).fill(1);
const { entries, flops } = timed(() => {
  const ldlt = new Ldlt(pattern, { coordinates, dimension: 2 });
  ldlt.factor(matrix);
  ldlt.solve(x);
  return ldlt;
});

const parts = [Int32Array.of(size, pattern.rows.length), pattern.columnStarts, pattern.rows, matrix.values];
for (const [i, part] of parts.entries()) writeFileSync('matrix.bin', part, { flag: i === 0 ? 'w' : 'a' });
writeFileSync('ldlt.bin', x);
console.log(JSON.stringify({ seconds, entries, flops }));

function timed(work) {
  const start = performance.now();
  const result = work();
  seconds += (performance.now() - start) / 1000;
  return result;
}

/** The bilinear square's stiffness, integrated exactly, for E / (1 - nu^2) = 1. */
function squareElement(nu) {
  const sides = [
    [-1, 1, 1, -1],
    [-1, -1, 1, 1],
  ];
  /** The integral of the slope of shape a along axis i times that of shape b along axis j. */
  const slopes = (a, i, b, j) =>
    (sides[i][a] * sides[j][b] * (i === j ? 1 + (sides[1 - i][a] * sides[1 - i][b]) / 3 : 1)) / 4;
  return new Float64Array(64).map((_, p) => {
    const [a, i, b, j] = [p >> 4, (p >> 3) % 2, (p >> 1) % 4, p % 2];
    const laplacian = i === j ? slopes(a, 0, b, 0) + slopes(a, 1, b, 1) : 0;
    return nu * slopes(a, i, b, j) + ((1 - nu) / 2) * (slopes(a, j, b, i) + laplacian);
  });
}
