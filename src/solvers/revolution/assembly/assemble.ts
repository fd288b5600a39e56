import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Family, overlap } from '../../../fem/fourier/family.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { JETS } from '../element/form.js';
import type { IntegrationPoint, ModuliOf } from '../element/integration-point.js';
import { ENTRY_KINDS, type Moduli, ROWS, zeroModuli } from '../element/rows.js';
import type { Piece } from './grid.js';
import type { Space } from './space.js';

/**
 * Fills in the mean around the ring of an integration point's moduli times the shapes of families i <= j.
 * All pairs of one integration point are asked for in a run that starts with (0, 0).
 */
export type MeanModuli = (ip: IntegrationPoint, i: number, j: number, mean: Moduli) => void;

export type PointList = 'ips' | 'massPoints';

/** By power of n. */
export type Terms = readonly (Float64Array | undefined)[];

const mean = zeroModuli();
const overlaps = new Float64Array(4);
/** The strains are quadratics in the harmonic, so a matrix has this many powers of it. */
const POWERS = 5;
const JET_PAIRS = JETS * JETS;
/** By power of n, where those are kept apart. */
const onJets = new Float64Array(POWERS * JET_PAIRS);
const leftPowers = new Float64Array([1, 1, 1]);
const rightPowers = new Float64Array([1, 1, 1]);
let onFields = new Float64Array(0);

/** The matrix of moduli that are the same all around the ring. */
export function matrixOf(
  space: Space,
  moduliOf: ModuliOf,
  list: PointList = 'ips',
  pieces = space.grid.pieces,
): SymmetricMatrix {
  const matrix = new SymmetricMatrix(space.pattern);
  addPieces(space, matrix, uniform(space.families, moduliOf), list, pieces);
  checkRange(matrix);
  return matrix;
}

export function uniform(families: readonly Family[], moduliOf: ModuliOf): MeanModuli {
  return (ip, i, j, result) => {
    if (families[i].n !== families[j].n) return void result.fill(0);
    const moduli = moduliOf(ip, families[i]);
    if (families[i].n === 0) return result.set(moduli);
    for (let kind = 0; kind < 4; kind++) overlaps[kind] = overlap(families[i], kind > 1, families[j], kind % 2 === 1);
    for (let at = 0; at < moduli.length; at++) result[at] = moduli[at] * overlaps[ENTRY_KINDS[at]];
  };
}

export function addPieces(
  space: Space,
  matrix: SymmetricMatrix,
  meanModuli: MeanModuli,
  list: PointList,
  pieces: Iterable<Piece>,
): void {
  const { families, grid } = space;
  // Soil finds its springs when first asked, by assembling other matrices in the scratch that this one is about to use.
  const { footing } = grid.shell;
  for (const { ips } of footing ? grid.attachments.filter(({ isGrounded }) => isGrounded) : []) {
    for (const { n } of families) for (const ip of ips) ip.byHarmonic?.(n);
  }
  const size = families.length * grid.coefficients;
  if (onFields.length < size * size) onFields = new Float64Array(size * size);
  for (const element of pieces) {
    onFields.fill(0, 0, size * size);
    for (const ip of element[list]) {
      for (let i = 0; i < families.length; i++) {
        for (let j = i; j < families.length; j++) {
          meanModuli(ip, i, j, mean);
          setPowers(families[i].n, families[j].n);
          if (!toJets(ip, families[i].n, 0)) continue;
          addToFields(0, 0, ip.basis, i * grid.coefficients, j * grid.coefficients, grid.coefficients, size);
        }
      }
    }
    space.links[element.index].addMatrix(matrix, onFields, size);
  }
}

/**
 * In a space of one harmonic: the matrix on an element's coefficients that multiplies each power of n, unless it is
 * zero. They are upper triangles, and serve until anything else is assembled.
 */
