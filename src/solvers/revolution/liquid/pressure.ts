/** The steady pressures of a liquid, as loads on the walls that it wets. */

import { UNIFORM } from '../../../fem/fourier/pattern.js';
import { type History, STEP } from '../model/history.js';
import { wettedWalls } from '../model/liquid.js';
import type { Load } from '../model/load-case.js';
import type { Profile } from '../model/profile.js';
import type { Liquid } from '../model/structure.js';

export function restingPressures(liquid: Liquid): Load[] {
  const { level, density, gravity } = liquid;
  const senses = new Map(wettedWalls(liquid).map(({ segment, sense }) => [segment, sense]));
  return Array.from(senses, ([segment, sense]) => {
    return {
      kind: 'fluid',
      segment,
      level,
      weight: sense * density * gravity,
      pattern: UNIFORM,
      history: STEP,
      liquid,
    };
  });
}

/** A steady force per unit mass towards θ = 0 tilts the surface, and adds the pressure ρ a r cos θ. */
export function tiltingPressures(liquid: Liquid, acceleration: number, history: History = STEP): Load[] {
  const pattern = { id: '', cos: [0, 1], sin: [0, 0] };
  return wettedWalls(liquid).map(({ segment, from, to, sense }) => {
    const { curve } = segment;
    const size = sense * liquid.density * acceleration;
    const profile: Profile = {
      segment,
      at: (s) => curve.at(s).r,
      slopeAt: (s) => curve.at(s).tr,
      breaks: [],
      pieces: [{ from: 0, to: curve.length }],
    };
    return { kind: 'pressure', segment, from, to, start: size, end: size, profile, pattern, history };
  });
}
