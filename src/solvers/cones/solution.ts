import { type ConeModel, extentOf, ROTATION, UZ } from './model.js';
import { type Resultants, resultantsOf } from './resultants.js';
import type { ConePath } from './solve.js';

export interface ConeSolution extends ConePath {
  readonly model: ConeModel;
  readonly resultants: Resultants;
  readonly noise: Noise;
}

/** The sizes below which results are round-off, or what the iterations left. */
interface Noise {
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

export function coneSolution(model: ConeModel, path: ConePath): ConeSolution {
  const motions = path.increments.map(({ motion }) => motion);
  const resultants = resultantsOf(model, motions);
  return { ...path, model, resultants, noise: noiseOf(model, path, resultants) };
}

function noiseOf(model: ConeModel, { increments }: ConePath, resultants: Resultants): Noise {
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

/** For each increment: the root sum of squares of its loads and reactions, and the share of the largest so far that is left over. */
export function balanceOf({ model, increments, noise }: ConeSolution): { load: number; outOfBalance: number }[] {
  const extent = extentOf(model);
  let largest = 0;
  return increments.map(({ load, excess }) => {
    let external = 0;
    let left = 0;
    for (let slot = 0; slot < load.length; slot++) {
      const { r, held } = model.nodes[Math.floor(slot / 3)];
      if (r === 0 && slot % 3 !== UZ) continue;
      const arm = slot % 3 === ROTATION ? extent : 1;
      external = Math.hypot(external, (load[slot] + (held[slot % 3] ? excess[slot] : 0)) / arm);
      if (!held[slot % 3]) left = Math.hypot(left, excess[slot] / arm);
    }
    largest = Math.max(largest, external);
    return { load: external, outOfBalance: largest > noise.ringForce ? left / largest : 0 };
  });
}
