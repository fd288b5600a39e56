/** Galerkin's matrices. */

import { gaussPointsOn } from '../../../numerics/gauss.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { Cell, type Span } from '../element/cell.js';
import { freedomsOf, type Space } from '../element/space.js';
import type { Response } from '../element/strains.js';

function freedomsOfCells({ nodes, components }: Space): Int32Array[] {
  return nodes[0]
    .slice(1)
    .flatMap((_, i) =>
      nodes[1].slice(1).map((_, j) => Int32Array.from(components.flatMap((part) => [...freedomsOf(part, [i, j])]))),
    );
}

function spansAlong({ nodes, components, points: count }: Space, axis: number): Span[] {
  return nodes[axis].slice(1).map((to, span) => {
    const points = gaussPointsOn(nodes[axis][span], to, count);
    const places = Float64Array.from(points, ({ x }) => x);
    const values = components.map(({ bases }) =>
      [0, 1, 2].map((order) => Array.from(places, (s) => bases[axis].at(s, order, span))),
    );
    return { places, weights: Float64Array.from(points, ({ weight }) => weight), values };
  });
}

/** One matrix for each response, all of one pattern. */
export function assemble(space: Space, responses: readonly Response[]): SymmetricMatrix[] {
  const cells = freedomsOfCells(space);
  const pattern = space.numbering.pattern(cells);
  const [columns, rows] = [spansAlong(space, 0), spansAlong(space, 1)];
  return responses.map((response) => {
    const [matrix, cell] = [new SymmetricMatrix(pattern), new Cell(space, response, columns, rows)];
    for (const i of columns.keys()) {
      for (const j of rows.keys()) {
        space.numbering.addMatrix(matrix, cells[i * rows.length + j], cell.integrate(i, j));
      }
    }
    return matrix;
  });
}
