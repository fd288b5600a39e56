import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { hiddenBending, stressJumps } from '../../../solvers/solid/results/stress-jumps.js';
import type { MeshSource } from './check-mesh.js';
import type { SolidResults } from './results.js';

/** Triangles in bending pass this with four layers or fewer, where their deflection is a sixth too small or worse. */
const ROUGH = 0.4;
/** A larger mesh is seldom too coarse, and a run that prints only displacements should not wait for its stresses. */
const MOST_ELEMENTS = 10_000;

export function coarseMeshWarnings({ solution, states, hasSolids }: SolidResults, source: MeshSource): Diagnostic[] {
  if (!hasSolids || solution.model.elements.count > MOST_ELEMENTS) return [];
  const hint = 'the mesh is too coarse, and so too stiff: halve the element size and compare';
  const jumps = stressJumps(solution.model, states());
  if (jumps.share > ROUGH) {
    const message = `stresses jump by ${Math.round(100 * jumps.share)}% of their size between elements, most at element ${jumps.element + 1}`;
    return [warning('simplification', message, source.elementAt(jumps.element), hint)];
  }
  const { share, element } = hiddenBending(solution, states());
  if (!(share > ROUGH)) return [];
  const message = `element ${element + 1} bends, and the stresses at the centres of the elements do not show it`;
  return [warning('simplification', message, source.elementAt(element), hint)];
}
