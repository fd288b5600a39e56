/** Warnings where a deck leans on what the shell element leaves out. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { WallPiece } from '../../solvers/cones/thin-wall.js';
import { distance } from '../../solvers/solid/model/geometry.js';
import { Shape } from '../../solvers/solid/model/model.js';
import type { SolidSolution } from '../../solvers/solid/results/solution.js';
import type { MeshSource } from '../shared/solid/check-mesh.js';
import { thinWallWarnings } from '../shared/solid/thin-wall-warnings.js';

const LONGEST_ELEMENT = 0.6;

/** A shell that is bonded to a solid follows it, and is let pass. */
export function shellWarnings({ model, u }: SolidSolution, source: MeshSource): Diagnostic[] {
  const { nodes, shape, thickness, count } = model.elements;
  if (!shape.includes(Shape.shell)) return [];
  const { position } = model.nodes;
  const isOnSolid = new Uint8Array(model.nodes.count);
  for (let at = 0; at < nodes.length; at++) if (shape[at >> 2] !== Shape.shell) isOnSolid[nodes[at]] = 1;
  const pieces: WallPiece[] = [];
  for (let element = 0; element < count; element++) {
    const I = nodes[4 * element];
    const L = nodes[4 * element + 3];
    if (shape[element] !== Shape.shell || (isOnSolid[I] && isOnSolid[L])) continue;
    const change = (values: Float64Array, axis: number): number => values[2 * L + axis] - values[2 * I + axis];
    const hoopStrain = (node: number): number => (position[2 * node] > 0 ? u[2 * node] / position[2 * node] : 0);
    const length = distance(position, I, L);
    pieces.push({
      element,
      r: [position[2 * I], position[2 * L]],
      hoopStrain: [hoopStrain(I), hoopStrain(L)],
      strain: (change(u, 0) * change(position, 0) + change(u, 1) * change(position, 1)) / length ** 2,
      length,
      rise: change(position, 1),
      thickness: thickness[element],
    });
  }
  return thinWallWarnings(
    model.analysis === 'axisymmetric' ? pieces : asFlat(pieces),
    source.elementAt,
    LONGEST_ELEMENT,
  );
}

/** A plane strip has no hoop, and is thick or thin by its span, as a plate of that diameter is. */
function asFlat(pieces: readonly WallPiece[]): WallPiece[] {
  const radius = pieces.reduce((sum, { length }) => sum + length, 0) / 2;
  return pieces.map((piece) => ({ ...piece, r: [radius, radius], hoopStrain: [0, 0], rise: 0 }));
}
