/** The displacements, stresses and temperature of one loading, anywhere in the body. */

import { remembered } from '../../../collections/collections.js';
import { emptyShapes, type TriangleShapes, triangleShapesAt } from '../../../fem/bases/triangle.js';
import { shapeAt } from '../../../fem/fourier/family.js';
import { Mapping } from '../../../fem/regions/curved-mesh.js';
import type { ElementPlace } from '../../../fem/regions/nested-space.js';
import {
  BY_R,
  BY_Z,
  MEASURES,
  OVER_R,
  RingKinematics,
  ringStrain,
  ringStress,
  STRAINS,
} from '../../../fem/ring/strain.js';
import { principalStresses, vonMises } from '../../../materials/stress-measures.js';
import type { DiscreteBody } from '../assembly/discrete-body.js';
import { temperatureRow } from '../assembly/loads.js';
import type { Term } from '../assembly/term.js';
import { MOTIONS, type Motion, motionsOf } from '../model/motions.js';

export const QUANTITIES = [
  'ur',
  'uz',
  'ut',
  'sigma_r',
  'sigma_z',
  'sigma_t',
  'tau_rz',
  'tau_rt',
  'tau_zt',
  'temperature',
] as const;
export const WIDTH = QUANTITIES.length;
export const FIRST_STRESS = 3;
export const TEMPERATURE = FIRST_STRESS + STRAINS;
/** Those that go as ut does around the ring. */
const IS_ODD = QUANTITIES.map((name) => ['ut', 'tau_rt', 'tau_zt'].includes(name));

/** Parts of the mesh's size: within this of the axis, u / r is taken as the slope of u. */
const ON_AXIS = 1e-10;

export interface Sample extends TriangleShapes {
  readonly xi: number;
  readonly eta: number;
}

/** The points that divide the reference triangle's sides into `count` parts, by rows of rising η. */
export const latticeOf = remembered((degree: number) =>
  remembered((count: number): Sample[] =>
    Array.from({ length: count + 1 }, (_, j) =>
      Array.from({ length: count + 1 - j }, (_, i) => sampleAt(degree, i / count, j / count)),
    ).flat(),
  ),
);

export function sampleAt(degree: number, xi: number, eta: number, room?: TriangleShapes): Sample {
  const { values, dXi, dEta } = triangleShapesAt(degree, xi, eta, room);
  return { xi, eta, values, dXi, dEta };
}

/** Of six stresses from `first` on. */
export function vonMisesOf(s: ArrayLike<number>, first = FIRST_STRESS): number {
  return vonMises(s[first], s[first + 1], s[first + 3], s[first + 2], s[first + 4], s[first + 5]);
}

export function trescaOf(s: ArrayLike<number>, first = FIRST_STRESS): number {
  const [most, , least] = principalStresses(
    s[first],
    s[first + 1],
    s[first + 3],
    s[first + 2],
    s[first + 4],
    s[first + 5],
  );
  return most - least;
}

export class Field {
  /** Where the last sample lay. */
  readonly place = new Mapping();
  private readonly amplitudes: Float64Array;
  private readonly motions: readonly Motion[][];
  /** For each term, the present element's three displacements and temperature for each function. */
  private readonly coefficients: Float64Array;
  private readonly shapes: TriangleShapes;
  private element = -1;
  private readonly measures = new Float64Array(MEASURES);
  private readonly strain = new Float64Array(STRAINS);
  private readonly stress = new Float64Array(STRAINS);
  private readonly pressuresIn = remembered((element: number) =>
    this.terms.map((term) => this.pressureOf(term, element)),
  );

  constructor(
    readonly model: DiscreteBody,
    readonly terms: readonly Term[],
  ) {
    this.amplitudes = new Float64Array(WIDTH * terms.length);
    this.shapes = emptyShapes(model.space.degree);
    this.motions = terms.map(({ family, drift }) =>
      drift.some((part) => part !== 0) ? motionsOf(model.body, family.n) : [],
    );
    this.coefficients = new Float64Array(4 * model.rule.count * terms.length);
  }

  /** The QUANTITIES of each term in turn. The array is reused. */
  sample(element: number, shapes: Sample): Float64Array {
    if (element !== this.element) this.gather(element);
    this.model.space.map(element, shapes.xi, shapes.eta, this.place);
    for (let term = 0; term < this.terms.length; term++) {
      this.addDisplacements(term, shapes);
      this.addStresses(term, shapes);
    }
    return this.amplitudes;
  }

  at({ element, xi, eta }: ElementPlace): Float64Array {
    return this.sample(element, sampleAt(this.model.space.degree, xi, eta, this.shapes));
  }

  /** Over the elements that share a place. */
  meanAt(places: readonly ElementPlace[]): Float64Array {
    const mean = new Float64Array(this.amplitudes.length);
    for (const place of places) for (const [k, value] of this.at(place).entries()) mean[k] += value / places.length;
    return mean;
  }

