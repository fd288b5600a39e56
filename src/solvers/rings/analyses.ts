import { AnalysisFailure, resultOrFailure } from '../../diagnostics/failure.js';
import { interpolate } from '../../fem/cells/cell.js';
import { Numbering } from '../../fem/numbering/numbering.js';
import { STRAINS, UR, UT, UZ } from '../../fem/ring/strain.js';
import { lowestModes } from '../../numerics/eigen/index.js';
import { Ldlt, SymmetricMatrix } from '../../numerics/sparse/index.js';
import { inRows, Ring, RULE, SIZE } from './element.js';
import { type RingLoads, type RingMesh, ringShare } from './model.js';

export interface RingStatics {
  readonly displacements: Float64Array;
  readonly reactions: Float64Array;
  /** At each element's centre: r, z, θ, rz, rθ, zθ. */
  readonly stresses: readonly number[][];
  /** Total forces along x, y and z, and moments about the origin. */
  readonly totals: Readonly<Record<'loads' | 'supports', number[]>>;
}

export interface RingMode {
  /** The circular frequency. */
  readonly value: number;
  readonly displacements: Float64Array;
}

/** @param held 1 for each amplitude that is held. In harmonic 0, a node on the axis stays on it. */
function assemble(mesh: RingMesh, n: number, held: Uint8Array) {
  const used = new Set(mesh.elements.flatMap(({ nodes }) => nodes));
  const numbering = new Numbering(held.length, (freedom) => {
    const node = Math.floor(freedom / 3);
    return !held[freedom] && used.has(node) && (mesh.nodes[node].r > 0 || (n === 0 && freedom % 3 === UZ));
  });
  const pattern = numbering.pattern(
    mesh.elements.map(({ nodes }) => Int32Array.from(nodes.flatMap((node) => [0, 1, 2].map((k) => 3 * node + k)))),
  );
  const ring = new Ring(mesh, n);
  const dense = new Float64Array(SIZE * SIZE);
  const matrixOf = (kind: 'stiffness' | 'mass'): SymmetricMatrix => {
    const matrix = new SymmetricMatrix(pattern);
    for (const element of mesh.elements) {
      ring.moveTo(element);
      numbering.addMatrix(
        matrix,
        ring.freedoms,
        kind === 'mass' ? ring.mass(element.density, dense) : ring.stiffness(dense),
      );
    }
    if (!matrix.values.every(Number.isFinite))
      throw new AnalysisFailure('overflow', `the ${kind} is beyond double precision`);
    return matrix;
  };
  const mechanism = ([unknown]: readonly number[]): AnalysisFailure => {
    const freedom = numbering.freedomOf[unknown];
    const place = { node: Math.floor(freedom / 3), freedom: freedom % 3 };
    return new AnalysisFailure('mechanism', `the rings can move without strain in harmonic ${n}`, undefined, place);
  };
  return { numbering, matrixOf, mechanism, ldlt: new Ldlt(pattern) };
}

export function ringStatics(mesh: RingMesh, n: number, held: Uint8Array, loads: RingLoads): RingStatics {
  const { numbering, matrixOf, mechanism, ldlt } = assemble(mesh, n, held);
  ldlt.factor(matrixOf('stiffness'));
  if (ldlt.freeUnknowns.length > 0) throw mechanism(ldlt.freeUnknowns);
  const applied = appliedForces(mesh, n, loads);
  const displacements = loads.imposed.slice();
  const unbalanced = (): Float64Array =>
    innerForces(mesh, n, displacements, loads).map((force, i) => applied[i] - force);
  const values = numbering.restrict(unbalanced());
  ldlt.solve(values);
  numbering.expand(values, displacements);
  const reactions = unbalanced().map((force, i) => (held[i] ? -force : 0));
  const ring = new Ring(mesh, n);
  const stresses = mesh.elements.map((element, e) => {
    ring.moveTo(element);
    ring.place(ring.centre);
    return stressesAt(ring, displacements, riseAt(ring.centre.N, loads, e));
  });
  return {
    displacements,
    reactions,
    stresses,
    totals: { loads: totalOf(mesh, n, applied), supports: totalOf(mesh, n, reactions) },
  };
}

