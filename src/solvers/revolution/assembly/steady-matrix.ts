/**
 * Matrices whose moduli never change. The strains are quadratics in the harmonic n, so such a matrix is a quartic in n.
 * A long series assembles its five terms once. Only the elements whose unknowns depend on n are assembled each time.
 */

import { SymmetricMatrix, type SymmetricPattern } from '../../../numerics/sparse/index.js';
import { addMultiple } from '../../../numerics/vectors.js';
import type { IntegrationPoint, PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { heldPoints } from '../model/load-demand.js';
import { addPieces, checkRange, matrixOf, type PointList, uniform } from './assemble.js';
import type { Grid, Piece } from './grid.js';
import type { Space } from './space.js';

/**
 * Terms are kept under this function, so it must be made once and always give the same moduli for an integration point.
 */
export type SteadyModuli = (ip: IntegrationPoint) => Moduli;

/** A series that gets this far will repay the terms. */
const LONG_SERIES = 16;
const POWERS = [0, 1, 2, 3, 4];

const stiffness: SteadyModuli = (ip) => ip.stiffness;
const mass: SteadyModuli = (ip) => ip.mass;
const termsByPattern = new WeakMap<SymmetricPattern, Map<SteadyModuli, Float64Array[]>>();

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
  const { n } = families[0];
  if (families.length > 1 || n < LONG_SERIES) return matrixOf(space, moduli, list);
  const matrix = new SymmetricMatrix(pattern);
  for (const [power, term] of termsOf(space, moduli, list).entries()) addMultiple(matrix.values, n ** power, term);
  addPieces(space, matrix, uniform(families, moduli), list, varyingPieces(space.grid));
  checkRange(matrix);
  return matrix;
}

function termsOf(space: Space, moduli: SteadyModuli, list: PointList): Float64Array[] {
  const { grid, families, pattern } = space;
  const known = termsByPattern.get(pattern) ?? new Map<SteadyModuli, Float64Array[]>();
  const kept = known.get(moduli);
  if (kept) return kept;
  const varying = varyingPieces(grid);
  const steady = grid.pieces.filter((piece) => !varying.has(piece));
  const terms = POWERS.map((power) => {
    const term = new SymmetricMatrix(pattern);
    addPieces(space, term, uniform(families, moduli), list, steady, power);
    return term.values;
  });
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
