/**
 * The stresses and plastic strains of a state that has yielded, anywhere on the shell. They are known at the
 * integration points. Stresses are projected as resultants are, and held to the yield stress where that overshoots.
 * Plastic strains follow a broken line, so that they are nothing outside the yielded zones.
 */

import { memoised } from '../../../collections/collections.js';
import { brokenWeights, smoothWeights } from '../../../fem/fourier/interpolation.js';
import { yieldStress } from '../../../materials/plasticity/hardening.js';
import { vonMises } from '../../../materials/stress-measures.js';
import { legendreValues } from '../../../numerics/legendre.js';
import type { Element, Grid } from '../assembly/grid.js';
import { LargeDeflection } from '../deflection/large-deflection.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import type { Place, Ring } from '../model/structure.js';
import { type Measure, type Reading, raiseToNorm } from './readings.js';
import type { State } from './recovery.js';
import { PLASTIC, type RingReading, readRing, SLOT, slotCount, WallGauge } from './section-gauge.js';
import { type Fibre, fibresAt } from './stresses.js';

export interface PlasticPeak {
  readonly value: number;
  readonly place: Place;
  readonly theta: number;
  readonly ring?: Ring;
}

/** None if nothing in the state has yielded. */
export const yieldedShellOf = memoised((state: State): YieldedShell | undefined => {
  const shell = state.nonlinear?.history && new YieldedShell(state);
  return shell && shell.peak.value > 0 ? shell : undefined;
});

export class YieldedShell {
  readonly grid: Grid;
  /** At which the sections are followed. They span one period. */
  readonly angles: readonly number[];
  /** At each of those angles. */
  readonly rings = new Map<Ring, RingReading[]>();
  /** The greatest equivalent plastic strain. */
  readonly peak: PlasticPeak;
  /** Of the elements that have yielded: by quadrature point and then by angle, a record of section-gauge.ts. */
  private readonly records = new Map<Element, Float64Array>();
  private readonly legendre: readonly Float64Array[];
  private readonly weightsAround = memoised((angles: readonly number[]) => ({
    smooth: smoothWeights(this.angles, angles),
    broken: brokenWeights(this.angles, angles),
  }));

  constructor({ space, loadCase, u, factors, nonlinear }: State) {
    const { grid } = space;
    const large = new LargeDeflection(space, loadCase, nonlinear?.history);
    this.grid = grid;
    this.angles = large.circle.angles;
    this.legendre = Array.from(grid.rule.points, (x) => legendreValues(grid.degree - 1, x));
    const count = this.angles.length;
    const gaugeOf = memoised(
      (ip: IntegrationPoint) => ip.wall && ip.response && new WallGauge(ip, ip.wall, ip.response),
    );
    const elementOf = new Map(grid.elements.flatMap((element) => element.ips.map((ip) => [ip, element] as const)));
    large.visitSections(u, factors, (ip, k, trial) => {
      const { ring, response, quadrature } = ip;
      const element = elementOf.get(ip);
      if (ring && response) this.rings.set(ring, [...(this.rings.get(ring) ?? []), readRing(response, trial)]);
      if (!quadrature || !element) return;
      const width = SLOT * slotCount(ip);
      const records = this.records.get(element) ?? new Float64Array(grid.rule.points.length * count * width);
      gaugeOf(ip)?.read(trial, records.subarray((quadrature.index * count + k) * width));
      this.records.set(element, records);
    });
    for (const [element, records] of this.records) {
      if (!records.some((value, at) => at % SLOT === PLASTIC && value > 0)) this.records.delete(element);
    }
    this.peak = this.findPeak();
  }

  /** The three terms of a slot's stress, by term and then by angle. None where the wall is elastic. */
  terms(place: Place, angles: readonly number[], slot: number): Float64Array | undefined {
    if (!this.records.has(this.grid.locate(place).element)) return undefined;
    const count = angles.length;
    const terms = new Float64Array(3 * count);
    for (let term = 0; term < 3; term++)
      terms.set(this.valuesOf(place, angles, SLOT * slot + term, 'smooth'), term * count);
    const { layers } = place.segment.section;
    const fibres = fibresAt(place);
    const members = fibres[slot]?.members;
    const { hardening } = (members ?? layers[slot < fibres.length ? slot >> 1 : slot - fibres.length]).material;
    if (!hardening) return terms;
    const strains = this.plasticStrains(place, angles, slot);
    for (let k = 0; k < count; k++) {
      const size = members
        ? Math.abs(terms[k]) + Math.abs(terms[count + k])
        : vonMises(terms[k], terms[count + k], terms[2 * count + k]);
      const share = Math.min(1, yieldStress(hardening, strains[k]) / size);
      // A member's third term is its bending in the wall, which stays elastic.
      for (let term = 0; term < (members ? 2 : 3); term++) terms[term * count + k] *= share;
    }
    return terms;
  }

