/** Warnings where a deck leans on what the shell element leaves out. */

import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { SolidSolution } from '../../solvers/solid/results/solution.js';
import { wallPiecesOf } from '../../solvers/solid/results/wall-pieces.js';
import type { MeshSource } from '../shared/solid/check-mesh.js';
import { thinWallWarnings } from '../shared/solid/thin-wall-warnings.js';

const LONGEST_ELEMENT = 0.6;

export function shellWarnings(solution: SolidSolution, source: MeshSource): Diagnostic[] {
  return thinWallWarnings(wallPiecesOf(solution), source.elementAt, LONGEST_ELEMENT);
}
