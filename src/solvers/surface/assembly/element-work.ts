import type { ReferenceCell } from '../../../fem/cells/cell.js';
import { byCell, nodesOf } from '../../../fem/cells/connectivity.js';
import { bendingStiffness } from '../../../materials/wall.js';
import { vecAt } from '../../../numerics/space-vectors.js';
import { dot } from '../../../numerics/vectors.js';
import type { Element } from '../elements/element.js';
import { formulationOf } from '../elements/library.js';
import { DRILL, SHEAR, Shape } from '../elements/shape.js';
import type { Shell } from '../model/shell.js';
import { applyLaws, condenseBubbles } from './bubbles.js';
import { type Configuration, ElementConfiguration } from './configuration.js';
import { addPairs, multiply, multiplyTransposed, symmetricProduct, turnMatrix } from './dense.js';
import { NO_ROTATION } from './rotation.js';

/** In a thin shell, shear is made this much stiffer than the bending of one element. */
const THIN = 1e4;

/** The work that serves an element. */
export type WorkOf = (element: number) => ElementWork;

export function worksOf(shell: Shell): WorkOf {
  return byCell(shell.mesh, (cell) => new ElementWork(shell, cell));
}

/** The integrals over one element, in its nodes' displacements and directors. One instance serves every like element. */
export class ElementWork {
  readonly shape: Shape;
  readonly configuration: ElementConfiguration;
  readonly size: number;
  nodes: Int32Array = new Int32Array(0);
  readonly K: Float64Array;
  readonly forces: Float64Array;
  readonly measures: Float64Array;
  /** For each Gauss point, its resultants times its area. */
  readonly stresses: Float64Array;
  readonly element: Element;
  private readonly laws: Float64Array;
  readonly strains: Float64Array;
  private readonly current: Float64Array;
  private readonly gradient: Float64Array;
  private hasGradient = false;
  private firstSlot = 0;
  private readonly conjugates: Float64Array;
  private readonly B: Float64Array;
  private readonly CB: Float64Array;
  private readonly pairs: Float64Array;
  private readonly slope = new Float64Array(9);

  constructor(
    private readonly shell: Shell,
    cell: ReferenceCell,
  ) {
    this.element = formulationOf(shell, cell);
    this.shape = new Shape(shell.mesh, this.element, shell.shearFactor);
    const { rest, measures, strains, rule } = this.shape;
    const [size, rows] = [rest.length, rule.length * strains];
    this.configuration = new ElementConfiguration(rest, this.element.drills ?? false);
    this.size = size;
    this.K = new Float64Array(size * size);
    this.pairs = new Float64Array((size * size) / 9);
    this.laws = new Float64Array(rows * strains);
    this.gradient = new Float64Array(measures * size);
    [this.forces, this.current] = [new Float64Array(size), new Float64Array(size)];
    [this.measures, this.conjugates] = [new Float64Array(measures), new Float64Array(measures)];
    [this.strains, this.stresses] = [new Float64Array(rows), new Float64Array(rows)];
    [this.B, this.CB] = [new Float64Array(rows * size), new Float64Array(rows * size)];
    if (!this.element.products) for (let k = 0; k < size; k++) this.gradient[k * (size + 1)] = 1;
  }

  /** Takes the element's geometry alone. */
  visit(element: number, configuration: Configuration): void {
    this.nodes = nodesOf(this.shell.mesh, element);
    this.firstSlot = this.shell.mesh.starts[element];
    this.shape.moveTo(element);
    this.configuration.take(configuration, this.nodes);
  }

  /** @returns true if the element is a copy of the last one */
  form(element: number, configuration: Configuration): boolean {
    const { shape, current } = this;
    const { motion } = this.configuration;
    const large = Number(configuration.large !== undefined);
    this.visit(element, configuration);
    const isCopy = shape.isFormed;
    if (!isCopy) {
      shape.map.fill(0);
      for (const bubble of shape.bubbles) bubble.fill(0);
      this.element.form(shape);
      for (let p = 0; p < shape.rule.length; p++) this.setLaw(p);
      condenseBubbles(shape, this.laws, this.stresses);
      shape.isFormed = true;
    }
    for (let k = 0; k < this.size; k++) current[k] = shape.rest[k] + large * motion[k];
    this.hasGradient = false;
    return isCopy;
  }

  /** Forms the element, and finds its stresses in a configuration. */
  strain(element: number, configuration: Configuration): void {
    const { products } = this.element;
    const { motion } = this.configuration;
    this.form(element, configuration);
    if (products)
      products.addValues(this.shape.rest, motion, 1, Number(configuration.large !== undefined), this.measures.fill(0));
    else this.measures.set(motion);
    this.findStresses();
    if (configuration.temperatures) this.relieve(configuration.temperatures);
  }

  /** Takes from the stresses what these temperatures relieve. */
  relieve(temperatures: Float64Array): void {
    const { rule, weights, walls, strains } = this.shape;
    for (let p = 0; p < rule.length; p++) {
      const { N } = rule[p];
      let rise = 0;
      let difference = 0;
      for (let a = 0, at = 2 * this.firstSlot; a < N.length; a++, at += 2) {
        rise += N[a] * temperatures[at];
        difference += N[a] * temperatures[at + 1];
      }
      for (let i = 0; i < 6; i++)
        this.stresses[p * strains + i] -= weights[p] * (rise * walls[p].rise[i] + difference * walls[p].difference[i]);
    }
  }

  /** Adds the nodal forces and moments with which temperatures load the element that has been formed. */
  addThermalLoads(temperatures: Float64Array, nodal: Float64Array): void {
    this.stresses.fill(0);
    this.relieve(temperatures);
    this.addToNodes(this.findForces(), -1, nodal);
  }

