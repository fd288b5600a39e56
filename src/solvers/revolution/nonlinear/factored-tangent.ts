import { groupBy } from '../../../collections/collections.js';
import { gmres } from '../../../numerics/gmres.js';
import type { Tangent } from '../../../numerics/path/index.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addPieces, checkRange, type MeanModuli, matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import { CoupledAssembly } from '../deflection/coupled-assembly.js';
import { addedSeries, coupledTangent } from '../deflection/coupled-tangent.js';
import type { LargeDeflection } from '../deflection/large-deflection.js';
import type { LiftedBed } from '../deflection/lifted-bed.js';
import { skewPressureForces } from '../deflection/skew-pressure.js';
import type { ModuliOf } from '../element/integration-point.js';
import { SupportedSpace } from '../supports/supported-space.js';

/** Of a solve with a pressure's skew stiffness. Newton's next iteration takes up what it leaves. */
const SKEW_TOLERANCE = { elastic: 1e-8, flowing: 1e-5 };
/** From so many operations on, a factorisation costs more than the iterations with an earlier one. */
const COSTLY_FLOPS = 3e8;
const LAGGED = { tolerance: 1e-3, iterations: 12 };

const nothing: MeanModuli = (_ip, _i, _j, mean) => mean.fill(0);

/** The whole tangent of a shell, K + S, of which the symmetric K is formed and factored. */
export class FactoredTangent {
  private readonly matrix: SymmetricMatrix;
  private readonly ldlt: Ldlt;
  /** Of the linear stiffness and the supports, which are assembled once. */
  private readonly linearValues: Float64Array;
  private readonly coupled: CoupledAssembly | undefined;
  private readonly added: MeanModuli;
  private readonly hasPressure: boolean;

  constructor(
    private readonly large: LargeDeflection,
    stiffness: ModuliOf,
    private readonly bed: LiftedBed | undefined,
  ) {
    const { space, loadCase } = large;
    // Near a limit point a pivot is as small as it likes, and must not be taken for a mechanism.
    this.ldlt = new Ldlt(space.pattern, { pivotTolerance: 0 });
    this.matrix = uncoupledMatrixOf(space, stiffness);
    if (space instanceof SupportedSpace) space.addSprings(this.matrix);
    this.linearValues = this.matrix.values.slice();
    this.coupled = space.families.length > 1 ? new CoupledAssembly(space, addedSeries(large)) : undefined;
    this.added = coupledTangent(large, nothing);
    this.hasPressure =
      loadCase.pressureFollows && loadCase.loads.some(({ kind }) => kind === 'pressure' || kind === 'fluid');
  }

  get isCostly(): boolean {
    return this.ldlt.flops > COSTLY_FLOPS;
  }

  /** At the latest pass. */
  factor(): Tangent {
    const { large, matrix, ldlt, coupled, bed } = this;
    const { space } = large;
    matrix.values.set(this.linearValues);
    coupled?.addTo(matrix);
    addPieces(space, matrix, this.added, 'ips', coupled ? space.grid.attachments : space.grid.pieces);
    if (bed) addPieces(space, matrix, bed.tangent(nothing), 'ips', bed.elements);
    checkRange(matrix);
    ldlt.factor(matrix);
    const skewMotion = (x: Float64Array): Float64Array => {
      const motion = skewPressureForces(large, space.vector(x)).subarray(0, space.size);
      ldlt.solve(motion);
      return motion.map((value) => -value);
    };
    const tolerance = large.inelastic?.flows ? SKEW_TOLERANCE.flowing : SKEW_TOLERANCE.elastic;
    const solve = (b: Float64Array): void => {
      ldlt.solve(b);
      if (this.hasPressure) gmres(skewMotion, b, space.reach, tolerance);
    };
    return { solve, negative: ldlt.inertia.negative, singular: ldlt.inertia.zero > 0 };
  }

  /**
   * Solves roughly with another tangent, by iterating from the one that was last factored. It tells whether that
   * converged, and changes b only if so.
   */
  solveNear(multiply: (x: Float64Array) => Float64Array, b: Float64Array): boolean {
    const { ldlt } = this;
    const excess = (x: Float64Array): Float64Array => {
      const motion = multiply(x);
      ldlt.solve(motion);
      return motion.map((value, i) => value - x[i]);
    };
    const x = b.slice();
    ldlt.solve(x);
    const converges = gmres(excess, x, this.large.space.reach, LAGGED.tolerance, LAGGED.iterations);
    if (converges) b.set(x);
    return converges;
  }
}

/** As `matrixOf`, harmonic by harmonic, which passes over the empty blocks between them. */
function uncoupledMatrixOf({ grid, families, starts, pattern }: Space, moduli: ModuliOf): SymmetricMatrix {
  const matrix = new SymmetricMatrix(pattern);
  for (const own of groupBy(families, ({ n }) => n).values()) {
    const first = starts[families.indexOf(own[0])];
    const block = matrixOf(new Space(grid, own), moduli);
    const { size, columnStarts, rows } = block.pattern;
    for (let j = 0; j < size; j++) {
      const top = pattern.columnStarts[first + j];
      for (let at = columnStarts[j]; at < columnStarts[j + 1]; at++)
        matrix.values[pattern.locate(first + rows[at], first + j, top)] = block.values[at];
    }
  }
  return matrix;
}
