/** A thin cylinder on diaphragms, whose ends move out with its wall, so that each load leaves it in a membrane state. */

import { DIAPHRAGMS, laminate, wave } from './navier.js';
import { cylinder, E, G, nu, rho } from './shore.js';

export const [R, L, t] = [1, 2, 0.01];
export const HINGED = `${cylinder(R, L, t)}; THEORY THIN; ${DIAPHRAGMS}`;
const WALL = laminate([[t, E, E, nu, G, rho]]);

const widened = (strain) => `SETTLE A UR ${R * strain}; SETTLE B UR ${R * strain}`;
export const pressure = (p) => `PRESSURE S ${p}; ${widened((p * R) / (E * t))}`;
export const tension = (N) => `RINGLOAD A 0 ${-N}; RINGLOAD B 0 ${N}; ${widened((-nu * N) / (E * t))}`;

export const waveOf = (n, m = 1) => wave(WALL, R, n, (m * Math.PI) / L);

/** The least positive value over the waves, and its harmonic. */
export function leastOver(measure) {
  const all = Array.from({ length: 20 * 16 }, (_, i) => [i % 20, 1 + Math.floor(i / 20)]);
  const values = all.map(([harmonic, m]) => ({ harmonic, value: measure(waveOf(harmonic, m)) }));
  return values.filter(({ value }) => value > 0).sort((a, b) => a.value - b.value)[0];
}

export const CRITICAL = leastOver((one) => one.factorOn([0, -1]));
