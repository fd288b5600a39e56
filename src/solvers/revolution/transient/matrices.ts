import { remembered } from '../../../collections/collections.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { loadedStiffnessOf, type Preload } from '../analyses/preload.js';
import { mechanismAt } from '../analyses/static-solver.js';
import { LIQUID_MASS, LIQUID_STIFFNESS, type LiquidTerms } from '../assembly/coupled-liquid.js';
import { extraDampingOf } from '../assembly/damping.js';
import type { Space } from '../assembly/space.js';
import { massOf } from '../assembly/steady-matrix.js';
import { liquidsIn, spaceLike, withLiquids } from '../assembly/wet-space.js';
import { CompactMatrix } from './compact-matrix.js';

/** What is assembled for one harmonic. Nothing writes into it, so motions may share it. */
interface Assembled {
  readonly space: Space;
  readonly K: SymmetricMatrix;
  readonly M: SymmetricMatrix;
  /** What the attachments' damping differs by from Rayleigh's. */
  readonly C?: SymmetricMatrix;
  readonly compact: Readonly<Record<'K' | 'M', CompactMatrix>> & { readonly C?: CompactMatrix };
}

/** By harmonic, for motions that have one grid and the same settings. */
export type SharedMatrices = Map<number, Assembled>;

interface Block extends Assembled {
  readonly sum: SymmetricMatrix;
  readonly ldlt: Ldlt;
  /** Where its families start in a vector of them all. */
  readonly starts: number[];
  readonly x: Float64Array;
}

/** The linear stiffness and mass of some families. They do not couple, so each harmonic is factored by itself. */
export class HarmonicMatrices {
  private readonly blocks: Block[] = [];
  private stiffnessShare = Number.NaN;
  private massShare = Number.NaN;
  private readonly liquidTerms: Readonly<Record<'K' | 'M' | 'C', LiquidTerms>>;

  constructor(
    whole: Space,
    stiffnessDamping = 0,
    readonly preload?: Preload,
    massDamping = 0,
    shared: SharedMatrices = new Map(),
  ) {
    const { families, starts } = whole;
    // Sloshing has its own damping in place of Rayleigh's.
    const C = { addedMass: 0, sloshingMass: -massDamping, springs: -stiffnessDamping, dashpots: 1, volume: 0 };
    this.liquidTerms = { K: LIQUID_STIFFNESS, M: LIQUID_MASS, C };
    const assembled = remembered((n: number): Assembled => {
      const space = spaceLike(whole, [{ n, sine: false }]);
      const [K, M, C] = [loadedStiffnessOf(space, preload), massOf(space), extraDampingOf(space, stiffnessDamping)];
      const compact = { K: new CompactMatrix(K), M: new CompactMatrix(M), C: C && new CompactMatrix(C) };
      return { space, K, M, C, compact };
    }, shared);
    for (const [f, { n }] of families.entries()) {
      if (n !== families[f - 1]?.n) {
        const { space, K, M, C, compact } = assembled(n);
        const [sum, x] = [new SymmetricMatrix(space.pattern), new Float64Array(space.size)];
        this.blocks.push({ space, K, M, C, compact, sum, ldlt: new Ldlt(space.pattern), starts: [], x });
      }
      this.blocks[this.blocks.length - 1].starts.push(starts[f]);
    }
  }

  /** Factors a K + b M + c C, unless that is done. The mass alone may be singular: `solve` then holds what has none. */
  factor(a: number, b: number, c = 0): void {
    if (a === this.stiffnessShare && b === this.massShare) return;
    for (const { space, K, M, C, sum, ldlt } of this.blocks) {
      sum.setSum(a, K, b, M);
      if (C) sum.setSum(1, sum, c, C);
      const { sloshingMass, springs } = this.liquidTerms.C;
      const terms = {
        addedMass: b,
        sloshingMass: b + c * sloshingMass,
        springs: a + c * springs,
        dashpots: c,
        volume: a,
      };
      ldlt.factor(withLiquids(space, terms, sum));
      if (a > 0 && ldlt.freeUnknowns.length > 0) throw mechanismAt(space, ldlt.freeUnknowns[0]);
    }
    this.stiffnessShare = a;
    this.massShare = b;
  }

  solve(b: Float64Array): void {
    for (let k = 0; k < this.blocks.length; k++) {
      const { ldlt, starts, x } = this.blocks[k];
      for (let f = 0; f < starts.length; f++) {
        const start = starts[f];
        for (let i = 0; i < x.length; i++) x[i] = b[start + i];
        ldlt.solve(x);
        b.set(x, start);
      }
    }
  }

  /** Takes A v from `forces`, and returns the shell's part of vᵀ A v. */
  subtract(matrix: 'K' | 'M' | 'C', v: Float64Array, forces: Float64Array): number {
    let energy = 0;
    for (let k = 0; k < this.blocks.length; k++) {
      const { compact, starts, space } = this.blocks[k];
      const A = matrix === 'K' ? compact.K : matrix === 'M' ? compact.M : compact.C;
      for (let f = 0; A && f < starts.length; f++) energy += A.subtract(v, forces, starts[f]);
      const liquids = liquidsIn(space);
      for (let l = 0; l < liquids.length; l++) {
        for (const start of starts) liquids[l].addProduct(this.liquidTerms[matrix], -1, v, forces, start, space.size);
      }
    }
    return energy;
  }
}
