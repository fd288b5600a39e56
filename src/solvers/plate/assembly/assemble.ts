/** Galerkin's matrices. */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { Ldlt, SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { Cell, type Span } from '../element/cell.js';
import { freedomsOf, type Space } from '../element/space.js';
import type { Response } from '../element/strains.js';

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
  const columns = spansAlong(space, 0);
  const rows = spansAlong(space, 1);
  const freedomsOn = (spans: number[]) => space.components.flatMap((component) => [...freedomsOf(component, spans)]);
  const cells = columns.flatMap((_, i) => rows.map((_, j) => Int32Array.from(freedomsOn([i, j]))));
  const pattern = space.numbering.pattern(cells);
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

export function factorOf(stiffness: SymmetricMatrix): Ldlt {
  if (!stiffness.values.every(Number.isFinite)) throw new AnalysisFailure('overflow', 'the stiffness overflows');
  const ldlt = new Ldlt(stiffness.pattern);
  ldlt.factor(stiffness);
  if (ldlt.inertia.positive === stiffness.pattern.size) return ldlt;
  throw new AnalysisFailure('ill-posed', 'its stiffness is lost in round-off');
}
