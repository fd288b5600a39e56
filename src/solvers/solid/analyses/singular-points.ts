/** The nodes at which stress has no limit. The model says where that may be, and the finer meshes whether it is so. */
import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { bodyForceNodes } from '../assembly/body-forces.js';
import { isOnSolid } from '../assembly/finer-model.js';
import { isLoaded } from '../assembly/loads.js';
import type { Tractions } from '../assembly/tractions.js';
import { Role, type SolidModel } from '../model/model.js';
import { adjoining, type Outline, turnBetween } from '../model/outline.js';
import { sideRestraints } from '../model/side-supports.js';
import type { Comparables } from '../results/comparables.js';

export type Singularity = 'point load' | 'point support' | 're-entrant corner' | 'end of a support' | 'joint';

export interface SingularPoint {
  readonly node: number;
  readonly cause: Singularity;
}

/** In radians: what is left of a turn, beyond that of the arcs, in a corner. */
const LEAST_TURN = 0.05;
/** A stress that has a limit gains half as much at each halving; one that has none gains as much or more. */
const KEEPS_GAINING = 0.8;
/** The least growth in one halving, beyond that of the stresses at large: with a rate to go by, and without. */
const LEAST_GROWTH = 1.02;
const CLEAR_GROWTH = 1.15;
/** A gain below this share of the peak stress is of no account. */
const SLIGHT = 1e-3;

export function suspectsOf(model: SolidModel, outline: Outline, tractions: Tractions): SingularPoint[] {
  const { sides, angles, sidesAt } = outline;
  const causes = new Map<number, Singularity>();
  const restraints = sideRestraints(model, outline);
  sides.forEach((side, s) => {
    if (side.kind === 'shell' || side.kind === 'bonded') {
      for (const node of [side.from, side.to])
        if (sidesAt.has(node) || isOnSolid(model, outline, node)) causes.set(node, 'joint');
    }
    if (side.kind !== 'surface') return;
    const next = adjoining(model, outline, s, 1);
    if (turnBetween(side, sides[next]) - angles[s] - angles[next] < -LEAST_TURN)
      causes.set(side.to, 're-entrant corner');
  });
  const inBody = bodyForceNodes(model, outline);
  for (let node = 0; node < model.nodes.count; node++) {
    if (model.nodes.role[node] !== Role.point) continue;
    const isOnAxis = model.analysis === 'axisymmetric' && model.nodes.position[2 * node] === 0;
    // A shell carries a ring load with finite stresses.
    if (!isOnAxis && !isOnSolid(model, outline, node)) continue;
    const held = outline.restraints(node).length;
    const alongSides = (sidesAt.get(node) ?? []).map((s) => restraints[s].length);
    if (held > (isOnAxis ? 1 : 0)) {
      if (alongSides.every((count) => count === 0)) causes.set(node, 'point support');
      else if (alongSides.some((count) => count < held)) causes.set(node, 'end of a support');
    }
    if (isLoaded(model, outline, node) && !tractions.nodes.has(node) && !inBody.has(node))
      causes.set(node, 'point load');
  }
  return [...causes].map(([node, cause]) => ({ node, cause })).sort((a, b) => a.node - b.node);
}

export function confirmed(suspects: readonly SingularPoint[], levels: readonly Comparables[]): SingularPoint[] {
  const [finest, before, earlier] = [...levels].reverse();
  const peakOf = ({ stresses, shellStresses }: Comparables): number =>
    largestMagnitude(stresses) || largestMagnitude(shellStresses);
  // A mesh that is still too stiff gains everywhere.
  const atLarge = Math.max(1, largestMagnitude(finest.stresses) / largestMagnitude(before.stresses) || 1);
  const least = Math.max(SLIGHT * peakOf(finest), finest.noise);
  return suspects.filter(({ node, cause }) => {
    if (cause === 'point load') return true;
    const gain = finest.nearest[node] - before.nearest[node];
    const growth = finest.nearest[node] / before.nearest[node] / atLarge;
    if (gain <= least) return false;
    if (!earlier) return growth > CLEAR_GROWTH;
    return growth > LEAST_GROWTH && gain > KEEPS_GAINING * Math.abs(before.nearest[node] - earlier.nearest[node]);
  });
}
