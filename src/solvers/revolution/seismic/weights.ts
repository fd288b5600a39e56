/** Rough weights, for judging what a deck leaves out. */

import { totalMass } from '../analyses/vibration.js';
import { Grid, meshOf } from '../assembly/grid.js';
import type { Load, LoadCase } from '../model/load-case.js';
import type { Shell, Structure } from '../model/structure.js';

/** The standard gravity in metres, centimetres, millimetres, feet and inches, for time in seconds. */
const GRAVITIES = [9.81, 981, 9810, 32.2, 386];
/** The speed of sound in metals and concrete, about 4,200 m/s, over g. */
const SOUND_OVER_G = 430;
const STRIPS = 200;

export function massOfShell(shell: Shell): number {
  return totalMass(new Grid(shell, meshOf(shell, { harmonic: 0 }), { degree: 3, split: 1 }));
}

/** A deck has no units. This is the g of its GRAVITY if that is near a standard one, or else the one that suits its wall. */
export function likelyGravity({ segments, columns }: Structure, { loads }: LoadCase): number {
  const given = Math.abs(loads.reduce((sum, load) => sum + (load.kind === 'body' ? (load.force.z ?? 0) : 0), 0));
  if (GRAVITIES.some((g) => Math.abs(given / g - 1) < 0.05)) return given;
  const parts = [...segments.flatMap(({ section }) => [...section.layers, ...section.members]), ...columns];
  const speeds = parts.flatMap(({ material }) =>
    material.density > 0 ? [Math.sqrt(material.E1 / material.density)] : [],
  );
  if (speeds.length === 0) return GRAVITIES[0];
  const misfit = (g: number): number => Math.abs(Math.log(Math.max(...speeds) / (SOUND_OVER_G * g)));
  return GRAVITIES.reduce((best, g) => (misfit(g) < misfit(best) ? g : best));
}

/** Of the liquid that the wetted walls hold or displace, or that stands on them if that is more. */
export function liquidWeight(loads: readonly Load[]): number {
  let [enclosed, carried] = [0, 0];
  for (const load of loads) {
    if (load.kind !== 'fluid') continue;
    const { curve } = load.segment;
    const ds = curve.length / STRIPS;
    for (let i = 0; i < STRIPS; i++) {
      const { r, z, tr, tz } = curve.at((i + 0.5) * ds);
      if (z >= load.level) continue;
      enclosed += load.weight * Math.PI * r * r * tz * ds;
      carried += load.weight * (load.level - z) * 2 * Math.PI * r * tr * ds;
    }
  }
  return Math.max(Math.abs(enclosed), Math.abs(carried));
}
