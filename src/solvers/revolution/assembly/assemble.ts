import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type Family, overlap } from '../../../fem/fourier/family.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { JETS } from '../element/form.js';
import type { IntegrationPoint, ModuliOf } from '../element/integration-point.js';
import { type Moduli, ODD_ROWS, ROWS, zeroModuli } from '../element/rows.js';
import type { Piece } from './grid.js';
import type { Space } from './space.js';

/**
 * Fills in the mean around the ring of an integration point's moduli times the shapes of families i <= j.
 * All pairs of one integration point are asked for in a run that starts with (0, 0).
 */
export type MeanModuli = (ip: IntegrationPoint, i: number, j: number, mean: Moduli) => void;

export type PointList = 'ips' | 'massPoints';

const mean = zeroModuli();
const onJets = new Float64Array(JETS * JETS);
/** What multiplies a term with the powers p and q of the left and the right harmonic, at 3 p + q. */
const byPowers = new Float64Array(9);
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
    for (let at = 0; at < moduli.length; at++) {
      const value = moduli[at];
      result[at] = value && value * overlap(families[i], ODD_ROWS[at >> 4], families[j], ODD_ROWS[at % ROWS]);
    }
  };
}

/** @param power asks only for the factor of this power of n, in a space of one harmonic */
export function addPieces(
  space: Space,
  matrix: SymmetricMatrix,
  meanModuli: MeanModuli,
  list: PointList,
  pieces: Iterable<Piece>,
  power?: number,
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
          weighPowers(families[i].n, families[j].n, power);
          toJets(ip, families[i].n);
          addToFields(onFields, ip.basis, i * grid.coefficients, j * grid.coefficients, grid.coefficients, size);
        }
      }
    }
    space.links[element.index].addMatrix(matrix, onFields, size);
  }
}

export function checkRange(matrix: SymmetricMatrix): void {
  for (let i = 0; i < matrix.pattern.size; i++) {
    if (Number.isFinite(matrix.diagonal(i))) continue;
    throw new AnalysisFailure('overflow', 'the matrices pass the range of double precision', 'check the exponents');
  }
}

function weighPowers(leftN: number, rightN: number, power: number | undefined): void {
  for (let p = 0, left = 1; p < 3; p++, left *= leftN) {
    for (let q = 0, both = left; q < 3; q++, both *= rightN) {
      byPowers[3 * p + q] = power === undefined ? both : Number(p + q === power);
    }
  }
}

function toJets({ kinematics, byHarmonic, weight }: IntegrationPoint, n: number): void {
  const { starts, jets, powers, coefficients } = byHarmonic?.(n) ?? kinematics;
  onJets.fill(0);
  for (let at = 0; at < mean.length; at++) {
    if (mean[at] === 0) continue;
    const row = at >> 4;
    const column = at % ROWS;
    for (let a = starts[row]; a < starts[row + 1]; a++) {
      const left = weight * mean[at] * coefficients[a];
      for (let b = starts[column]; b < starts[column + 1]; b++) {
        onJets[JETS * jets[a] + jets[b]] += left * coefficients[b] * byPowers[3 * powers[a] + powers[b]];
      }
    }
  }
}

/** Adds to the upper triangle only. */
function addToFields(
  sums: Float64Array,
  basis: Float64Array,
  top: number,
  left: number,
  width: number,
  size: number,
): void {
  const functions = (basis.length / 3) | 0;
  const fields = (width / functions) | 0;
  for (let f = 0; f < fields; f++) {
    for (let g = top === left ? f : 0; g < fields; g++) {
      const k = 3 * (JETS * f + g);
      if (isEmptyBlock(k)) continue;
      for (let a = 0; a < functions; a++) {
        const value = basis[3 * a];
        const slope = basis[3 * a + 1];
        const bend = basis[3 * a + 2];
        const byValue = value * onJets[k] + slope * onJets[k + JETS] + bend * onJets[k + 2 * JETS];
        const bySlope = value * onJets[k + 1] + slope * onJets[k + JETS + 1] + bend * onJets[k + 2 * JETS + 1];
        const byBend = value * onJets[k + 2] + slope * onJets[k + JETS + 2] + bend * onJets[k + 2 * JETS + 2];
        const row = size * (top + f * functions + a) + left + g * functions;
        for (let b = top === left && f === g ? a : 0; b < functions; b++) {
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