  /** The sum of the terms at an angle. */
  around(amplitudes: Float64Array, theta: number, values = new Float64Array(WIDTH)): Float64Array {
    values.fill(0);
    for (let term = 0; term < this.terms.length; term++) {
      const even = shapeAt(this.terms[term].family, false, theta);
      const odd = shapeAt(this.terms[term].family, true, theta);
      for (let k = 0; k < WIDTH; k++) values[k] += (IS_ODD[k] ? odd : even) * amplitudes[WIDTH * term + k];
    }
    return values;
  }

  private gather(element: number): void {
    const { coefficients } = this;
    const functions = this.model.space.functions[element];
    const signs = this.model.space.signs[element];
    let at = 0;
    for (const { displacement, temperature } of this.terms) {
      for (let c = 0; c < 3; c++)
        for (let i = 0; i < functions.length; i++) coefficients[at++] = signs[i] * displacement[3 * functions[i] + c];
      for (let i = 0; i < functions.length; i++)
        coefficients[at++] = temperature ? signs[i] * temperature[functions[i]] : 0;
    }
    this.element = element;
  }

  /** It leaves the term's measures of strain too. */
  private addDisplacements(term: number, { values, dXi, dEta }: Sample): void {
    const { coefficients, amplitudes, measures, model } = this;
    const { x, y, xXi, xEta, yXi, yEta, jacobian } = this.place;
    const count = values.length;
    for (let c = 0; c < 3; c++) {
      let value = 0;
      let byXi = 0;
      let byEta = 0;
      for (let i = 0, at = (4 * term + c) * count; i < count; i++, at++) {
        value += coefficients[at] * values[i];
        byXi += coefficients[at] * dXi[i];
        byEta += coefficients[at] * dEta[i];
      }
      const byR = (yEta * byXi - yXi * byEta) / jacobian;
      measures[3 * c + BY_R] = byR;
      measures[3 * c + BY_Z] = (xXi * byEta - xEta * byXi) / jacobian;
      measures[3 * c + OVER_R] = model.body.plane ? 0 : x > ON_AXIS * model.body.mesh.size ? value / x : byR;
      amplitudes[WIDTH * term + c] = value;
    }
    const motions = this.motions[term];
    for (let k = 0; k < motions.length; k++) {
      const moved = motions[k](x, y);
      const drift = this.terms[term].drift[MOTIONS * model.partOf(this.element) + k];
      for (let c = 0; c < 3; c++) amplitudes[WIDTH * term + c] -= drift * moved[c];
    }
  }

  private addStresses(term: number, shapes: Sample): void {
    const { amplitudes, strain, stress, model, element } = this;
    const { moduli, relief, bulk } = model.lawIn(element);
    const temperature = this.terms[term].isHeated ? this.temperatureOf(term, shapes) : 0;
    ringStrain(this.terms[term].family.n, this.measures, strain);
    ringStress(moduli, strain, stress);
    for (let k = 0; k < STRAINS; k++) amplitudes[WIDTH * term + FIRST_STRESS + k] = stress[k] - relief[k] * temperature;
    amplitudes[WIDTH * term + TEMPERATURE] = temperature;
    if (!bulk) return;
    const parts = this.pressuresIn(element)[term];
    let pressure = 0;
    for (let k = 0; k < parts.length; k++) pressure += parts[k] * shapes.values[model.rule.lower[k]];
    for (let k = 0; k < 3; k++) amplitudes[WIDTH * term + FIRST_STRESS + k] += bulk.direction[k] * pressure;
  }

  private temperatureOf(term: number, { values, xi, eta }: Sample): number {
    const { x, y, xXi, xEta, yXi, yEta } = this.place;
    // Just inside the element, so that a formula which jumps at its edge gives the element's own value.
    const byXi = 1e-8 * (1 / 3 - xi);
    const byEta = 1e-8 * (1 / 3 - eta);
    const region = this.model.space.regionOf(this.element);
    let sum = this.terms[term].riseAt(region, x + xXi * byXi + xEta * byEta, y + yXi * byXi + yEta * byEta);
    for (let i = 0, at = (4 * term + 3) * values.length; i < values.length; i++, at++)
      sum += this.coefficients[at] * values[i];
    return sum;
  }

  /** The projection of m · (ε − α T), as coefficients of the reference shapes. */
  private pressureOf(term: Term, element: number): Float64Array {
    const { model } = this;
    const rule = model.rule.on(element);
    const { direction = this.stress, expansion = 0 } = model.lawIn(element).bulk ?? {};
    const functions = model.space.functions[element];
    const work = new Float64Array(MEASURES);
    new RingKinematics(term.family.n).work(direction, work);
    const row = temperatureRow(model, element, term, new Float64Array(rule.length)).map((rise) => -expansion * rise);
    for (let g = 0; g < rule.gradients; g++) {
      for (let i = 0; i < rule.count; i++) {
        let factor = 0;
        for (let c = 0; c < 3; c++) factor += work[3 * c + g] * term.displacement[3 * functions[i] + c];
        rule.addTo(row, factor, rule.slopes, g * rule.count + i);
      }
    }
    return rule.project(row).map((part, k) => part * model.space.signs[element][rule.lower[k]]);
  }
}
