/** What is read from statics on discrete supports: their forces, and the stresses in the wall beside each. */

import { periodicCircleOf } from '../../../fem/fourier/circle.js';
import { wallAt } from '../../../materials/wall.js';
import { elementGauges, type Gauges } from '../analyses/gauges.js';
import { type Arcs, centresOf, gaugesNear, type WallGauge } from '../model/discrete-supports.js';
import type { Point } from '../model/structure.js';
import { Probe } from '../results/probe.js';
import { IS_ODD, Q, QUANTITIES } from '../results/quantities.js';
import { added } from '../results/reactions.js';
import type { Equilibrium, ResultField } from '../results/recovery.js';
import { fibresAt } from '../results/stresses.js';
import { ringForcesToFaces } from './ring-faces.js';
import { stateWith } from './state.js';
import { SUPPORT_FORCES, supportResultant } from './support-forces.js';

/** The wall on a circle near the supported ring, within half a bay of one support. */
export interface LocalStress extends WallGauge {
  /** Counting from 0. */
  readonly support: number;
  /** The meridional force over the wall's thickness: on the support's centre line, and the largest in size. */
  readonly centre: number;
  readonly membrane: number;
  /** The greatest von Mises' stress in any fibre. */
  readonly mises: number;
  /** Of the support's middle. */
  readonly theta: number;
}

/** The multiples of √(r t) at which the wall is read. */
const DISTANCES = [1, 2, 4];
const LEAST_ANGLES = 4096;

export function supportedGauges(nonlinear = false): Gauges<Equilibrium> {
  const cardsAt = (parts: readonly Equilibrium[], point: Point) =>
    [...stateWith(parts).supportForces].filter(([supports]) => supports.point === point);
  return {
    ...elementGauges(nonlinear),
    ofModes: () => supportedGauges(),
    supportForces: (parts) => stateWith(parts).supportForces,
    ringForces: (parts, ring, angles) => ringForcesToFaces(stateWith(parts), ring, angles),
    supportResultant: (parts, point) =>
      added(cardsAt(parts, point).map(([supports, forces]) => supportResultant(supports, forces))),
    supportsAround(parts, point, theta) {
      const means = [0, 0, 0, 0];
      for (const [{ count, span }, forces] of cardsAt(parts, point)) {
        const nearest = Math.round((theta * count) / (2 * Math.PI));
        if (Math.abs(theta - (2 * Math.PI * nearest) / count) > span / 2) continue;
        const first = SUPPORT_FORCES.length * (((nearest % count) + count) % count);
        for (const i of means.keys()) means[i] += forces[first + i] / (span * point.r);
      }
      return means;
    },
  };
}

/** By support, then by segment and distance. */
export function localStresses(fields: readonly ResultField[], arcs: Arcs): LocalStress[] {
  const { shell } = fields[0].grid;
  const all = DISTANCES.flatMap((multiple) => gaugesNear(shell, arcs.point, multiple));
  return all
    .filter(({ segment, s }, i) => all.findIndex((other) => other.segment === segment && other.s === s) === i)
    .sort((a, b) => shell.segments.indexOf(a.segment) - shell.segments.indexOf(b.segment))
    .flatMap((gauge) => stressesAround(fields, arcs, gauge))
    .sort((a, b) => a.support - b.support);
}

function stressesAround(fields: readonly ResultField[], arcs: Arcs, gauge: WallGauge): LocalStress[] {
  const families = fields.map(({ family }) => family);
  const least = Math.max(LEAST_ANGLES, 4 * Math.max(...families.map(({ n }) => n)));
  const circle = periodicCircleOf(families, 1, 2 ** Math.ceil(Math.log2(least)));
  const count = circle.angles.length;
  const probe = new Probe(fields[0].grid, gauge);
  const amplitudes = new Float64Array(QUANTITIES.length * fields.length);
  for (const [f, field] of fields.entries()) {
    for (const [q, value] of probe.read(field).entries()) amplitudes[q * fields.length + f] = value;
  }
  const samples = new Float64Array(QUANTITIES.length * count);
  circle.synthesize(IS_ODD, amplitudes, samples);
  const { segment, s } = gauge;
  const { thickness } = wallAt(segment.section, s / segment.curve.length, probe.geometry.r || arcs.point.r);
  const values = new Float64Array(QUANTITIES.length);
  const peaks = centresOf(arcs).map((theta, support) => {
    probe.sum(fields, [theta], values);
    return { ...gauge, support, centre: values[Q.ns] / thickness, membrane: 0, mises: 0, theta };
  });
  const fibres = fibresAt(gauge).filter(({ source }) => source !== 'guessed');
  const stress = new Float64Array(4);
  for (const [k, theta] of circle.angles.entries()) {
    const peak = peaks[Math.round((theta * arcs.count) / (2 * Math.PI) - (arcs.isStaggered ? 0.5 : 0)) % arcs.count];
    for (let q = 0; q < values.length; q++) values[q] = samples[q * count + k];
    if (Math.abs(values[Q.ns]) > Math.abs(peak.membrane) * thickness) peak.membrane = values[Q.ns] / thickness;
    for (const fibre of fibres) {
      fibre.stress(values, 0, stress);
      peak.mises = Math.max(peak.mises, stress[3]);
    }
  }
  return peaks;
}
