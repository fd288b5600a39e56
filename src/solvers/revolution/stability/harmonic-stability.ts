/** An axisymmetric state is stable in a harmonic while that harmonic's tangent has no negative eigenvalue. */

import type { PathPoint } from '../../../numerics/path/index.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { type HarmonicRange, harmonicsBelow } from '../analyses/harmonic-sweep.js';
import type { Prestress } from '../analyses/prestress.js';
import { matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import type { IntegrationPoint, ModuliOf } from '../element/integration-point.js';
import { type Moduli, zeroModuli } from '../element/rows.js';
import type { LoadedShell } from '../nonlinear/loaded-shell.js';

export class Stability {
  private readonly harmonics = new Map<number, { readonly space: Space; readonly ldlt: Ldlt }>();

  /** @param twisting a state that tells whether the loads twist the shell */
  constructor(
    private readonly system: LoadedShell,
    private readonly twisting: Prestress,
  ) {}

  /** It serves until the system is next evaluated. */
  tangentAt({ u, factor }: PathPoint): ModuliOf {
    this.system.equilibrium(u, factor);
    return this.system.axisymmetricTangent();
  }

  /** Leaves the harmonic's tangent factored. */
  negatives(n: number, moduli: ModuliOf): number {
    const { space, ldlt } = this.harmonic(n);
    ldlt.factor(matrixOf(space, moduli));
    return Math.ceil(ldlt.inertia.negative / space.families.length);
  }

  /**
   * The number of negative eigenvalues of each harmonic that has any.
   * @param dense as for `harmonicsBelow`
   * @param isKnown harmonics that need no count
   */
  *unstableHarmonics(
    point: PathPoint,
    prestress: Prestress,
    range: HarmonicRange,
    dense: number,
    isKnown: (n: number) => boolean,
  ): Generator<[n: number, negatives: number], void> {
    const tangent = this.tangentAt(point);
    const stress = prestress.moduli(1);
    let negatives = 0;
    const isClear = (n: number, margin: number): boolean => {
      if (margin === 1 && isKnown(n)) return false;
      negatives = this.negatives(
        n,
        moduliPlus(tangent, margin - 1, (ip) => stress.get(ip)),
      );
      return negatives === 0;
    };
    for (const n of harmonicsBelow(range, isClear, dense)) if (!isKnown(n)) yield [n, negatives];
  }

  harmonic(n: number): { readonly space: Space; readonly ldlt: Ldlt } {
    const known = this.harmonics.get(n);
    if (known) return known;
    const space = new Space(this.system.space.grid, this.twisting.families(n));
    const made = { space, ldlt: new Ldlt(space.pattern, { pivotTolerance: 0 }) };
    this.harmonics.set(n, made);
    return made;
  }
}

/** Moduli plus a multiple of others. Each sum serves until the next is asked for. */
export function moduliPlus(
  base: ModuliOf,
  share: number,
  extraOf: (ip: IntegrationPoint) => Moduli | undefined,
): ModuliOf {
  if (share === 0) return base;
  const sum = zeroModuli();
  return (ip, family) => {
    const moduli = base(ip, family);
    const extra = extraOf(ip);
    if (!extra) return moduli;
    for (let at = 0; at < sum.length; at++) sum[at] = moduli[at] + share * extra[at];
    return sum;
  };
}
