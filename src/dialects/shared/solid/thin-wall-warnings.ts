/** What PALOS and AXISHL say when a deck leans too hard on their thin conical elements. */

import { type Diagnostic, type Location, warning } from '../../../diagnostics/diagnostic.js';
import { rounded } from '../../../diagnostics/numbers.js';
import { coarsestEdge, hoopRadius, thickPiece, type WallPiece } from '../../../materials/thin-wall.js';

/** @param longest the multiple of √(Rt) beyond which the dialect's element misses an edge's moment by a tenth */
export function thinWallWarnings(
  pieces: readonly WallPiece[],
  elementAt: (element: number) => Location,
  longest: number,
): Diagnostic[] {
  const found: Diagnostic[] = [];
  const coarse = coarsestEdge(pieces);
  if (coarse && coarse.ratio > longest) {
    const { element, length } = coarse.piece;
    const message = `element ${element + 1} is ${rounded(coarse.ratio, 2)} times √(Rt) long, too long for the bending within it`;
    const hint = `use elements of about ${rounded(length / coarse.ratio / 4, 2)} there; SHORE and DYNASOR refine by themselves`;
    found.push(warning('simplification', message, elementAt(element), hint));
  }
  const thick = thickPiece(pieces);
  if (thick) {
    const size = Number.isFinite(hoopRadius(thick)) ? 'radius' : 'span';
    const message = `element ${thick.element + 1} is too thick for its ${size} to be a thin shell, which has no shear strain`;
    const hint = "mesh the wall with PALOS's solid elements";
    found.push(warning('simplification', message, elementAt(thick.element), hint));
  }
  return found;
}
