import type { WallPiece } from '../../../materials/thin-wall.js';
import { distance } from '../model/geometry.js';
import { Shape } from '../model/model.js';
import type { SolidSolution } from './solution.js';

/** A shell that is bonded to a solid follows it, and is left out. */
export function wallPiecesOf({ model, u }: SolidSolution): WallPiece[] {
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
  return model.analysis === 'axisymmetric' ? pieces : asFlat(pieces);
}

/** A plane strip has no hoop, and is thick or thin by its span, as a plate of that diameter is. */
function asFlat(pieces: readonly WallPiece[]): WallPiece[] {
  const radius = pieces.reduce((sum, { length }) => sum + length, 0) / 2;
  return pieces.map((piece) => ({ ...piece, r: [radius, radius], hoopStrain: [0, 0], rise: 0 }));
}
