/**
 * Some families of a class on their supports. All other harmonics are a compliance F in series with the conditions
 * C u = 0, which makes springs of them: the stiffness is K + Cᵀ F⁻¹ C, sparse but for a block on the supported rings.
 */

import type { Family } from '../../../fem/fourier/family.js';
import { Cholesky } from '../../../numerics/dense/cholesky.js';
import type { Matrix } from '../../../numerics/dense/matrix.js';
import { SymmetricMatrix, SymmetricPattern } from '../../../numerics/sparse/index.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import { LIQUID_MASS, LIQUID_STIFFNESS } from '../assembly/coupled-liquid.js';
import type { Grid } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { massOf } from '../assembly/steady-matrix.js';
import { liquidsIn, movingSpace, spaceLike, withLiquids } from '../assembly/wet-space.js';
import { wideColumns } from '../model/discrete-supports.js';
import type { LoadCase } from '../model/load-case.js';
import { columnMassCorrection, type DenseBlock } from './column-mass.js';
import type { WaveClass } from './wave-class.js';

export class HeldStiffness {
  readonly space: Space;
  /** A space for each family alone. */
  readonly blocks: readonly Space[];
  readonly pattern: SymmetricPattern;
  private readonly compliance: Cholesky;
  /** The columns of C, by unknown. */
  private readonly conditions = new Map<number, Float64Array>();
  /** The free ones among those unknowns. */
  readonly touched: Int32Array;
  private readonly columnMasses: readonly DenseBlock[];

  /**
   * @param compliance its lower triangle
   * @param coupled further lists of unknowns that the matrices couple
   */
  constructor(
    grid: Grid,
    readonly waves: WaveClass,
    families: readonly Family[],
    compliance: Matrix,
    hasInertia = false,
    coupled: readonly Int32Array[] = [],
    preload?: LoadCase,
  ) {
    this.space = hasInertia ? movingSpace(grid, families, preload) : new Space(grid, families);
    this.blocks = families.map((family) => spaceLike(this.space, [family]));
    this.compliance = new Cholesky(compliance);
    for (const f of families.keys()) this.addConditions(f);
    this.touched = Int32Array.from(this.conditions.keys())
      .filter((unknown) => unknown < this.space.size)
      .sort();
    const lists = this.blocks.flatMap(({ links }, f) =>
      links.map(({ free }) => [...new Set(free)].filter((i) => i >= 0).map((i) => i + this.space.starts[f])),
    );
    const heavy = hasInertia ? wideColumns(grid.shell).filter(({ material }) => material.density > 0) : [];
    this.columnMasses = heavy.map((columns) => columnMassCorrection(this.space, columns));
    lists.push([...this.touched], ...this.columnMasses.map(({ unknowns }) => [...unknowns]));
    lists.push(...liquidsIn(this.space).map((liquid) => [...liquid.unknownsBelow(this.space.size)]));
    lists.push(...coupled.map((list) => [...new Set(list)].filter((i) => i >= 0)));
    const starts = new Int32Array(lists.length + 1);
    for (const [e, { length }] of lists.entries()) starts[e + 1] = starts[e] + length;
    this.pattern = SymmetricPattern.fromElements(this.space.size, starts, Int32Array.from(lists.flat()));
  }

  /** Only if it was made to have inertia. */
  mass(): SymmetricMatrix {
    const whole = this.blockMatrix(massOf);
    for (const { unknowns, values } of this.columnMasses) whole.addElement(unknowns, values, unknowns.length);
    return withLiquids(this.space, LIQUID_MASS, whole);
  }

  /** The matrix that has each family's own on its diagonal. */
  private blockMatrix(matrixOf: (block: Space) => SymmetricMatrix): SymmetricMatrix {
    const whole = new SymmetricMatrix(this.pattern);
    const { columnStarts, rows } = this.pattern;
    for (const [f, block] of this.blocks.entries()) {
      const { values, pattern } = matrixOf(block);
      const offset = this.space.starts[f];
      for (let column = 0; column < block.size; column++) {
        let to = columnStarts[offset + column];
        for (let from = pattern.columnStarts[column]; from < pattern.columnStarts[column + 1]; from++) {
          while (rows[to] < offset + pattern.rows[from]) to++;
          whole.values[to] = values[from];
        }
      }
    }
    return whole;
  }

  /** The same, with the springs. */
  matrix(matrixOf: (block: Space) => SymmetricMatrix): SymmetricMatrix {
    const whole = this.blockMatrix(matrixOf);
    const { unknowns, values } = this.springs();
    whole.addElement(unknowns, values, unknowns.length);
    return withLiquids(this.space, LIQUID_STIFFNESS, whole);
  }

  springs(): DenseBlock {
    const { length } = this.touched;
    const roots = Array.from(this.touched, (unknown) => this.column(unknown).slice());
    for (const root of roots) this.compliance.forward(root);
    const springs = new Float64Array(length * length);
    for (let i = 0; i < length; i++) {
      for (let j = 0; j <= i; j++) springs[i * length + j] = springs[j * length + i] = dot(roots[i], roots[j]);
    }
    return { unknowns: this.touched, values: springs };
  }

  /** @param gaps by how much the conditions are missed while these families are at rest */
  multipliers(u: Float64Array, gaps?: Float64Array): Float64Array {
    const multipliers = gaps?.slice() ?? new Float64Array(this.waves.size);
    for (const [unknown, column] of this.conditions) addMultiple(multipliers, u[unknown], column);
    this.compliance.solve(multipliers);
    scale(multipliers, -1);
    return multipliers;
  }

  /** Adds what the supports exert. */
  addForces(multipliers: Float64Array, forces: Float64Array): void {
    for (const [unknown, column] of this.conditions) forces[unknown] += dot(column, multipliers);
  }

  private column(unknown: number): Float64Array {
    const column = this.conditions.get(unknown) ?? new Float64Array(this.waves.size);
    this.conditions.set(unknown, column);
    return column;
  }

  private addConditions(f: number): void {
    const { space, waves } = this;
    const block = this.blocks[f];
    const { data } = waves.factors(block.families[0]);
    const firstHeld = space.size + space.held.findIndex(({ family }) => family === block.families[0]);
    for (const [freedom, { unknowns, values }] of waves.contacts.readings(block).entries()) {
      const factors = data.subarray(freedom * waves.size, (freedom + 1) * waves.size);
      if (factors.every((factor) => factor === 0)) continue;
      for (const [k, own] of unknowns.entries()) {
        const unknown = own < block.size ? space.starts[f] + own : firstHeld + own - block.size;
        addMultiple(this.column(unknown), values[k], factors);
      }
    }
  }
}
