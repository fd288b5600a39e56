/** The unknowns of a shell that moves with its liquids. Statics and buckling know only their pressure, and use `Space`. */

import type { Family } from '../../../fem/fourier/family.js';
import { membraneStiffness } from '../../../materials/wall.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import { surfaceArea, volumeOf } from '../liquid/measures.js';
import { isDiscretelyHeld } from '../model/discrete-supports.js';
import { isSealed, liquidsOf } from '../model/liquid.js';
import type { LoadCase } from '../model/load-case.js';
import { type Liquid, sizeOf } from '../model/structure.js';
import { CoupledLiquid, LIQUID_STIFFNESS, type LiquidTerms } from './coupled-liquid.js';
import type { Grid } from './grid.js';
import { Space } from './space.js';
import { flowOn, wettingOf } from './wetting.js';

/** A sealed liquid's bulk modulus over that of its vessel. More would gain nothing, and cost digits. */
const INCOMPRESSIBLE = 1e5;
const DRY: readonly CoupledLiquid[] = [];

/** Each family's unknowns end with the sloshing modes. */
class WetSpace extends Space {
  readonly liquids: readonly CoupledLiquid[];

  constructor(
    grid: Grid,
    families: readonly Family[],
    readonly preload?: LoadCase,
  ) {
    // Supports couple many harmonics, and the waves of those that the ground cannot shake would only crowd the modes.
    const hasWaves = (n: number): boolean => n <= 1 || !isDiscretelyHeld(grid.shell);
    const flowsOf = (n: number) => liquidsOf(grid.shell).map((liquid) => flowOn(grid, liquid, n, hasWaves(n)));
    super(grid, families, (n) => flowsOf(n).reduce((sum, { modes }) => sum + modes.length, 0));
    this.liquids = families.flatMap((family, f) => {
      let first = this.starts[f + 1];
      return flowsOf(family.n).map((flow) => {
        const { potential, modes } = flow;
        first -= modes.length;
        const stiffness = family.n === 0 ? volumeStiffness(grid, potential.liquid, preload) : 0;
        return new CoupledLiquid(family, flow, wettingOf(this, f, potential), first, stiffness);
      });
    });
  }

  protected override couplings(): Int32Array[] {
    return [...super.couplings(), ...this.liquids.map((liquid) => liquid.unknownsBelow(this.size))];
  }
}

export function movingSpace(grid: Grid, families: readonly Family[], preload?: LoadCase): Space {
  return liquidsOf(grid.shell).length > 0 ? new WetSpace(grid, families, preload) : new Space(grid, families);
}

/** Other families of a space, with its liquids if it has them. */
export function spaceLike(space: Space, families: readonly Family[]): Space {
  return space instanceof WetSpace
    ? new WetSpace(space.grid, families, space.preload)
    : new Space(space.grid, families);
}

export function liquidsIn(space: Space): readonly CoupledLiquid[] {
  return space instanceof WetSpace ? space.liquids : DRY;
}

export function sloshingModeCount(space: Space): number {
  return liquidsIn(space).reduce((sum, { flow }) => sum + flow.modes.length, 0);
}

/** Adds the liquids' terms to the shell's own matrix. */
export function withLiquids(space: Space, terms: LiquidTerms, matrix: SymmetricMatrix): SymmetricMatrix {
  for (const liquid of liquidsIn(space)) liquid.addMatrix(terms, matrix);
  return matrix;
}

export function addLiquidProduct(
  space: Space,
  terms: LiquidTerms,
  factor: number,
  x: Float64Array,
  forces: Float64Array,
): void {
  for (const liquid of liquidsIn(space)) liquid.addProduct(terms, factor, x, forces);
}

export function twiceLiquidEnergy(space: Space, u: Float64Array): number {
  if (liquidsIn(space).length === 0) return 0;
  const forces = space.vector();
  addLiquidProduct(space, LIQUID_STIFFNESS, 1, u, forces);
  return dot(forces, u);
}

/**
 * The rise of an open surface as a whole is resisted only about a preload, where the wall loses pressure as it rises:
 * the two cancel when the tank moves bodily.
 */
function volumeStiffness(grid: Grid, liquid: Liquid, preload: LoadCase | undefined): number {
  if (isSealed(liquid)) {
    const walls = grid.elements.flatMap(({ ips }) => ips.flatMap(({ wall }) => wall ?? []));
    const stiffest = walls.reduce(
      (most, wall) => Math.max(most, membraneStiffness(wall, 0), membraneStiffness(wall, 1)),
      0,
    );
    return (2 * Math.PI * INCOMPRESSIBLE * stiffest) / (sizeOf(grid.shell) * volumeOf(liquid));
  }
  const load = preload?.loads.find((own) => own.kind === 'fluid' && own.liquid === liquid);
  if (load?.kind !== 'fluid' || !preload?.pressureFollows) return 0;
  return (2 * Math.PI * Math.abs(load.weight)) / surfaceArea(liquid);
}
