/**
 * What a state that varies around the ring adds to the stiffness. It couples the families, but is never formed: the rows
 * are sampled around the ring, so a product costs about as much as there are families. A SIMD kernel does the work.
 */

import { packedRing } from '../../../fem/fourier/packed-ring.js';
import { productAnglesOf } from '../../../fem/fourier/wave-classes.js';
import { FIRST_FREE_BYTE, Workspace } from '../../../numerics/kernels/workspace.js';
import type { Space } from '../assembly/space.js';
import { ROWS } from '../element/rows.js';
import { packedPoints } from './packed-points.js';
import type { UnevenModuli } from './uneven-moduli.js';

const RING = FIRST_FREE_BYTE / 8;

/** Classes that follow one another are as a rule sampled alike. */
const latest = new WeakMap<UnevenModuli, { readonly key: string; readonly records: readonly Float64Array[] }>();

export class CoupledStiffness {
  private readonly ring: Float64Array;
  /** By element. */
  private readonly records: readonly Float64Array[];
  private readonly workspace: Workspace;
  /** An element's coefficients and the two kinds of force on them, in the workspace. */
  private readonly fields: Float64Array;
  private readonly forces: Float64Array;
  private readonly meanForces: Float64Array;
  /** Places in the workspace, counted in doubles. */
  private readonly scratch: number;
  private readonly pairs: number;

  constructor(
    readonly space: Space,
    moduli: UnevenModuli,
  ) {
    const { families, grid } = space;
    const reach = Math.min(moduli.sampling.harmonic, 2 * Math.max(...families.map(({ n }) => n)));
    const angles = productAnglesOf(families, moduli.sampling.period, reach);
    this.ring = packedRing(families, angles);
    const key = [angles.period, angles.count, reach].join();
    const known = latest.get(moduli);
    this.records = known?.key === key ? known.records : packedPoints(grid, moduli, angles, reach);
    latest.set(moduli, { key, records: this.records });

    const size = families.length * grid.coefficients;
    const first = RING + this.ring.length;
    this.scratch = 2 * Math.ceil((first + 3 * size) / 2);
    this.pairs = this.scratch + 2 * ROWS * (3 * families.length + 4 * angles.count);
    const longest = this.records.reduce((most, { length }) => Math.max(most, length), 0);
    this.workspace = Workspace.holding(8 * (this.pairs + longest));
    const part = (i: number) => this.workspace.doubles.subarray(first + i * size, first + (i + 1) * size);
    [this.fields, this.forces, this.meanForces] = [0, 1, 2].map(part);
  }

  /**
   * Adds to y the product with x of all that the means leave out of each family's own matrix.
   * @param ofMeans gets the means' own product
   */
  addVariation(x: Float64Array, y: Float64Array, ofMeans?: Float64Array): void {
    const { workspace, records, fields, forces, meanForces, pairs } = this;
    const { grid, links } = this.space;
    workspace.tenant = undefined;
    workspace.doubles.set(this.ring, RING);
    for (let e = 0; e < records.length; e++) {
      if (records[e].length === 0) continue;
      const own = links[grid.elements[e].index];
      own.gather(x, fields);
      workspace.doubles.set(records[e], pairs);
      workspace.kernels.addRingForces(
        8 * RING,
        8 * pairs,
        8 * (pairs + records[e].length),
        grid.degree + 1,
        grid.coefficients,
        fields.byteOffset,
        forces.fill(0).byteOffset,
        ofMeans ? meanForces.fill(0).byteOffset : 0,
        8 * this.scratch,
      );
      own.scatter(forces, y);
      if (ofMeans) own.scatter(meanForces, ofMeans);
    }
  }
}
