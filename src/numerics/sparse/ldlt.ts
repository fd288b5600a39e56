import { pulse } from '../../diagnostics/activity.js';
import { type FactorRoom, MOST_BYTES, Workspace } from '../kernels/workspace.js';
import type { OrderingHints } from '../ordering/index.js';
import { type Analysis, analyse, countFlops } from './analyse.js';
import type { SymmetricMatrix } from './matrix.js';
import { factorInto } from './multifrontal.js';
import type { SymmetricPattern } from './pattern.js';

export interface LdltHints extends OrderingHints {
  /** A pivot has vanished below this share of the magnitudes behind it: see kernels/assembly/noise.ts. */
  readonly pivotTolerance?: number;
  /** The most bytes that the factorisation may take, if fewer than WebAssembly allows. */
  readonly memoryLimit?: number;
  /** Where to put the factor. It is lost when another is put there. */
  readonly room?: FactorRoom;
}

/** The numbers of negative, zero and positive eigenvalues. */
export interface Inertia {
  readonly negative: number;
  readonly zero: number;
  readonly positive: number;
}

const PIVOT_TOLERANCE = 8 * Number.EPSILON;

const plainAnalyses = new WeakMap<SymmetricPattern, Analysis>();

/** Unless hints bear on it, a pattern is analysed once for all its factors. */
function analysisOf(pattern: SymmetricPattern, hints: LdltHints): Analysis {
  const { coordinates, multipliers, memoryLimit = MOST_BYTES } = hints;
  if (coordinates || multipliers || memoryLimit < MOST_BYTES) {
    return analyse(pattern, hints, Math.min(memoryLimit, MOST_BYTES));
  }
  const analysis = plainAnalyses.get(pattern) ?? analyse(pattern, {}, MOST_BYTES);
  plainAnalyses.set(pattern, analysis);
  return analysis;
}

/** A = L D Lᵀ in a fill-reducing order, without pivoting, for any number of matrices of one pattern. */
export class Ldlt {
  /** The entries stored for L and D, and the operations that one factorisation takes. */
  readonly entries: number;
  readonly flops: number;
  inertia: Inertia = { negative: 0, zero: 0, positive: 0 };
  /** The unknowns whose pivots vanished, ascending. `solve` holds them at zero. */
  freeUnknowns: readonly number[] = [];

  private readonly analysis: Analysis;
  private readonly pivotTolerance: number;
  private readonly workspace: Workspace;
  /** Names the present factor, if there is one. */
  private lease: symbol | undefined;
  /** No WeakRef, which would keep every matrix of a solver alive until that solver returns. */
  private readonly leases = new WeakMap<SymmetricMatrix, symbol>();
  /** A factor made in the shared workspace is kept here, where the garbage collector can free it. */
  private saved: Float64Array | undefined;

  /** Orders and analyses the pattern. A factor that is too large fails before any room is taken for it. */
  constructor(
    readonly pattern: SymmetricPattern,
    hints: LdltHints = {},
  ) {
    this.analysis = analysisOf(pattern, hints);
    const { layout, supernodes } = this.analysis;
    this.entries = (layout.factorEnd - layout.factor) / 8;
    this.flops = countFlops(supernodes);
    this.pivotTolerance = hints.pivotTolerance ?? PIVOT_TOLERANCE;
    this.workspace = (hints.room ?? Workspace).holding(layout.end);
    this.workspace.callHelper();
  }

  factor(matrix: SymmetricMatrix): void {
    const { workspace, analysis } = this;
    this.inertiaOf(matrix);
    this.lease = Symbol();
    this.leases.set(matrix, this.lease);
    workspace.tenant = this.lease;
    if (!workspace.isShared) return;
    const factor = workspace.doubles.subarray(analysis.layout.columnStarts / 8, analysis.layout.factorEnd / 8);
    this.saved ??= new Float64Array(factor.length);
    this.saved.set(factor);
  }

  /** Whether this matrix was the last to be factored. Its values may have changed since. */
  isFactorOf(matrix: SymmetricMatrix): boolean {
    return this.lease !== undefined && this.leases.get(matrix) === this.lease;
  }

  /** A factorisation for its Sturm count alone, which keeps nothing to solve with. */
  inertiaOf(matrix: SymmetricMatrix): Inertia {
    if (matrix.pattern !== this.pattern)
      throw new RangeError('The matrix does not have the pattern that was analysed.');
    const { workspace, analysis } = this;
    this.lease = undefined;
    workspace.tenant = undefined;
    workspace.callHelper();
    const { negative, free } = factorInto(workspace, analysis, matrix, this.pivotTolerance);
    this.inertia = { negative, zero: free.length, positive: this.pattern.size - negative - free.length };
    this.freeUnknowns = free.sort((a, b) => a - b);
    return this.inertia;
  }

  /** Replaces b by the solution of A x = b. */
  solve(b: Float64Array): void {
    pulse('solving');
    const { workspace } = this;
    const { doubles, kernels } = workspace;
    const { layout, unknowns, supernodes } = this.analysis;
    if (!this.lease) throw new Error('A matrix must be factored before solving.');
    if (b.length < unknowns.length) throw new RangeError(`There are ${unknowns.length} unknowns, not ${b.length}.`);
    if (workspace.tenant !== this.lease) {
      if (!this.saved) throw new Error('Another factor has taken the room of this one.');
      doubles.set(this.saved, layout.columnStarts / 8);
      workspace.tenant = this.lease;
    }
    const { columnStarts, rowStarts, rows, factor, vector, frontVector } = layout;
    const x = vector >>> 3;
    for (let j = 0; j < unknowns.length; j++) doubles[x + j] = b[unknowns[j]];
    kernels.substitute(supernodes.count, columnStarts, rowStarts, rows, factor, vector, frontVector);
    for (let j = 0; j < unknowns.length; j++) b[unknowns[j]] = doubles[x + j];
  }
}
