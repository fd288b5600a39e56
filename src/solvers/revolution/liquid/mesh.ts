import { withLayers } from '../../../fem/regions/corner-layers.js';
import { chordsOf, distanceTo, type Side, turn } from '../../../fem/regions/outline.js';
import { type RegionMesh, triangulate } from '../../../fem/regions/triangulate.js';
import { sidesOf } from '../model/liquid.js';
import type { Liquid, LiquidSide } from '../model/structure.js';
import { planeSide } from './section.js';

export interface LiquidMesh extends RegionMesh {
  readonly sideOf: ReadonlyMap<Side, LiquidSide>;
}

/** So many edges at the least lie along a free surface. */
const ACROSS_SURFACE = 7;
/** Edges may lengthen by this share of their distance from a side. */
const GROWTH = 0.6;
const CHORDS = 8;

export function wettedLength(liquid: Liquid): number {
  return sidesOf(liquid, 'wall').reduce((sum, { curve }) => sum + curve.length, 0);
}

/** @param alongWalls about so many edges lie along the wetted walls */
export function liquidMesh(liquid: Liquid, alongWalls: number): LiquidMesh {
  const { sides } = liquid;
  const loop = sides.map(planeSide);
  const perimeter = sides.reduce((sum, { curve }) => sum + curve.length, 0);
  const foci = sides.flatMap(({ kind, curve }, i) => {
    if (kind !== 'wall' && kind !== 'surface') return [];
    const size = kind === 'wall' ? wettedLength(liquid) / alongWalls : curve.length / ACROSS_SURFACE;
    // The last chord only closes the loop.
    const chords = chordsOf([loop[i], loop[(i + 1) % loop.length]], CHORDS).slice(0, CHORDS);
    return chords.map((chord) => ({ chord, size }));
  });
  let mesh = triangulate([loop], {
    sizeAt: (point) =>
      foci.reduce((least, { chord, size }) => Math.min(least, size + GROWTH * distanceTo(chord, point)), perimeter),
    smallest: perimeter / 200,
  });
  for (const [i, side] of loop.entries()) {
    const before = (i + loop.length - 1) % loop.length;
    const angle = Math.PI - turn(loop[before].at(loop[before].length), side.at(0));
    const [{ a: corner }] = mesh.edges.filter((edge) => edge.side === side && edge.from === 0);
    mesh = withLayers(mesh, corner, layersAt(angle, [sides[before].kind, sides[i].kind]));
  }
  return { ...mesh, sideOf: new Map(loop.map((side, i) => [side, sides[i]])) };
}

/**
 * Beside a corner the potential goes as a power of the distance: π over the angle between two walls, and half of that
 * between a wall and the surface. The lower the power, the more layers it takes.
 */
function layersAt(angle: number, kinds: readonly LiquidSide['kind'][]): number {
  if (kinds.includes('axis')) return angle > 0.55 * Math.PI ? 1 : 0;
  const isAtSurface = kinds.includes('surface');
  const power = Math.PI / angle / (isAtSurface ? 2 : 1);
  if (power < 0.75) return 4;
  if (power < 0.95) return 2;
  return isAtSurface && power < 2 ? 1 : 0;
}
