/** A moved meridian is exported as any other. An initial shape moves the nodes one by one. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { strongestHarmonic } from '../../../fem/fourier/mirror.js';
import { harmonicsOf, isEndless } from '../../../fem/fourier/pattern.js';
import { departuresAt, type Place, type Position, type Shell, segmentsAt } from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';
import { modeOf, withMode } from '../report/worse-sign.js';
import { refusal } from './refusals.js';

/** The harmonic that the mesh is made for at the least, where a series never ends. */
const ENDLESS = 24;
/** Walls whose directions agree this closely make no fold. */
const STRAIGHT = Math.cos(Math.PI / 18);

export function imperfectionFaults({ imperfections, shell, loadCase }: Problem): Diagnostic[] {
  const at = imperfections?.uneven[0]?.card ?? imperfections?.mode?.at;
  if (!at) return [];
  const hasBars =
    shell.rings.length + shell.columns.length > 0 || shell.segments.some(({ section }) => section.members[0]);
  const isDead =
    !loadCase.pressureFollows && loadCase.loads.some(({ kind }) => kind === 'pressure' || kind === 'fluid');
  const others = [...(hasBars ? ['rings, ribs or columns'] : []), ...(isDead ? ['a DEAD pressure'] : [])];
  return others.map((other) => refusal(`this imperfection, together with ${other},`, at));
}

/** With the buckling mode, if the deck asks for that. */
export function withTypedSign(problem: Problem, diagnostics: Diagnostic[]): Problem {
  const asked = problem.imperfections?.mode;
  if (!asked || asked.amplitude === 0) return problem;
  const critical = modeOf(problem, asked, problem.loadCase);
  if (!critical) throw new AnalysisFailure('no-buckling', 'these loads have no buckling mode to move the nodes by');
  const message = 'the nodes take the mode with one sign, which puts its crest on the side of the amplitude';
  diagnostics.push(warning('cannot-export', message, asked.at, 'for the other sign, negate the amplitude'));
  return withMode(problem, critical, asked.amplitude);
}

export function highestWave({ initialShapes = [] }: Shell): number {
  const patterns = initialShapes.flatMap((shape) => shape.patterns);
  return Math.max(
    0,
    ...patterns.flatMap((pattern) =>
      isEndless(pattern) ? Math.max(ENDLESS, strongestHarmonic(pattern)) : harmonicsOf(pattern),
    ),
  );
}

/** Along the normal, so that edges and supports stay in place. At a fold they move as both walls need. */
export function movesOf(shell: Shell, place: Place, angles: readonly number[]): Position[] {
  const { segment, s } = place;
  const { tr, tz } = segment.curve.at(s);
  const point = s === 0 ? segment.from : s === segment.curve.length ? segment.to : undefined;
  const isFold = (point ? segmentsAt(shell, point) : []).some(({ from, curve }) => {
    const other = curve.at(from === point ? 0 : curve.length);
    return Math.abs(tr * other.tr + tz * other.tz) < STRAIGHT;
  });
  return departuresAt(shell, place, angles).map(({ r, z }) => {
    const normal = r * tz - z * tr;
    return isFold ? { r, z } : { r: normal * tz, z: -normal * tr };
  });
}
