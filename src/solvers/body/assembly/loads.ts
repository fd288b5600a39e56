/** The forces of a load case on the freedoms of one family. */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { coefficient, type Family } from '../../../fem/fourier/family.js';
import { MEASURES, RingKinematics, UT } from '../../../fem/ring/strain.js';
import type { ElementRule } from '../element/rule.js';
import { type EdgeLoad, heatValuesOf, type LoadCase, tractionOf, type Vector } from '../model/model.js';
import { inner, MOTIONS, type Motion, motionsOf } from '../model/motions.js';
import type { DiscreteBody } from './discrete-body.js';
import type { Term } from './term.js';

function factorsOf({ pattern, pressure, traction = [] }: EdgeLoad, family: Family): number[] {
  const even = pressure || traction[0] || traction[1] ? coefficient(pattern, family, false) : 0;
  return [even, even, traction[UT] ? coefficient(pattern, family, true) : 0];
}

/** The body force on a unit of mass, if this family has any. */
function accelerationOf({ gravity, spinSquared }: LoadCase, isPlane: boolean, { n, sine }: Family): Motion | undefined {
  if (n === 1 && !sine && !isPlane && gravity.x !== 0) return () => [gravity.x, 0, -gravity.x];
  if (n > 0 || (gravity.z === 0 && spinSquared === 0 && !(isPlane && gravity.x !== 0))) return undefined;
  return isPlane
    ? (r, z) => [gravity.x + spinSquared * r, gravity.z + spinSquared * z, 0]
    : (r) => [spinSquared * r, gravity.z, 0];
}

export function excites(loadCase: LoadCase, isPlane: boolean, family: Family): boolean {
  const { edgeLoads, rises, heating } = loadCase;
  return (
    accelerationOf(loadCase, isPlane, family) !== undefined ||
    edgeLoads.some((load) => factorsOf(load, family).some((factor) => factor !== 0)) ||
    [...rises, ...heatValuesOf(heating)].some(({ pattern }) => coefficient(pattern, family, false) !== 0)
  );
}

/** The term's temperature from conduction must be known. */
export function addLoads(model: DiscreteBody, loadCase: LoadCase, term: Term): void {
  const { family } = term;
  for (const rise of loadCase.rises) {
    const factor = coefficient(rise.pattern, family, false);
    if (factor !== 0) term.rises.push({ rise, factor });
  }
  for (const load of loadCase.edgeLoads) {
    const factors = factorsOf(load, family);
    if (factors.some((factor) => factor !== 0)) term.edgeLoads.push({ load, factors });
  }
  addEdgeLoads(model, term);
  const acceleration = accelerationOf(loadCase, model.body.plane !== undefined, family);
  const addHeat = thermalLoader(model, term);
  for (const element of model.space.elements.keys()) {
    const { density } = model.lawIn(element);
    if (acceleration && density !== 0)
      addBodyForce(model, element, (r, z) => acceleration(r, z).map((part) => density * part), term);
    if (term.isHeated) addHeat(element);
  }
  if (!term.load.every(Number.isFinite))
    throw new AnalysisFailure('bad-formula', 'a load has no finite value somewhere in the body');
}

function addWork(term: Term, motions: readonly Motion[], part: number, r: number, z: number, force: Vector): void {
  for (const [k, motion] of motions.entries()) {
    const moved = motion(r, z);
    term.work[MOTIONS * part + k] += inner(force, moved);
    term.grossWork[MOTIONS * part + k] += Math.sqrt(inner(force, force) * inner(moved, moved));
  }
}

function addEdgeLoads(model: DiscreteBody, term: Term): void {
  const motions = motionsOf(model.body, term.family.n);
  for (const { load, factors } of term.edgeLoads) {
    for (const trace of model.tracesOn(load.edges)) {
      for (const { x, y, nx, ny, weight, shapes } of model.pointsOn(trace)) {
        const force = tractionOf(load, x, y, nx, ny).map((part, c) => weight * factors[c] * part);
        addWork(term, motions, model.partOf(trace.element), x, y, force);
        for (let i = 0; i < shapes.length; i++) {
          for (let c = 0; c < 3; c++) term.load[3 * trace.functions[i] + c] += shapes[i] * force[c];
        }
      }
    }
  }
}

/** @param intensity for a unit of volume */
export function addBodyForce(model: DiscreteBody, element: number, intensity: Motion, term: Term): void {
  const rule = model.rule.on(element);
  const motions = motionsOf(model.body, term.family.n);
  const functions = model.space.functions[element];
  for (let q = 0; q < rule.length; q++) {
    const root = rule.roots[q];
    const force = intensity(rule.r[q], rule.z[q]).map((part) => root * root * part);
    addWork(term, motions, model.partOf(element), rule.r[q], rule.z[q], force);
    for (let i = 0; i < rule.count; i++) {
      const shape = rule.values[i * rule.length + q] / root;
      for (let c = 0; c < 3; c++) term.load[3 * functions[i] + c] += shape * force[c];
    }
  }
}

/** The temperature as a row of the element's rule. */
export function temperatureRow(model: DiscreteBody, element: number, term: Term, row: Float64Array): Float64Array {
  const rule = model.rule.on(element);
  const region = model.space.regionOf(element);
  const functions = model.space.functions[element];
  for (let q = 0; q < rule.length; q++) row[q] = rule.roots[q] * term.riseAt(region, rule.r[q], rule.z[q]);
  if (term.temperature)
    for (let i = 0; i < rule.count; i++) rule.addTo(row, term.temperature[functions[i]], rule.values, i);
  return row;
}

function thermalLoader(model: DiscreteBody, term: Term): (element: number) => void {
  const kinematics = new RingKinematics(term.family.n);
  const workOf = remembered((stress: Float64Array) => {
    const work = new Float64Array(MEASURES);
    kinematics.work(stress, work);
    return work;
  });
  const row = new Float64Array(model.rule.length);
  return (element) => {
    const { relief, bulk } = model.lawIn(element);
    const rule = model.rule.on(element);
    const functions = model.space.functions[element];
    addStress(rule, temperatureRow(model, element, term, row), workOf(relief), functions, term.load);
    if (!bulk) return;
    const projected = rule.project(row);
    row.fill(0);
    for (const [k, i] of rule.lower.entries()) rule.addTo(row, bulk.expansion * projected[k], rule.values, i);
    addStress(rule, row, workOf(bulk.direction), functions, term.load);
  };
}

/** Of a stress that is one direction, with this work on the measures, times a row. */
function addStress(
  rule: ElementRule,
  row: Float64Array,
  work: Float64Array,
  functions: Int32Array,
  load: Float64Array,
): void {
  for (let g = 0; g < rule.gradients; g++) {
    for (let i = 0; i < rule.count; i++) {
      const integral = rule.against(rule.slopes, g * rule.count + i, row);
      for (let c = 0; c < 3; c++) load[3 * functions[i] + c] += work[3 * c + g] * integral;
    }
  }
}
