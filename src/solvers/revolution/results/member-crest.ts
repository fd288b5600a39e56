import { shapeTables } from '../../../fem/fourier/circle.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import type { Space } from '../assembly/space.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { isColumnMode } from '../attachments/columns.js';
import type { Crest } from './crest.js';
import { memberAngles } from './member-forces.js';

/** The middle of the column that bows most between its rings, with the root mean square of its bow. */
export function memberCrestOf(space: Space, vector: Float64Array): Crest | undefined {
  const { grid, families } = space;
  const { weights } = gaussLegendre(grid.degree + 2);
  const own = coefficientOf(OWN_FREEDOM, grid.degree);
  let highest: Crest | undefined;
  for (const columns of grid.shell.columns) {
    const { segment, count, skew } = columns;
    const angles = memberAngles(columns);
    const [even, odd] = shapeTables(families, angles);
    // By family, and then as a mode's shape: at each point three real parts and three imaginary ones.
    const shapes = families.map(() => new Float64Array(6 * weights.length));
    for (const piece of grid.attachedFor(columns).filter(isColumnMode)) {
      space.gather(piece, vector);
      for (const [f, { n }] of families.entries()) {
        for (const [at, value] of piece.mode(n).shape.entries()) shapes[f][at] += space.fields[f][own] * value;
      }
    }
    for (const [j, theta] of angles.entries()) {
      const lean = skew !== 0 && j % 2 === 1 ? -1 : 1;
      const bowAt = (at: number): number =>
        shapes.reduce(
          (sum, shape, f) => sum + even[f * count + j] * shape[at] - lean * odd[f * count + j] * shape[at + 3],
          0,
        );
      const squares = Array.from(
        weights,
        (weight, i) => (weight / 2) * Math.hypot(bowAt(6 * i), bowAt(6 * i + 1), bowAt(6 * i + 2)) ** 2,
      );
      const height = Math.sqrt(squares.reduce((sum, square) => sum + square, 0));
      if (height <= 1.001 * (highest?.height ?? 0)) continue;
      highest = { segment, s: segment.curve.length / 2, theta: (theta + 2 * Math.PI) % (2 * Math.PI), height };
    }
  }
  return highest;
}