  /** As `Fibre.stress`, and false where the wall is elastic. */
  stress(place: Place, theta: number, fibre: Fibre, result: Float64Array): boolean {
    const terms = this.terms(place, [theta], fibresAt(place).indexOf(fibre));
    if (!terms) return false;
    result.set(terms);
    fibre.express(result);
    return true;
  }

  /** In one of `fibresAt`, or else the greatest in the section. */
  plasticStrains(place: Place, angles: readonly number[], slot = slotCount(place) - 1): Float64Array {
    return this.valuesOf(place, angles, SLOT * slot + PLASTIC, 'broken').map((strain) => Math.max(0, strain));
  }

  /** Of the section's area that can yield. */
  yieldedShares(place: Place, angles: readonly number[]): Float64Array {
    const shares = this.valuesOf(place, angles, SLOT * (slotCount(place) - 1), 'broken');
    return shares.map((share) => Math.min(1, Math.max(0, share)));
  }

  /** A ring's greatest plastic strain and yielded share, at any angles. */
  aroundRing(ring: Ring, angles: readonly number[], name: 'plasticStrain' | 'yieldedShare'): Float64Array {
    const known = Float64Array.from(this.angles, (_, k) => this.rings.get(ring)?.[k][name] ?? 0);
    return this.around(known, angles, 'broken');
  }

  /** The same measure of stress, but with the stresses of the yielded wall in the slots that it takes. */
  measured<Own extends Measure>(measure: Own, slotsAt: (place: Place) => readonly number[]): Own {
    const inYielded: Measure['inYielded'] = (place, angles, heights) => {
      const readings: readonly Reading[] = measure.at(place);
      return slotsAt(place).every((slot, i) => {
        const terms = this.terms(place, angles, slot);
        if (terms) raiseToNorm(readings[i], terms, angles.length, heights);
        return terms !== undefined;
      });
    };
    return { ...measure, inYielded };
  }

  private valuesOf(place: Place, angles: readonly number[], entry: number, line: 'smooth' | 'broken'): Float64Array {
    const { element, x } = this.grid.locate(place);
    const records = this.records.get(element);
    const known = new Float64Array(this.angles.length);
    if (!records) return new Float64Array(angles.length);
    const width = SLOT * slotCount(place);
    for (const [i, weight] of (line === 'smooth' ? this.projection(x) : this.brokenLine(x)).entries()) {
      for (let k = 0; k < known.length; k++) known[k] += weight * records[(i * known.length + k) * width + entry];
    }
    return this.around(known, angles, line);
  }

  private around(known: Float64Array, angles: readonly number[], line: 'smooth' | 'broken'): Float64Array {
    const values = new Float64Array(angles.length);
    if (known.length === 1) return values.fill(known[0]);
    const weights = this.weightsAround(angles)[line];
    for (let a = 0, at = 0; a < values.length; a++) {
      for (let k = 0; k < known.length; k++) values[a] += weights[at++] * known[k];
    }
    return values;
  }

  /** The weight of each quadrature point. */
  private projection(x: number): Float64Array {
    const { degree, rule } = this.grid;
    const here = legendreValues(degree - 1, x);
    return Float64Array.from(rule.weights, (weight, i) =>
      here.reduce((sum, value, k) => sum + (k + 0.5) * value * this.legendre[i][k] * weight, 0),
    );
  }

  private brokenLine(x: number): Float64Array {
    const { points } = this.grid.rule;
    let i = 0;
    while (i + 2 < points.length && points[i + 1] < x) i++;
    const weights = new Float64Array(points.length);
    weights[i + 1] = (x - points[i]) / (points[i + 1] - points[i]);
    weights[i] = 1 - weights[i + 1];
    return weights;
  }

  private findPeak(): PlasticPeak {
    const { grid, angles } = this;
    let peak: PlasticPeak = { value: 0, place: { segment: grid.elements[0].segment, s: 0 }, theta: 0 };
    const offer = (strains: ArrayLike<number>, place: Place, ring?: Ring): void => {
      for (const [k, theta] of angles.entries()) {
        if (strains[k] > peak.value * (1 + 1e-6)) peak = { value: strains[k], place, theta, ring };
      }
    };
    for (const { segment, start, length } of this.records.keys()) {
      for (const x of [-1, ...Array.from(grid.rule.points), 1 - 1e-12]) {
        const place = { segment, s: start + (length * (1 + x)) / 2 };
        offer(this.plasticStrains(place, angles), place);
      }
    }
    for (const { ring, segment, s } of grid.elements.flatMap(({ ips }) => ips)) {
      if (ring) offer(this.aroundRing(ring, angles, 'plasticStrain'), { segment, s }, ring);
    }
    return peak;
  }
}
