import { shapeTables } from '../../../fem/fourier/circle.js';
import type { Piece } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { coefficientOf } from '../attachments/attachment.js';
import { squareRoot } from '../attachments/footing.js';
import type { Footing } from '../model/structure.js';

/** The bearing under a footing is looked at every degree or so. */
export const BEARING_ANGLES = Array.from({ length: 360 }, (_, k) => (k * Math.PI) / 180);

export interface Uplift {
  /** The least upward force per unit length, which is negative where the ground would have to pull. */
  readonly least: number;
  readonly shareLifted: number;
}

export function upliftOf(bearing: Float64Array): Uplift {
  const pulling = bearing.reduce((count, force) => count + Number(force < 0), 0);
  return { least: Math.min(...bearing), shareLifted: pulling / bearing.length };
}

/** Reads what the ground exerts on the footing, per unit length. */
export class BearingGauge {
  /** By family: fr, fz, ft and the moment, as `read` left them. */
  readonly forces: Float64Array[];
  private readonly piece: Piece;
  private readonly laws: Record<'springs' | 'dashpots', number[][][]>;
  private readonly shapes: Float64Array;

  constructor(
    private readonly space: Space,
    footing: Footing,
  ) {
    const { grid, families } = space;
    this.piece = grid.attachedFor(footing)[0];
    this.forces = families.map(() => new Float64Array(4));
    const [springs, dashpots] = (['springs', 'dashpots'] as const).map((kind) =>
      families.map(({ n }) => squareRoot(footing.soil(n)[kind], footing.width)),
    );
    this.laws = { springs, dashpots };
    this.shapes = shapeTables(families, BEARING_ANGLES)[0];
  }

  read(motion: Float64Array, kind: 'springs' | 'dashpots'): void {
    const { space, forces } = this;
    space.gather(this.piece, motion);
    for (let f = 0; f < forces.length; f++) {
      forces[f].fill(0);
      for (let k = 0; k < 4; k++) {
        const row = this.laws[kind][f][k];
        let stretch = 0;
        for (let i = 0; i < 4; i++) stretch += row[i] * space.fields[f][coefficientOf(i, space.grid.degree)];
        for (let i = 0; i < 4; i++) forces[f][i] -= row[i] * stretch;
      }
    }
  }

  /** Adds the upward force at each of the bearing angles. */
  add(motion: Float64Array, kind: 'springs' | 'dashpots', bearing: Float64Array): void {
    this.read(motion, kind);
    for (let f = 0, at = 0; f < this.forces.length; f++) {
      for (let k = 0; k < bearing.length; k++) bearing[k] += this.forces[f][1] * this.shapes[at++];
    }
  }
}
