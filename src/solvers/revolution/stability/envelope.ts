/** Axisymmetric states that are more severe than an uneven one, and the shortest waves that a state can buckle. */

import { lesserPrincipal } from '../../../materials/stress-measures.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { crimpingFactor } from '../analyses/crimping.js';
import { DILATION, PRESSURE, SIGNALS } from '../deflection/batch.js';
import { addDeflected } from '../deflection/tangent.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { DRILL, ES, EST, ET, GS, GT, type Moduli, ROWS, WS, WT, zeroModuli } from '../element/rows.js';
import type { Segment } from '../model/structure.js';
import type { Samples } from './sampled-state.js';

/** Near crimping, waves shorten without end. They are followed until shear has taken all but this share of bending. */
const LEAST_BENDING = 1 / 16;

/** The stiffness of a state's mean forces and pressure, without its rotations. */
export function meanStress(ip: IntegrationPoint, samples: Float64Array): Moduli {
  return stressModuli(ip, meanSignals(samples));
}

/**
 * The stiffness of the worst forces anywhere around the ring. Shear counts as compression both ways.
 * @param withRotations counts what the rotations φ can take from half of the wall's stiffness, as a compression of C φ²
 */
export function worstStress(ip: IntegrationPoint, samples: Float64Array, withRotations: boolean): Moduli {
  const count = samples.length / SIGNALS;
  const signals = meanSignals(samples);
  const [along, around, shear] = [ES, ET, EST].map((row) => (withRotations ? 2 * ip.stiffness[(ROWS + 1) * row] : 0));
  signals.fill(Number.POSITIVE_INFINITY, ES, ET + 1);
  signals[EST] = 0;
  for (let k = 0; k < count; k++) {
    const ws = samples[WS * count + k] ** 2;
    const wt = samples[WT * count + k] ** 2;
    const both = Math.abs(samples[EST * count + k]) + (along + around) * samples[DRILL * count + k] ** 2;
    const unevenPressure = Math.abs((samples[PRESSURE * count + k] - signals[PRESSURE]) * ip.r * ip.tz) / 4;
    signals[ES] = Math.min(signals[ES], samples[ES * count + k] - both - along * ws - shear * wt);
    signals[ET] = Math.min(signals[ET], samples[ET * count + k] - both - around * wt - shear * ws - unevenPressure);
  }
  return stressModuli(ip, signals);
}

function meanSignals(samples: Float64Array): Float64Array {
  const count = samples.length / SIGNALS;
  const signals = new Float64Array(SIGNALS);
  for (let at = 0; at < samples.length; at++) signals[Math.floor(at / count)] += samples[at] / count;
  return signals.fill(0, WS, DILATION + 1);
}

function stressModuli(ip: IntegrationPoint, signals: Float64Array): Moduli {
  const moduli = zeroModuli();
  addDeflected(moduli, ip, signals, 0, 1);
  return moduli;
}

export interface ShortestWaves {
  /** The length of the shortest along each segment, and the highest harmonic, were the wall flat. */
  readonly lengths: Map<Segment, number>;
  readonly harmonic: number;
  readonly crimps: boolean;
}

export function shortestWavesOf(state: Samples): ShortestWaves {
  const lengths = new Map<Segment, number>();
  let harmonic = 0;
  let crimps = false;
  for (const [ip, samples] of state) {
    const count = samples.length / SIGNALS;
    let along = 0;
    let around = 0;
    for (let k = 0; ip.wall && k < count; k++) {
      const Ns = samples[ES * count + k];
      const Nt = samples[ET * count + k];
      const Nst = samples[EST * count + k];
      crimps ||= crimpingFactor(ip, Ns, Nt, Nst) <= 1;
      along = Math.max(along, Math.abs(Nst) / 2 - Ns);
      around = Math.max(around, -lesserPrincipal(Ns / 2, Nt, Nst));
    }
    const length = (2 * Math.PI) / waveNumber(ip, 0, along / 2);
    if (length < (lengths.get(ip.segment) ?? Number.POSITIVE_INFINITY)) lengths.set(ip.segment, length);
    harmonic = Math.max(harmonic, ip.r * waveNumber(ip, 1, 2 * around));
  }
  return { lengths, harmonic, crimps };
}

/** Of the wave in which a strip that deforms in shear buckles under this compression. */
function waveNumber({ wall, stiffness }: IntegrationPoint, direction: 0 | 1, compression: number): number {
  if (!wall || compression <= 0) return 0;
  const shear = stiffness[(ROWS + 1) * (direction === 0 ? GS : GT)] || Number.POSITIVE_INFINITY;
  return Math.sqrt(
    compression / (bendingStiffness(wall, direction) * Math.max(LEAST_BENDING, 1 - compression / shear)),
  );
}
