/** The likeliest reason why a tolerance was not met. */

import { isEndless } from '../../../../fem/fourier/pattern.js';
import { isDiscretelyHeld, liftingBeds, singularTips } from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

function hasFixedMesh({ shell, request }: Problem): boolean {
  return Boolean(request.order) || shell.segments.some(({ elements }) => elements > 0);
}

export function convergenceHint(problem: Problem): string | undefined {
  const { shell } = problem;
  if (hasFixedMesh(problem)) {
    return 'leave out ORDER and the numbers of elements, and the program will choose them';
  }
  const held = [...shell.supports, ...shell.masses].find(({ point }) => point.r === 0);
  return held && `a FIX or a MASS at pole ${held.point.id} acts as a point load; symmetry at a pole needs no FIX`;
}

export function staticHint(problem: Problem): string | undefined {
  const { shell, loadCase, request } = problem;
  const [[loaded], [tip]] = [shell.loadDemand.singularPoints, singularTips(shell)];
  if (loaded) {
    const infinite = 'the resultants are infinite, and with THEORY SHEAR so is the deflection';
    return `under the point load at ${loaded.id} ${infinite}`;
  }
  if (tip)
    return `the resultants converge slowly or are infinite at tip ${tip.id}; the accuracy table gives the error away from it`;
  if (liftingBeds(shell).length > 0 && !hasFixedMesh(problem))
    return 'the edge of the contact converges slowly; raise TOLERANCE to accept this, or ask for more HARMONICS';
  if (isDiscretelyHeld(shell) && !hasFixedMesh(problem))
    return 'the series for the supports is at its longest; raise TOLERANCE to accept this';
  if (request.harmonics && loadCase.loads.some(({ pattern }) => isEndless(pattern))) {
    return 'leave out HARMONICS, and the program will choose them';
  }
  return convergenceHint(problem) ?? 'a sharp tip, or a jump around the ring, may make some results infinite';
}

export function yieldedHint(isUneven: boolean): string {
  const cause = isUneven
    ? 'a zone that yields in a part of the ring needs many harmonics, so ask for more with HARMONICS'
    : 'near its plastic limit a shell moves much for a small change of load';
  return `${cause}; a TOLERANCE card allows finer grids`;
}
