/** The loads that are spread over the walls in one family, with the inertia that balances a free body. */

import type { Wall } from '../../../materials/wall.js';
import { solveInPlace, tabulate } from '../../../numerics/bvp/index.js';
import type { Grid } from '../assembly/grid.js';
import type { Motion } from '../assembly/rigid-motions.js';
import type { CurvePoint, Position } from '../geometry/curve.js';
import type { Segment } from '../model/structure.js';
import { dot, pointForces } from './attachments.js';
import type { Loading } from './loading.js';

/** Forces per radian along r, z and θ, and a moment. */
export interface Applied {
  readonly position: Position;
  readonly values: readonly number[];
}

/** Per unit area: the forces along r, z and θ, and the moments on βs and βθ. */
export function wallForces(
  { shell }: Grid,
  loading: Loading,
  { segment, s }: { segment: Segment; s: number },
  point: CurvePoint,
  { mass }: Wall,
): number[] {
  const [[pr, pz, pt], [gr, gz, gt]] = [loading.traction(segment, s, point), loading.gravity(segment, point)];
  const arm = shell.shearFactor === undefined ? 0 : mass[1];
  return [pr + mass[0] * gr, pz + mass[0] * gz, pt + mass[0] * gt, arm * (point.tr * gr + point.tz * gz), arm * gt];
}

/** Every load, gathered on circles. */
export function appliedForces(grid: Grid, loading: Loading): Applied[] {
  const { shell, elements } = grid;
  const onWalls = elements.flatMap(({ ips }) =>
    ips.flatMap((ip) => {
      if (!ip.wall) return [];
      const [fr, fz, ft, moment, twist] = wallForces(grid, loading, ip, ip, ip.wall);
      // In a rigid motion βθ = (n un + tz ut) / r.
      const [normal, along] = [(twist * loading.family.n) / ip.r, (twist * ip.tz) / ip.r];
      const values = [fr + normal * ip.tz, fz - normal * ip.tr, ft + along, moment];
      return [{ position: ip, values: values.map((value) => ip.weight * value) }];
    }),
  );
  return [
    ...onWalls,
    ...shell.points.map((point) => ({ position: point, values: pointForces(shell, point, loading) })),
  ];
}

/** The mixture of the motions which, as a traction, does the same work on each of them as the forces do. */
export function rigidPart({ elements }: Grid, motions: readonly Motion[], forces: readonly Applied[]): Motion {
  const ips = elements.flatMap((element) => element.ips.filter(({ wall }) => wall));
  const overlaps = tabulate(motions.length, motions.length, (i, j) =>
    ips.reduce((sum, ip) => sum + ip.weight * dot(motions[i](ip).slice(0, 3), motions[j](ip)), 0),
  );
  const amounts = tabulate(motions.length, 1, (i) =>
    forces.reduce((sum, { position, values }) => sum + dot(values, motions[i](position)), 0),
  );
  solveInPlace(overlaps, amounts);
  return (position) =>
    motions.reduce((sum, motion, i) => motion(position).map((u, k) => sum[k] + amounts.data[i] * u), [0, 0, 0, 0]);
}
