import { inBrief } from '../../../../diagnostics/numbers.js';
import { patternAt } from '../../../../fem/fourier/pattern.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { Sketch } from '../../../../results/geometry.js';
import { type Position, samplesOf } from '../../../../solvers/revolution/index.js';
import type { Imperfections } from '../../read/imperfections.js';
import { at } from './sketch-places.js';

const ANGLES = 720;

/** The imperfections on the meridian where the first pattern is greatest. The buckling mode is not known yet. */
export function sketchedImperfections(
  given: Imperfections | undefined,
): Required<Pick<Sketch, 'departures' | 'notes'>> {
  if (!given) return { departures: [], notes: [] };
  const { perfect, shifts, uneven, mode } = given;
  const height = (angle: number): number => (uneven[0] ? Math.abs(patternAt(uneven[0].pattern, angle)) : 0);
  const theta = spaced(0, 2 * Math.PI, ANGLES).reduce((best, next) =>
    height(next) > 1.001 * height(best) ? next : best,
  );
  const departures = [...perfect].flatMap(([segment, curve]) => {
    const moves = shifts.filter((shift) => shift.segment === segment);
    const waves = uneven.filter((offset) => offset.segment === segment);
    const moveAt = (s: number): Position => {
      const { tr, tz } = curve.at(s);
      const { r = 0, z = 0 } = moves[0]?.at(s) ?? {};
      const normal = waves.reduce((sum, wave) => sum + wave.at(s) * patternAt(wave.pattern, theta), 0);
      return { r: r + normal * tz, z: z - normal * tr };
    };
    const places = [...moves, ...waves].flatMap((part) => samplesOf(part, curve.length)).sort((a, b) => a - b);
    return places.length > 0 ? [places.map((s) => ({ at: at(curve.at(s)), vector: at(moveAt(s)) }))] : [];
  });
  const which = mode?.harmonic === undefined ? 'critical buckling mode' : `buckling mode of harmonic ${mode.harmonic}`;
  const notes = [
    ...(uneven.length > 0
      ? [`The imperfection varies around the ring, and is drawn at θ = ${inBrief((180 * theta) / Math.PI)}°`]
      : []),
    ...(mode
      ? [`An imperfection that is not drawn: the ${which}, with an amplitude of ${inBrief(Math.abs(mode.amplitude))}`]
      : []),
  ];
  return { departures, notes };
}
