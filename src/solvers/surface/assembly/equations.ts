import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { inWords, vecAt } from '../../../numerics/space-vectors.js';
import { Ldlt, SymmetricMatrix, type SymmetricPattern } from '../../../numerics/sparse/index.js';
import type { Shell } from '../model/shell.js';
import type { Configuration } from './configuration.js';
import { turn, turnMatrix } from './dense.js';
import { type ElementWork, type WorkOf, worksOf } from './element-work.js';
import { Freedoms } from './freedoms.js';

/** A load case's prescribed motion, and the nodal forces from which those that it causes are taken. */
export interface Pull {
  readonly prescribed: Float64Array;
  readonly forces: Float64Array;
}

const NO_PULLS: readonly Pull[] = [];

/** A shell's unknowns and the pattern of their matrices, and the way of an element's matrix into one of those. */
export class Equations {
  readonly pattern: SymmetricPattern;
  readonly workOf: WorkOf;
  readonly atRest: Configuration;
  private readonly elementFreedoms: Int32Array;
  private readonly basis = new Float64Array(9);
  private analysed: Ldlt | undefined;

  constructor(
    readonly shell: Shell,
    readonly freedoms: Freedoms = new Freedoms(shell),
  ) {
    const { starts, nodeOf, nodeIds } = shell.mesh;
    this.workOf = worksOf(shell);
    this.atRest = { motion: new Float64Array(6 * nodeIds.length) };
    this.elementFreedoms = new Int32Array(6 * Math.max(6, shell.element.cell.nodes.length));
    this.pattern = freedoms.numbering.nodalPattern({ starts, items: nodeOf }, 6);
  }

  /** The solver that tells a mechanism. */
  get ldlt(): Ldlt {
    this.analysed ??= this.solver();
    return this.analysed;
  }

  solver(pivotTolerance?: number): Ldlt {
    const { freedomOf, size } = this.freedoms.numbering;
    const coordinates = new Float64Array(3 * size);
    for (let i = 0; i < size; i++)
      coordinates.set(vecAt(this.shell.mesh.positions, Math.floor(freedomOf[i] / 6)), 3 * i);
    const ldlt = resultOrFailure(() => new Ldlt(this.pattern, { coordinates, dimension: 3, pivotTolerance }));
    if (ldlt instanceof Ldlt) return ldlt;
    throw new AnalysisFailure(ldlt.code, ldlt.message, 'use fewer elements, or planes of symmetry');
  }

  newMatrix(): SymmetricMatrix {
    return new SymmetricMatrix(this.pattern);
  }

  /** Adds a matrix in the displacements and rotations of some nodes, and spoils it. */
  add(matrix: SymmetricMatrix, K: Float64Array, nodes: ArrayLike<number>, pulls: readonly Pull[] = NO_PULLS): void {
    const size = 6 * nodes.length;
    for (let p = 0; p < pulls.length; p++) addPull(pulls[p], K, nodes);
    for (let local = 0; local < 2 * nodes.length; local++) {
      if (this.takeBlock(nodes, local)) turnMatrix(this.basis, 0, K, size, 3 * local);
    }
    this.freedoms.numbering.addMatrix(matrix, this.elementFreedoms, K, size);
  }

  /** Takes the freedoms and the basis of one of some nodes' vectors. False if that is the basis x, y, z. */
  private takeBlock(nodes: ArrayLike<number>, local: number): boolean {
    const { directions, isPlain } = this.freedoms;
    const block = 2 * nodes[local >> 1] + (local & 1);
    for (let k = 0; k < 3; k++) this.elementFreedoms[3 * local + k] = 3 * block + k;
    if (isPlain[block]) return false;
    for (let k = 0; k < 3; k++) for (let i = 0; i < 3; i++) this.basis[3 * i + k] = directions[9 * block + 3 * k + i];
    return true;
  }

  /** The stiffness at rest. */
  stiffness(pulls: readonly Pull[] = NO_PULLS): SymmetricMatrix {
    const K = this.newMatrix();
    const isMoved = new Set<number>();
    for (const { prescribed } of pulls) {
      for (let i = 0; i < prescribed.length; i++) if (prescribed[i] !== 0) isMoved.add(Math.floor(i / 6));
    }
    /** The nodes in whose unknowns each work's K stands. */
    const latest = new Map<ElementWork, Int32Array>();
    for (let e = 0; e < this.shell.mesh.elementIds.length; e++) {
      const work = this.workOf(e);
      const before = latest.get(work);
      const isCopy = work.form(e, this.atRest);
      const { nodes, size } = work;
      if (nodes.some((node) => isMoved.has(node))) {
        work.gradientByRotations();
        work.setElasticStiffness();
        this.add(K, work.K, nodes, pulls);
        latest.delete(work);
        continue;
      }
      // Changing the unknowns costs less before the product than after it.
      const isKnown = isCopy && before && this.freedoms.areAlike(before, nodes);
      const gradient = isKnown ? undefined : work.gradientByRotations();
      for (let local = 0; local < 2 * nodes.length; local++) {
        if (this.takeBlock(nodes, local) && gradient)
          turn(this.basis, 0, gradient, 3 * local, 1, gradient.length / size, size);
      }
      if (gradient) work.setElasticStiffness();
      this.freedoms.numbering.addMatrix(K, this.elementFreedoms, work.K, size);
      latest.set(work, nodes);
    }
    if (isFiniteMatrix(K)) return K;
    const message = 'the stiffness is beyond the range of double precision';
    throw new AnalysisFailure('overflow', message, 'check the exponents');
  }

  /** Factors the stiffness of a shell that must be held. */
  factorHeld(K: SymmetricMatrix): void {
    this.ldlt.factor(K);
    const { freeUnknowns, inertia } = this.ldlt;
    if (freeUnknowns.length > 0) throw this.mechanism(freeUnknowns);
    if (inertia.negative === 0) return;
    const hint = 'look for extreme ratios of size';
    throw new AnalysisFailure('ill-conditioned', 'round-off has swamped the stiffness', hint);
  }

  mechanism(free: readonly number[]): AnalysisFailure {
    const { numbering, directions } = this.freedoms;
    const { nodeIds, positions } = this.shell.mesh;
    const at = numbering.freedomOf[free[0]];
    const node = Math.floor(at / 6);
    const motion = `${at % 6 < 3 ? 'moving along' : 'turning about'} ${inWords(vecAt(directions, at))}`;
    const ways = free.length > 1 ? `in ${free.length} ways, one of them with` : 'with';
    const place = `node ${nodeIds[node]} at ${inWords(vecAt(positions, node))}`;
    const message = `the shell can move without strain, ${ways} ${place} ${motion}`;
    return new AnalysisFailure('mechanism', message, 'hold it with FIX or SYMMETRY, and see that its patches meet');
  }
}

function addPull({ prescribed, forces }: Pull, K: Float64Array, nodes: ArrayLike<number>): void {
  const size = 6 * nodes.length;
  for (let j = 0; j < size; j++) {
    const moved = prescribed[6 * nodes[Math.floor(j / 6)] + (j % 6)];
    if (moved === 0) continue;
    for (let i = 0; i < size; i++) forces[6 * nodes[Math.floor(i / 6)] + (i % 6)] -= moved * K[i * size + j];
  }
}

export function isFiniteMatrix({ values }: SymmetricMatrix): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return Number.isFinite(sum);
}
