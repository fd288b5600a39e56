import { memoised } from '../../../collections/collections.js';
import type { Errors } from '../../../fem/refinement/errors.js';
import type { Grid, Mesh } from '../assembly/grid.js';
import { distance } from '../geometry/curve.js';
import { type Place, type Point, type Shell, sizeOf } from '../model/structure.js';
import { cornersOf } from './corners.js';
import { geometryAt, Probe, valuesAt } from './probe.js';
import type { ResultField } from './recovery.js';
import { peaksOf, relativeErrors, scalesOf } from './scales.js';

/** Where results are reported. */
export interface Reporting {
  readonly stations: readonly Place[];
  readonly angles: readonly number[];
}

/** No harmonic vanishes at all the multiples of this angle. */
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** The share of the shell's size beyond which a place counts as away from a tip or from a point load's ring. */
const NEAR = 0.05;

/**
 * The tips of cones, if the resultants are not smooth there. In harmonics 1 and 2 they may be infinite, and with
 * transverse shear they go as a small power of r even in harmonic 0.
 */
export const singularTips = memoised(({ loadDemand, segments, shearFactor }: Shell): readonly Point[] => {
  if (!loadDemand.bendsTips && shearFactor === undefined) return [];
  return segments.flatMap(({ from, to, curve }) =>
    [from, to].filter(({ r }, end) => r === 0 && Math.abs(curve.at(end * curve.length).tz) > 1e-2),
  );
});

/** What keeps the resultants at a place from converging, if anything does. */
export function singularityNear(shell: Shell, place: Place): 'point load' | 'tip' | undefined {
  const isNear = (point: Point): boolean => distance(point, geometryAt(place)) <= NEAR * sizeOf(shell);
  if (shell.loadDemand.singularPoints.some(isNear)) return 'point load';
  return singularTips(shell).some(isNear) ? 'tip' : undefined;
}

/** They end a little short of the gauges, whose distances are measured along the meridian. */
const supportZones = memoised((shell: Shell) =>
  cornersOf(shell).map(({ arcs, reach }) => ({ point: arcs.point, reach: 0.9 * reach })),
);

/** Compares solutions where they are reported, and also in every element and all around the ring. */
export class Survey {
  private readonly places: Place[];
  private readonly angles: readonly number[];
  /** The places away from point loads, tips and discrete supports come first. */
  private readonly awayCount: number;
  private readonly probesOn = memoised((grid: Grid) => this.places.map((place) => new Probe(grid, place)));

  /** @param peakAngles those at which every peak is known to lie */
  constructor(
    private readonly shell: Shell,
    mesh: Mesh,
    { stations, angles }: Reporting,
    isAxisymmetric: boolean,
    peakAngles?: readonly number[],
  ) {
    const inElements = [...mesh].flatMap(([segment, bounds]) =>
      bounds.slice(1).flatMap((end, i) => [0.02, 0.5, 0.98].map((x) => ({ segment, s: end - x * (end - bounds[i]) }))),
    );
    const [loaded, near] = [[...shell.loadDemand.singularPoints, ...singularTips(shell)], NEAR * sizeOf(shell)];
    const zones = [...loaded.map((point) => ({ point, reach: near })), ...supportZones(shell)];
    const isAway = (place: Place): boolean =>
      zones.every(({ point, reach }) => distance(point, geometryAt(place)) > reach);
    const places = [...thinned(stations, 400), ...inElements];
    const away = places.filter(isAway);
    this.awayCount = away.length;
    this.places = [...away, ...places.filter((place) => !isAway(place))];
    const around = Array.from({ length: 10 }, (_, k) => k * GOLDEN_ANGLE);
    this.angles = isAxisymmetric ? [0] : (peakAngles ?? [...thinned(angles, 16), ...around]);
  }

  sample(fields: readonly ResultField[]): Float64Array {
    return valuesAt(fields, this.places, this.angles, fields[0] && this.probesOn(fields[0].grid));
  }

  scales(values: Float64Array): number[] {
    return scalesOf(this.shell, peaksOf(values));
  }

  /** @param least for each quantity, a size below which its scale does not fall */
  errors(rough: Float64Array, better: Float64Array, least: readonly number[] = []): Errors {
    const within = (end: number): Errors => {
      const part = better.subarray(0, end);
      const scales = this.scales(part).map((scale, q) => Math.max(scale, least[q] ?? 0));
      return relativeErrors(peaksOf(part, rough), scales);
    };
    const everywhere = within(better.length);
    if (this.awayCount === this.places.length) return everywhere;
    const { displacements, resultants } = within((this.awayCount * better.length) / this.places.length);
    const unloaded = supportZones(this.shell).length > 0 ? 'supports' : 'tips';
    const away = `away from ${this.shell.loadDemand.singularPoints.length > 0 ? 'point loads' : unloaded}`;
    return { ...everywhere, [`displacements ${away}`]: displacements, [`resultants ${away}`]: resultants };
  }
}

/** Under a point load or at a tip the resultants are infinite and the slope all but jumps, whatever the grid. */
export function attainable(errors: Errors): Errors {
  const within = { ...errors };
  for (const name of Object.keys(errors)) {
    const prefix = /^(\d+: )?resultants away/.exec(name);
    for (const kind of prefix ? ['rotations', 'resultants'] : []) within[`${prefix?.[1] ?? ''}${kind}`] = 0;
  }
  return within;
}

/** The errors of solutions that are refined together, each name behind its solution's place in the list. */
export function errorsOfSeveral(each: readonly Errors[]): Errors {
  const entries = each.flatMap((errors, i) => Object.entries(errors).map(([name, error]) => [`${i}: ${name}`, error]));
  return Object.fromEntries(entries);
}

export function errorsOfOne(errors: Errors, index: number): Errors {
  const prefix = `${index}: `;
  const own = Object.entries(errors).filter(([name]) => name.startsWith(prefix));
  return Object.fromEntries(own.map(([name, error]) => [name.slice(prefix.length), error]));
}

function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, i) => i % stride === 0 || i === items.length - 1);
}