export function termsByPower(space: Space, meanModuli: MeanModuli, ips: readonly IntegrationPoint[]): Terms {
  const { families, grid } = space;
  const width = grid.coefficients;
  const size = families.length * width;
  const area = size * size;
  if (onFields.length < POWERS * area) onFields = new Float64Array(POWERS * area);
  onFields.fill(0, 0, POWERS * area);
  let inElement = 0;
  for (const ip of ips) {
    for (let i = 0; i < families.length; i++) {
      for (let j = i; j < families.length; j++) {
        meanModuli(ip, i, j, mean);
        setPowers(1, 1);
        const used = toJets(ip, families[i].n, JET_PAIRS);
        inElement |= used;
        for (let p = 0; p < POWERS; p++) {
          if (used & (1 << p)) addToFields(p * JET_PAIRS, p * area, ip.basis, i * width, j * width, width, size);
        }
      }
    }
  }
  return Array.from({ length: POWERS }, (_, p) =>
    inElement & (1 << p) ? onFields.subarray(p * area, (p + 1) * area) : undefined,
  );
}

export function checkRange(matrix: SymmetricMatrix): void {
  for (let i = 0; i < matrix.pattern.size; i++) {
    if (Number.isFinite(matrix.diagonal(i))) continue;
    throw new AnalysisFailure('overflow', 'the matrices pass the range of double precision', 'check the exponents');
  }
}

function setPowers(leftN: number, rightN: number): void {
  leftPowers[1] = leftN;
  leftPowers[2] = leftN * leftN;
  rightPowers[1] = rightN;
  rightPowers[2] = rightN * rightN;
}

/**
 * Takes `mean` to `onJets`, and gives a bit for each power of n that it holds.
 * @param stride from one power to the next, or 0 to sum them
 */
function toJets({ kinematics, byHarmonic, weight }: IntegrationPoint, n: number, stride: number): number {
  const { starts, jets, powers, coefficients } = byHarmonic?.(n) ?? kinematics;
  let used = 0;
  onJets.fill(0, 0, JET_PAIRS + (POWERS - 1) * stride);
  for (let at = 0; at < mean.length; at++) {
    if (mean[at] === 0) continue;
    const row = at >> 4;
    const first = starts[at % ROWS];
    const end = starts[(at % ROWS) + 1];
    for (let a = starts[row]; a < starts[row + 1]; a++) {
      const power = powers[a];
      const left = weight * mean[at] * coefficients[a] * leftPowers[power];
      if (left === 0) continue;
      const start = JETS * jets[a] + stride * power;
      for (let b = first; b < end; b++) {
        onJets[start + stride * powers[b] + jets[b]] += left * coefficients[b] * rightPowers[powers[b]];
        used |= 1 << (power + powers[b]);
      }
    }
  }
  return used;
}

/** From a place in `onJets` to one in `onFields`. It adds to the upper triangle only. */
function addToFields(
  from: number,
  to: number,
  basis: Float64Array,
  top: number,
  left: number,
  width: number,
  size: number,
): void {
  const sums = onFields;
  const functions = (basis.length / 3) | 0;
  const fields = (width / functions) | 0;
  for (let f = 0; f < fields; f++) {
    for (let g = top === left ? f : 0; g < fields; g++) {
      const k = from + 3 * (JETS * f + g);
      if (isEmptyBlock(k)) continue;
      for (let a = 0; a < functions; a++) {
        const value = basis[3 * a];
        const slope = basis[3 * a + 1];
        const bend = basis[3 * a + 2];
        const byValue = value * onJets[k] + slope * onJets[k + JETS] + bend * onJets[k + 2 * JETS];
        const bySlope = value * onJets[k + 1] + slope * onJets[k + JETS + 1] + bend * onJets[k + 2 * JETS + 1];
        const byBend = value * onJets[k + 2] + slope * onJets[k + JETS + 2] + bend * onJets[k + 2 * JETS + 2];
        const row = to + size * (top + f * functions + a) + left + g * functions;
        let b = top === left && f === g ? a : 0;
        // What a state adds has no second derivatives.
        if (byBend === 0)
          for (; b < functions; b++) sums[row + b] += byValue * basis[3 * b] + bySlope * basis[3 * b + 1];
        for (; b < functions; b++) {
          sums[row + b] += byValue * basis[3 * b] + bySlope * basis[3 * b + 1] + byBend * basis[3 * b + 2];
        }
      }
    }
  }
}

function isEmptyBlock(corner: number): boolean {
  for (let k = corner; k < corner + 3 * JETS; k += JETS) {
    if (onJets[k] !== 0 || onJets[k + 1] !== 0 || onJets[k + 2] !== 0) return false;
  }
  return true;
}
