/** Galerkin's matrices. */
import { gaussLegendre } from '../../../numerics/gauss.js';
import { SymmetricMatrix, SymmetricPattern } from '../../../numerics/sparse/index.js';
import { Cell, type Span } from '../element/cell.js';
import { type Space, unknownsOn } from '../element/space.js';
import type { Response } from '../element/strains.js';

function unknownsOfCells({ nodes, components }: Space): Int32Array[] {
  return nodes[0]
    .slice(1)
    .flatMap((_, i) =>
      nodes[1].slice(1).map((_, j) => Int32Array.from(components.flatMap((part) => [...unknownsOn(part, i, j)]))),
    );
}

function spansAlong({ nodes, components, points: count }: Space, axis: number): Span[] {
  const { points, weights } = gaussLegendre(count);
  return nodes[axis].slice(1).map((to, span) => {
    const half = (to - nodes[axis][span]) / 2;
    const places = points.map((point) => to + half * (point - 1));
    const values = components.map(({ bases }) =>
      [0, 1, 2].map((order) => Array.from(places, (s) => bases[axis].at(s, order, span))),
    );
    return { places, weights: weights.map((weight) => weight * half), values };
  });
}

/** One matrix for each response, all of one pattern. */
export function assemble(space: Space, responses: readonly Response[]): SymmetricMatrix[] {
  const cells = unknownsOfCells(space);
  const count = cells[0].length;
  const all = new Int32Array(cells.length * count);
  for (const [k, cell] of cells.entries()) all.set(cell, k * count);
  const starts = Int32Array.from({ length: cells.length + 1 }, (_, k) => k * count);
  const pattern = SymmetricPattern.fromElements(space.size, starts, all);
  const [columns, rows] = [spansAlong(space, 0), spansAlong(space, 1)];
  return responses.map((response) => {
    const [matrix, cell] = [new SymmetricMatrix(pattern), new Cell(space, response, columns, rows)];
    for (const i of columns.keys()) {
      for (const j of rows.keys()) {
        matrix.addElement(cells[i * rows.length + j], cell.integrate(i, j), count);
      }
    }
    return matrix;
  });
}
