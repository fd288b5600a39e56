/** How far the harmonics go on discrete supports. Each stage has more of them, and more tractions on each arc. */

import { memoised, remembered } from '../../../collections/collections.js';
import type { Family } from '../../../fem/fourier/family.js';
import type { Matrix } from '../../../numerics/dense/matrix.js';
import { coupledSeries, highest } from '../analyses/harmonics.js';
import { nonlinearCauses } from '../loads/intensity.js';
import { arcsOf, gaugesNear } from '../model/discrete-supports.js';
import type { Shell } from '../model/structure.js';
import type { Contacts } from './contacts.js';
import { tailCompliance } from './tail.js';
import { WaveClass } from './wave-class.js';

export interface Stage {
  readonly last: number;
  /** The number of polynomials on an arc. */
  readonly degrees: number;
  /** In a nonlinear state: the last harmonic that deflection couples, if not `last`. The rest answer linearly. */
  readonly coupled?: number;
}

export interface StagedClass {
  readonly waves: WaveClass;
  readonly last: number;
  readonly tail: Matrix;
}

const DEGREES = [6, 9, 13, 19, 28];
/** The series holds at least so many waves to a bay. */
const LEAST_WAVES = 4;
/** A stub of wall may be far shorter than any series can resolve. */
const MOST_SLENDER = 100;

/**
 * There are always two, so that their difference can be taken.
 * @param least the shortest series that is worth solving
 * @param most the longest that can be afforded
 */
export function stagesOf({ shell }: Contacts, least: number, most: number, growth = 2): Stage[] {
  const first = Math.ceil(Math.max(least, shapeReach(shell), ...arcsOf(shell).map(({ count }) => LEAST_WAVES * count)));
  const stages = DEGREES.map((degrees, i) => ({ last: Math.ceil(first * growth ** i), degrees }));
  return stages.filter(({ last }, i) => i < 2 || last <= most);
}

/** The shortest series that holds the waves of an initial shape and their squares. Two shorter ones would agree in missing them. */
export function shapeReach(shell: Shell): number {
  return highest(coupledSeries(nonlinearCauses(shell, []), {}, 0)[0]);
}

/** The greatest ratio of a supported ring's radius to the distance from which its wall is judged: as a rule √(r/t). */
export function slendernessOf(shell: Shell): number {
  const ratios = arcsOf(shell).map(({ point }) => {
    return point.r / Math.max(...gaugesNear(shell, point).map(({ distance }) => distance));
  });
  return Math.min(MOST_SLENDER, Math.max(...ratios));
}

const known = memoised((contacts: Contacts) =>
  remembered((key: string): StagedClass => {
    const [n, sine, last, degrees] = key.split(' ').map(Number);
    const waves = new WaveClass(contacts, { n, sine: sine === 1 }, degrees);
    return { waves, last, tail: tailCompliance(waves, last) };
  }),
);

/** Every grid and every analysis of a shell shares it. */
export function stagedClass(contacts: Contacts, { n, sine }: Family, { last, degrees }: Stage): StagedClass {
  return known(contacts)([n, sine ? 1 : 0, last, degrees].join(' '));
}
