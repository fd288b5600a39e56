/**
 * Matrices whose moduli never change. The strains are quadratics in the harmonic n, so such a matrix is a quartic in n.
 * A long series assembles its five terms once. Elements whose unknowns depend on n keep terms of their own.
 */

import { SymmetricMatrix, type SymmetricPattern } from '../../../numerics/sparse/index.js';
import { addMultiples } from '../../../numerics/vectors.js';
import { type IntegrationPoint, type ModuliOf, moduliPlus, type PointModuli } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import { heldPoints } from '../model/load-demand.js';
import { addPieces, checkRange, matrixOf, type PointList, type Terms, termsByPower, uniform } from './assemble.js';
import type { Grid, Piece } from './grid.js';
import type { Space } from './space.js';

/**
 * Terms are kept under this function, so it must be made once and always give the same moduli for an integration point.
 */
export type SteadyModuli = (ip: IntegrationPoint) => Moduli;

/** Multiples of moduli. */
export type SteadySum = readonly (readonly [moduli: SteadyModuli, share: number])[];

interface Quartic {
  /** Of the matrix's values, without the attachments and these elements. */
  readonly terms: Terms;
  readonly varying: ReadonlyMap<Piece, Terms>;
}

/** A series that gets this far will repay the terms. */
export const LONG_SERIES = 16;
/** From this harmonic on, a tangent's moduli are the same in all. */
export const FIRST_ALIKE = 2;
const ALIKE = { n: FIRST_ALIKE, sine: false };

const stiffness: SteadyModuli = (ip) => ip.stiffness;
const mass: SteadyModuli = (ip) => ip.mass;
const termsByPattern = new WeakMap<SymmetricPattern, WeakMap<SteadyModuli, Quartic>>();
let onFields = new Float64Array(0);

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
  const { families } = space;
  const isShort = families.length > 1 || families[0].n < LONG_SERIES;
  return isShort ? matrixOf(space, moduli, list) : seriesMatrixOf(space, moduli, list);
}

/** The same in one family of a series that is known to be long. */
export function seriesMatrixOf(space: Space, moduli = stiffness, list: PointList = 'ips'): SymmetricMatrix {
  if (space.families[0].n < FIRST_ALIKE) return matrixOf(space, moduli, list);
  const matrix = new SymmetricMatrix(space.pattern);
  addSum(matrix, space, [[moduli, 1]], list);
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
export function setStiffnessPlus(matrix: SymmetricMatrix, space: Space, extras: SteadySum): void {
  matrix.clear();
  addSum(matrix, space, [[stiffness, 1], ...extras.filter(([, share]) => share !== 0)], 'ips');
}

/** The first share must be 1. */
function addSum(matrix: SymmetricMatrix, space: Space, sum: SteadySum, list: PointList): void {
  const { families, grid, links } = space;
  const quartics = sum.map(([moduli]) => quarticOf(space, moduli, list));
  const addTerms = (values: Float64Array, termsOf: (quartic: Quartic) => Terms | undefined): void => {
    const shares: number[] = [];
    const terms: Float64Array[] = [];
    for (const [i, quartic] of quartics.entries()) {
      for (const [power, term] of termsOf(quartic)?.entries() ?? []) {
        if (!term) continue;
        shares.push(sum[i][1] * families[0].n ** power);
        terms.push(term);
      }
    }
    addMultiples(values, shares, terms);
  };
  addTerms(matrix.values, ({ terms }) => terms);
  const size = families.length * grid.coefficients;
  if (onFields.length !== size * size) onFields = new Float64Array(size * size);
  for (const element of quartics[0].varying.keys()) {
    addTerms(onFields.fill(0), ({ varying }) => varying.get(element));
    links[element.index].addMatrix(matrix, onFields, size);
  }
  // The rows of attachments are no polynomials in n.
  if (grid.attachments.length > 0) {
    const whole = sum.slice(1).reduce((base, [moduli, share]) => sumOf(base, moduli, share), sum[0][0]);
    addPieces(space, matrix, uniform(families, whole), list, grid.attachments);
  }
  checkRange(matrix);
}

function quarticOf(space: Space, moduli: SteadyModuli, list: PointList): Quartic {
  const { grid, families, pattern, links } = space;
  const known = termsByPattern.get(pattern) ?? new WeakMap<SteadyModuli, Quartic>();
  const kept = known.get(moduli);
  if (kept) return kept;
  const isVarying = varyingElements(grid);
  const varying = new Map<Piece, Terms>();
  const matrices: (SymmetricMatrix | undefined)[] = [];
  const meanModuli = uniform(families, moduli);
  for (const element of grid.elements) {
    const terms = termsByPower(space, meanModuli, element[list]);
    if (isVarying.has(element)) {
      varying.set(
        element,
        terms.map((term) => term?.slice()),
      );
      continue;
    }
    for (const [power, term] of terms.entries()) {
      if (!term) continue;
      matrices[power] ??= new SymmetricMatrix(pattern);
      links[element.index].addMatrix(matrices[power], term, families.length * grid.coefficients);
    }
  }
  const quartic = { terms: Array.from(matrices, (matrix) => matrix?.values), varying };
  termsByPattern.set(pattern, known.set(moduli, quartic));
  return quartic;
}

/** Those at poles and supports, whose conditions hold n. */
function varyingElements({ nodes, shell, ties }: Grid): Set<Piece> {
  const held = heldPoints(shell);
  for (const { base, point } of ties) if (base.r === 0 || held.has(base)) held.add(point);
  const ends = nodes.filter(({ point }) => point && (point.r === 0 || held.has(point))).flatMap((node) => node.ends);
  return new Set<Piece>(ends.map(({ element }) => element));
}
