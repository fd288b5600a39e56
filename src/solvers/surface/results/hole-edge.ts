import { add, cross, dot, minus, scaled, unit, vecAt } from '../../../numerics/space-vectors.js';
import { centreOf } from '../mesh/hole.js';
import type { Patch } from '../mesh/patch.js';
import type { StaticStates } from './static-states.js';
import { RESULTANTS, stationAxes, stationsAt } from './station-axes.js';
import { faceStresses, wallAtStation } from './stresses.js';

/** What acts along the edge of a hole at one node. */
export interface HoleEdgeResult {
  readonly node: number;
  /** About the hole's centre from s to t, in radians. */
  readonly angle: number;
  readonly force: number;
  readonly moment: number;
  readonly thickness: number;
  /** On the faces at -n and +n. */
  readonly stresses: readonly [number, number];
}

export function alongHole(
  results: StaticStates,
  { surface, hole }: Patch,
  part: number,
  nodes: readonly number[],
): HoleEdgeResult[] {
  if (!hole) return [];
  const { mesh } = results.shell;
  const state = results.wallState(results.last);
  const { resultants } = state;
  const centre = surface.at(...centreOf(surface, hole));
  const sideways = scaled(cross(centre.normal, centre.along), surface.hand);
  return nodes.map((node) => {
    const station = stationsAt(mesh, node).find((own) => mesh.stations[own].part === part) ?? 0;
    const offset = minus(vecAt(mesh.positions, node), centre.position);
    const [x, y] = [dot(offset, centre.along), dot(offset, sideways)];
    const outward = add(scaled(centre.along, x / hole.radii[0] ** 2), sideways, y / hole.radii[1] ** 2);
    const axes = stationAxes(mesh)[station];
    const tangent = unit(cross(axes.n, outward));
    const [c, s] = [dot(tangent, axes.s), dot(tangent, axes.t)];
    const along = (tensor: ArrayLike<number>, at = 0): number =>
      c * c * tensor[at] + s * s * tensor[at + 1] + 2 * c * s * tensor[at + 2];
    const [force, moment] = [0, 3].map((kind) => along(resultants, RESULTANTS * station + kind));
    const faces = faceStresses(mesh, state, station);
    const { thickness } = wallAtStation(mesh, station);
    const stresses = [along(faces[0]), along(faces[faces.length - 1])] as const;
    return { node, angle: Math.atan2(y, x), force, moment, thickness, stresses };
  });
}