/** The mass is the consistent one. Rigid motions come first, at a frequency of 0. */
export function ringModes(mesh: RingMesh, n: number, held: Uint8Array, count: number): RingMode[] {
  const { numbering, matrixOf, mechanism, ldlt } = assemble(mesh, n, held);
  if (numbering.size === 0) return [];
  const K = matrixOf('stiffness');
  ldlt.factor(K);
  const rigid = ldlt.inertia.zero;
  const found = resultOrFailure(() => lowestModes(K, matrixOf('mass'), count, { ldlt }));
  if (found instanceof AnalysisFailure)
    throw found.place.freeUnknowns?.length ? mechanism(found.place.freeUnknowns) : found;
  return found.vectors.map((vector, i) => {
    const displacements = new Float64Array(held.length);
    numbering.expand(vector, displacements);
    return { value: i < rigid ? 0 : Math.sqrt(Math.max(0, found.values[i])), displacements };
  });
}

function riseAt(N: Float64Array, { rises }: RingLoads, element: number): number {
  return rises ? interpolate(N, Float64Array.from(inRows(rises[element]))) : 0;
}

function stressesAt(ring: Ring, displacements: Float64Array, rise: number): number[] {
  const stresses = Array.from(ring.beta, (beta) => -beta * rise);
  for (let i = 0; i < SIZE; i++) {
    const amplitude = displacements[ring.freedoms[i]];
    for (let k = 0; amplitude !== 0 && k < STRAINS; k++) stresses[k] += ring.stress(i, k) * amplitude;
  }
  return stresses;
}

function innerForces(mesh: RingMesh, n: number, displacements: Float64Array, loads: RingLoads): Float64Array {
  const forces = new Float64Array(displacements.length);
  const ring = new Ring(mesh, n);
  for (const [e, element] of mesh.elements.entries()) {
    ring.moveTo(element);
    for (const point of RULE) {
      ring.place(point);
      const stresses = stressesAt(ring, displacements, riseAt(point.N, loads, e));
      for (let i = 0; i < SIZE; i++) {
        for (let k = 0; k < STRAINS; k++)
          forces[ring.freedoms[i]] += point.weight * ring.volume * ring.B[STRAINS * i + k] * stresses[k];
      }
    }
  }
  return forces;
}

function appliedForces(
  mesh: RingMesh,
  n: number,
  { forces: given, pressures, acceleration, spin }: RingLoads,
): Float64Array {
  const forces = given.slice();
  for (const { from, to, value } of pressures) {
    const [start, end] = [mesh.nodes[from], mesh.nodes[to]];
    for (const node of [from, to]) {
      const share = (ringShare(n) * value * (start.r + end.r + mesh.nodes[node].r)) / 6;
      forces[3 * node + UR] += share * (end.z - start.z);
      forces[3 * node + UZ] -= share * (end.r - start.r);
    }
  }
  const ring = new Ring(mesh, n);
  for (const element of spin !== 0 || acceleration.some(Boolean) ? mesh.elements : []) {
    ring.moveTo(element);
    for (const point of RULE) {
      ring.place(point);
      for (let i = 0; i < SIZE; i++) {
        const mass = element.density * point.weight * ring.volume * point.N[Math.floor(i / 3)];
        forces[ring.freedoms[i]] += mass * (acceleration[i % 3] + (i % 3 === UR ? spin * ring.r : 0));
      }
    }
  }
  return forces;
}

/** The work on each rigid motion, of which harmonics 0 and 1 hold two each. */
function totalOf({ nodes }: RingMesh, n: number, forces: Float64Array): number[] {
  const total = [0, 0, 0, 0, 0, 0];
  for (const [node, { r, z }] of nodes.entries()) {
    const [radial, axial, around] = [UR, UZ, UT].map((k) => forces[3 * node + k]);
    if (n === 0) {
      total[2] += axial;
      total[5] += r * around;
    } else if (n === 1) {
      total[0] += radial - around;
      total[4] += z * (radial - around) - r * axial;
    }
  }
  return total;
}
