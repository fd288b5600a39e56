import { Role, type SolidModel, type Supports } from './model.js';

/** In radians. A slope can only approach the vertical, and one this steep is meant to be it. */
const VERTICAL = 1e-6;

/** Whether a node's first support axis is parallel to z. */
export function runsAlongAxis({ axis }: Supports, node: number): boolean {
  return Math.abs(axis[2 * node]) <= VERTICAL;
}

/** The model's supports, with ur = 0 added at every node on the axis. */
export function supportsInForce({ analysis, nodes }: SolidModel): Supports {
  if (analysis !== 'axisymmetric') return nodes.supports;
  const axis = nodes.supports.axis.slice();
  const held = nodes.supports.held.slice();
  const imposed = nodes.supports.imposed.slice();
  for (let node = 0; node < nodes.count; node++) {
    const [r, z] = [2 * node, 2 * node + 1];
    if (nodes.role[node] !== Role.point || nodes.position[r] !== 0) continue;
    // A roller that crosses the axis fixes the node at the crossing; one along the axis leaves it free to slide.
    const slides = runsAlongAxis(nodes.supports, node);
    if (slides) held[z] = held[r];
    imposed[z] = slides ? imposed[r] * axis[z] : imposed[z] / axis[r];
    held[r] = 1;
    imposed[r] = 0;
    axis[r] = 1;
    axis[z] = 0;
  }
  return { axis, held, imposed };
}

/** A displacement that is prescribed along a unit vector. */
export interface Restraint {
  readonly direction: readonly [number, number];
  readonly value: number;
}

export function restraintsAt({ axis, held, imposed }: Supports, node: number): Restraint[] {
  const c = axis[2 * node];
  const s = axis[2 * node + 1];
  const found: Restraint[] = [];
  if (held[2 * node]) found.push({ direction: [c, s], value: imposed[2 * node] });
  if (held[2 * node + 1]) found.push({ direction: [-s, c], value: imposed[2 * node + 1] });
  return found;
}
