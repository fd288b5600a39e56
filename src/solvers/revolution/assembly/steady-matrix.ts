/**
 * Matrices whose moduli never change. The strains are quadratics in the harmonic n, so such a matrix is a quartic in n.
 * A long series assembles its five terms once. Only the elements whose unknowns depend on n are assembled each time.
 */

import { SymmetricMatrix, type SymmetricPattern } from '../../../numerics/sparse/index.js';
import { addMultiple } from '../../../numerics/vectors.js';
import { type IntegrationPoint, type ModuliOf, moduliPlus, type PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { heldPoints } from '../model/load-demand.js';
import { addPieces, checkRange, matrixOf, type PointList, termsByPower, uniform } from './assemble.js';
import type { Grid, Piece } from './grid.js';
import type { Space } from './space.js';

/**
 * Terms are kept under this function, so it must be made once and always give the same moduli for an integration point.
 */
export type SteadyModuli = (ip: IntegrationPoint) => Moduli;

type Terms = readonly (Float64Array | undefined)[];

/** A series that gets this far will repay the terms. */
const LONG_SERIES = 16;
/** From this harmonic on, a tangent's moduli are the same in all. */
export const FIRST_ALIKE = 2;
const ALIKE = { n: FIRST_ALIKE, sine: false };

const stiffness: SteadyModuli = (ip) => ip.stiffness;
const mass: SteadyModuli = (ip) => ip.mass;
const termsByPattern = new WeakMap<SymmetricPattern, WeakMap<SteadyModuli, Terms>>();

/** Points that the map lacks have no moduli. */
export function steady(pointModuli: PointModuli): SteadyModuli {
  const none = zeroModuli();
  return (ip) => pointModuli.get(ip) ?? none;
}

export function stiffnessOf(space: Space): SymmetricMatrix {
  return steadyMatrixOf(space, stiffness);
}

export function massOf(space: Space): SymmetricMatrix {
  return steadyMatrixOf(space, mass, 'massPoints');
}

export function steadyMatrixOf(space: Space, moduli: SteadyModuli, list: PointList = 'ips'): SymmetricMatrix {
  const { families, pattern } = space;
  if (families.length > 1 || families[0].n < LONG_SERIES) return matrixOf(space, moduli, list);
  const matrix = new SymmetricMatrix(pattern);
  addTerms(matrix, space, moduli, 1, list);
  addPieces(space, matrix, uniform(families, moduli), list, varyingPieces(space.grid));
  checkRange(matrix);
  return matrix;
}

/** What a tangent adds to the linear stiffness from `FIRST_ALIKE` on. Each answer serves until the next is asked for. */
export function beyondLinear(tangent: ModuliOf): SteadyModuli {
  return sumOf((ip) => tangent(ip, ALIKE), stiffness, -1);
}

function sumOf(base: SteadyModuli, extra: SteadyModuli, share: number): SteadyModuli {
  const sum = moduliPlus(base, { get: extra }, share);
  return (ip) => sum(ip, ALIKE);
}

/**
 * Makes a matrix the linear stiffness plus multiples of other moduli, for a harmonic from `FIRST_ALIKE` on.
 * What a state adds is sparse, so its terms cost about as much as one plain assembly.
 */
export function setStiffnessPlus(
  matrix: SymmetricMatrix,
  space: Space,
  extras: readonly (readonly [moduli: SteadyModuli, share: number])[],
): void {
  let whole = stiffness;
  matrix.clear();
  addTerms(matrix, space, stiffness, 1);
  for (const [moduli, share] of extras) {
    if (share === 0) continue;
    addTerms(matrix, space, moduli, share);
    whole = sumOf(whole, moduli, share);
  }
  addPieces(space, matrix, uniform(space.families, whole), 'ips', varyingPieces(space.grid));
  checkRange(matrix);
}

function addTerms(
  matrix: SymmetricMatrix,
  space: Space,
  moduli: SteadyModuli,
  share: number,
  list: PointList = 'ips',
): void {
  const { n } = space.families[0];
  for (const [power, term] of termsOf(space, moduli, list).entries()) {
    if (term) addMultiple(matrix.values, share * n ** power, term);
  }
}

function termsOf(space: Space, moduli: SteadyModuli, list: PointList): Terms {
  const { grid, families, pattern } = space;
  const known = termsByPattern.get(pattern) ?? new WeakMap<SteadyModuli, Terms>();
  const kept = known.get(moduli);
  if (kept) return kept;
  const varying = varyingPieces(grid);
  const steady = grid.pieces.filter((piece) => !varying.has(piece));
  const terms = termsByPower(space, uniform(families, moduli), list, steady);
  termsByPattern.set(pattern, known.set(moduli, terms));
  return terms;
}

/** Attachments, whose rows are no polynomials in n, and the elements at poles and supports, whose conditions hold n. */
function varyingPieces({ nodes, attachments, shell, ties }: Grid): Set<Piece> {
  const held = heldPoints(shell);
  for (const { base, point } of ties) if (base.r === 0 || held.has(base)) held.add(point);
  const ends = nodes.filter(({ point }) => point && (point.r === 0 || held.has(point))).flatMap((node) => node.ends);
  return new Set<Piece>([...ends.map(({ element }) => element), ...attachments]);
}
