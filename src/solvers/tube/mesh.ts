/** Rectangles in r and z, in ever thinner layers towards every place where the stress may be singular. */

import { Axis } from '../../fem/bases/hierarchical.js';
import { isApart } from '../../fem/grading/breaks.js';
import { eased, layered, widening } from '../../fem/grading/geometric.js';
import { type Layer, radiiOf, type Tube, type Varying } from './model.js';
import { jumpsOf, type Profile, resolved, samplePlaces, tooLively } from './survey.js';

/** One direction, before any level of refinement. */
interface Division {
  readonly nodes: readonly number[];
  /** The nodes at which the material or a load jumps, or two layers meet. */
  readonly jumps: readonly number[];
}

export interface Outline {
  readonly r: Division;
  readonly z: Division;
}

export const NEAR = 1e-8;
const MOST_LAYERS = 7;
/** More than any mesh that fits could have. */
const MOST_CUTS = 5000;

export function outlineOf(tube: Tube): Outline {
  const { length, layers, pressures, temperatures } = tube;
  const [inner, outer] = radiiOf(tube);
  const across: Profile[] = [];
  const along: Profile[] = [];
  const heights = [1e-6, 0.13, 0.26, 0.38, 0.501, 0.62, 0.74, 0.87, 0.999999].map((part) => part * length);
  const add = (law: Varying, layer: Pick<Layer, 'inner' | 'outer'>): void => {
    const radii = [1e-6, 0.26, 0.501, 0.74, 0.999999].map((part) => layer.inner + part * (layer.outer - layer.inner));
    along.push(...[...radii, ...law.spots[0]].map((r) => (z: number) => law.at(r, z)));
    across.push(
      ...[...heights, ...law.spots[1]].map((z) => (r: number) => law.at(Math.min(radii[4], Math.max(radii[0], r)), z)),
    );
  };
  for (const layer of layers) for (const grading of layer.gradings) add(grading, layer);
  for (const temperature of temperatures) add(temperature, { inner, outer });
  for (const { face, at } of pressures) {
    if (face === 'INNER' || face === 'OUTER') along.push((z) => at(face === 'INNER' ? inner : outer, z));
    else across.push((r) => at(r, face === 'TOP' ? length : 0));
  }
  const laws = [...layers.flatMap(({ gradings }) => gradings), ...temperatures, ...pressures];
  const kinks = (direction: number): number[] => laws.flatMap(({ breaks }) => breaks[direction]);
  const marks = (direction: number): number[] => laws.flatMap(({ landmarks }) => landmarks[direction]);
  const size = Math.min(outer - inner, length);
  const interfaces = layers.slice(1).map((layer) => layer.inner);
  return {
    r: divide([inner, outer], interfaces, kinks(0), marks(0), across, (r) => Math.min(size, r / 2)),
    z: divide([0, length], [], kinks(1), marks(1), along, () => size),
  };
}

function divide(
  [from, to]: readonly number[],
  interfaces: readonly number[],
  kinks: readonly number[],
  landmarks: readonly number[],
  profiles: readonly Profile[],
  sizeAt: (x: number) => number,
): Division {
  const cuts = [from, to, ...interfaces];
  const isNew = (x: number): boolean => x > from && x < to && isApart(x, cuts, NEAR * (to - from)) && cuts.push(x) > 0;
  const places = samplePlaces(from, to, kinks, landmarks);
  const jumps = [...interfaces, ...profiles.flatMap((profile) => jumpsOf(profile, places)).filter(isNew)];
  for (const kink of new Set(kinks)) if (isNew(kink) && cuts.length > MOST_CUTS) throw tooLively();
  cuts.sort((a, b) => a - b);
  const spread = cuts
    .slice(1)
    .flatMap((end, k) => widening(cuts[k], end, sizeAt(cuts[k]), sizeAt(end), Infinity).slice(1));
  // The response spreads beyond a narrow load.
  return { nodes: eased(resolved([from, ...spread], profiles, places, sizeAt(to)), sizeAt(to)), jumps };
}

/** Each level raises every degree by one, and adds a layer. */
export function axesOf({ ends }: Tube, { r, z }: Outline, level: number): Axis[] {
  const depth = Math.min(level + 1, MOST_LAYERS);
  const axisOf = ({ nodes, jumps }: Division, rough: readonly number[], mild: readonly number[]): Axis => {
    const layersAt = (x: number): number =>
      rough.includes(x) || jumps.includes(x) ? depth : mild.includes(x) ? depth >> 1 : 0;
    const intervals = nodes.slice(1).map((to, k) => ({ from: nodes[k], to, degree: level + 4 }));
    return new Axis(intervals.flatMap((one) => layered([one], layersAt(one.from), layersAt(one.to))));
  };
  const [walls, heights] = [r, z].map(({ nodes }) => [nodes[0], nodes[nodes.length - 1]]);
  const rough = heights.filter((_, k) => isRough(ends[k]) || (ends[k] === 'FREE' && r.jumps.length > 0));
  const isWallRough = ends.some(isRough) || z.jumps.length > 0;
  return [axisOf(r, isWallRough ? walls : [], walls), axisOf(z, rough, z.nodes.length > 12 ? heights : z.nodes)];
}

function isRough(end: string): boolean {
  return end === 'CLAMPED' || end === 'DIAPHRAGM';
}

/** Whether the stress at a station may be infinite, or depend on the direction from which one comes. */
export function isSingular(tube: Tube, outline: Outline, r: number, z: number): boolean {
  const [inner, outer] = radiiOf(tube);
  const isOnWall = r === inner || r === outer;
  const isOnRing = outline.r.jumps.some((jump) => Math.abs(jump - r) <= NEAR * (outer - inner));
  if (outline.z.jumps.some((jump) => Math.abs(jump - z) <= NEAR * tube.length)) return isOnWall || isOnRing;
  if (z !== 0 && z !== tube.length) return false;
  const end = tube.ends[Number(z > 0)];
  return (isOnWall && isRough(end)) || (isOnRing && end !== 'SYMMETRY');
}