  /** Adds a multiple of some forces on the displacements and directors to the nodes' forces and moments. Spoils them. */
  addToNodes(forces: Float64Array, times: number, nodal: Float64Array): void {
    this.configuration.turnForces(forces);
    for (let i = 0; i < this.size; i++) nodal[6 * this.nodes[Math.floor(i / 6)] + (i % 6)] += times * forces[i];
  }

  /** From `measures`. */
  findStresses(): void {
    const { map, measures: width, strains: count } = this.shape;
    const { laws, strains, stresses, measures } = this;
    for (let row = 0, at = 0; row < strains.length; row++) {
      let sum = 0;
      for (let k = 0; k < width; k++) sum += map[at++] * measures[k];
      strains[row] = sum;
    }
    applyLaws(laws, count, strains, stresses);
  }

  /** Of the strains and stresses last found. */
  twiceEnergy(): number {
    return dot(this.strains, this.stresses);
  }

  /** From `stresses`. */
  findForces(out: Float64Array = this.forces): Float64Array {
    multiplyTransposed(this.shape.map, this.stresses, this.conjugates);
    multiplyTransposed(this.gradientNow(), this.conjugates, out);
    return out;
  }

  /** Makes the nodes' rotations the variables of the next stiffness, and gives the rows that it will be made from. */
  gradientByRotations(): Float64Array {
    const rows = this.element.products ? this.gradientNow() : this.shape.map;
    this.configuration.turnForces(rows);
    this.shape.isFormed &&= rows !== this.shape.map;
    return rows;
  }

  setElasticStiffness(): void {
    const { map, measures, strains, rule } = this.shape;
    const { CB, size } = this;
    const B = this.element.products ? this.B : map;
    for (let p = 0, row = 0; p < rule.length; p++, row += strains) {
      if (B !== map) multiply(map, row * measures, strains, measures, this.gradientNow(), 0, B, row * size, size);
      multiply(this.laws, row * strains, strains, strains, B, row * size, CB, row * size, size);
    }
    symmetricProduct(B, CB, size, this.K);
  }

  /** Adds the stiffness that the stresses give. `findForces` must have seen them. */
  addStressStiffness(): void {
    const { pairs, stresses } = this;
    const { frames, strains } = this.shape;
    pairs.fill(0);
    this.element.products?.addCurvature(this.conjugates, pairs);
    // An element for small motions has only that of its membrane forces.
    for (let p = 0; p < frames.length && !this.element.products; p++) {
      const { inverse: G, shapes } = frames[p];
      const slope = (a: number, axis: number): number => G[2 * axis] * shapes.dXi[a] + G[2 * axis + 1] * shapes.dEta[a];
      const [ns, nt, nst] = stresses.subarray(p * strains);
      for (let a = 0; a < 4; a++) {
        const [s, t] = [ns * slope(a, 0) + nst * slope(a, 1), nst * slope(a, 0) + nt * slope(a, 1)];
        for (let b = 0; b < 4; b++) pairs[16 * a + 2 * b] += s * slope(b, 0) + t * slope(b, 1);
      }
    }
    addPairs(pairs, this.K, this.size);
  }

  setMass(): void {
    const { rule, weights, walls } = this.shape;
    const { pairs } = this;
    const rotary = Number(this.shell.shearFactor !== undefined);
    pairs.fill(0);
    for (let p = 0; p < rule.length; p++) {
      const { N } = rule[p];
      const { mass } = walls[p];
      for (let a = 0, width = 2 * N.length; a < N.length; a++) {
        for (let b = 0, at = 2 * a * width; b < N.length; b++, at += 2) {
          const share = weights[p] * N[a] * (this.shell.lumpedMass ? Number(a === b) : N[b]);
          pairs[at] += share * mass[0];
          pairs[at + 1] += share * rotary * mass[1];
          pairs[at + width] += share * rotary * mass[1];
          pairs[at + width + 1] += share * rotary * mass[2];
        }
      }
    }
    addPairs(pairs, this.K.fill(0), this.size);
    // The wall's inertia is that of its director, which a rotation about the normal does not move.
    for (let a = 0; this.element.drills && a < this.nodes.length; a++) {
      NO_ROTATION.slope(vecAt(this.shape.rest, 2 * a + 1), this.slope, 0);
      turnMatrix(this.slope, 0, this.K, this.size, 6 * a + 3);
    }
  }

  private gradientNow(): Float64Array {
    if (!this.hasGradient) this.element.products?.gradient(this.current, this.gradient);
    this.hasGradient = true;
    return this.gradient;
  }

  private setLaw(point: number): void {
    const { strains: n, weights, walls, shearFactor, shearScale, area } = this.shape;
    const { laws } = this;
    const [wall, weight, first] = [walls[point], weights[point], point * n * n];
    for (let i = 0; i < 6; i++)
      for (let j = 0; j < 6; j++) laws[first + i * n + j] = weight * wall.stiffness[6 * i + j];
    const factor = shearFactor ?? Math.max(1, (THIN * bendingStiffness(wall, 0)) / (area * wall.shear[0]));
    const [shear, at] = [weight * factor * shearScale, first + SHEAR * (n + 1)];
    laws[at] = shear * wall.shear[0];
    laws[at + 1] = laws[at + n] = shear * wall.crossShear;
    laws[at + n + 1] = shear * wall.shear[1];
    if (n > DRILL) laws[first + DRILL * (n + 1)] = weight * wall.stiffness[14];
  }
}
