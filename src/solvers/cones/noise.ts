import { type ConeModel, extentOf, ROTATION } from './model.js';
import type { Resultants } from './resultants.js';
import type { ConePath } from './solve.js';

/** The sizes below which results are round-off, or what the iterations left. */
export interface Noise {
  readonly displacement: number;
  readonly rotation: number;
  /** Per unit length, by row of the resultants. */
  readonly force: Float64Array;
  readonly moment: Float64Array;
  /** Totalled round a ring. */
  readonly ringForce: number;
  readonly ringMoment: number;
}

/** The iterations stop at this share of the largest displacements so far, unless round-off stops them sooner. */
const TOLERANCE = 1e-10;

export function noiseOf(model: ConeModel, { increments }: ConePath, resultants: Resultants): Noise {
  const { nodes, cones } = model;
  const extent = extentOf(model);
  let [share, rotation, force] = [TOLERANCE, 0, 0];
  for (const { motion, substeps } of increments) {
    share = Math.max(share, 4 * (substeps.at(-1)?.corrections.at(-1) ?? 0));
    rotation = motion.reduce(
      (most, u, slot) => Math.max(most, Math.abs(slot % 3 === ROTATION ? u : u / extent)),
      rotation,
    );
  }
  const { ns, nt, ms, mt, forceRoundOff, momentRoundOff } = resultants;
  const thickness = (row: number): number => cones[row % cones.length].wall.t;
  for (let row = 0; row < ns.length; row++) {
    const moment = Math.max(Math.abs(ms[row]), Math.abs(mt[row]));
    force = Math.max(force, Math.abs(ns[row]), Math.abs(nt[row]), moment / thickness(row));
  }
  const forces = forceRoundOff.map((lost) => lost + share * force);
  const moments = momentRoundOff.map((lost, row) => lost + share * force * thickness(row));
  let [ringForce, ringMoment] = [0, 0];
  for (let row = 0; row < ns.length; row++) {
    const { i, j } = cones[row % cones.length];
    const ring = Math.PI * (nodes[i].r + nodes[j].r);
    const length = Math.hypot(nodes[j].r - nodes[i].r, nodes[j].z - nodes[i].z);
    ringForce = Math.max(ringForce, ring * (forces[row] + momentRoundOff[row] / length));
    ringMoment = Math.max(ringMoment, ring * moments[row]);
  }
  const turn = share * rotation;
  return { displacement: turn * extent, rotation: turn, force: forces, moment: moments, ringForce, ringMoment };
}
