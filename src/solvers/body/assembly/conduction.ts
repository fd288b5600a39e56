/**
 * Steady conduction in one harmonic: div (k grad T) + source = 0, with the heat h (T_fluid − T) + flux entering at a face.
 * The temperature takes the place of the first displacement in `Equations`.
 */

import { groupBy, remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { coefficient, type Family } from '../../../fem/fourier/family.js';
import type { Trace } from '../../../fem/regions/nested-space.js';
import { addRingStiffness } from '../../../fem/ring/integrals.js';
import { BY_R, BY_Z, MEASURES, OVER_R } from '../../../fem/ring/strain.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import type { EdgeValue, Heating, Spatial } from '../model/model.js';
import type { DiscreteBody } from './discrete-body.js';
import { Equations } from './equations.js';
import { functionsOnAxis, Restraints } from './restraints.js';

/** Gives the temperature of each family of harmonic n, by function. */
export function conductionIn(model: DiscreteBody, heating: Heating, n: number): (family: Family) => Float64Array {
  const { space } = model;
  const restraints = new Restraints();
  const heldTraces = heating.held.flatMap(({ edges }) => model.tracesOn(edges));
  const onAxis = n > 0 ? functionsOnAxis(model) : [];
  restraints.hold([...onAxis, ...heldTraces.flatMap(({ functions }) => [...functions])], [[1, 0, 0]]);
  const equations = new Equations(space, [0], restraints);
  const matrixOf = conductanceOf(model, heating, n);
  const ldlt = equations.size > 0 ? new Ldlt(equations.pattern) : undefined;
  ldlt?.factor(equations.assemble(matrixOf));
  if (ldlt && ldlt.inertia.positive < equations.size) {
    throw new AnalysisFailure(
      'ill-posed',
      'nothing sets the temperature of a part of the body',
      'give each part an EDGETEMP or a FILM',
    );
  }
  return (family) => {
    const temperature = heldTemperature(model, heating.held, family);
    for (const own of onAxis) temperature[3 * own] = 0;
    const heat = heatInput(model, heating, family);
    for (const [element, functions] of space.functions.entries()) {
      if (functions.every((own) => temperature[3 * own] === 0)) continue;
      const matrix = matrixOf(element);
      const count = functions.length;
      for (let i = 0; i < count; i++) {
        for (let j = 0; j < count; j++) heat[3 * functions[i]] -= matrix[i * count + j] * temperature[3 * functions[j]];
      }
    }
    const unknowns = equations.reduce(heat);
    ldlt?.solve(unknowns);
    equations.expand(unknowns, temperature);
    return temperature.filter((_, freedom) => freedom % 3 === 0);
  };
}

function conductanceOf(model: DiscreteBody, { films }: Heating, n: number): (element: number) => Float64Array {
  const { space, body, rule } = model;
  const couplingOf = remembered((region: number) => {
    const [radial, hoop, axial] = body.regions[region].conductivity ?? [0, 0, 0];
    const coupling = new Float64Array(MEASURES ** 2);
    coupling[(MEASURES + 1) * BY_R] = radial;
    coupling[(MEASURES + 1) * BY_Z] = axial;
    coupling[(MEASURES + 1) * OVER_R] = n * n * hoop;
    return coupling;
  });
  const faces = films.flatMap((film) => model.tracesOn(film.edges).map((trace) => ({ trace, film })));
  const facesOf = groupBy(faces, ({ trace }) => trace.element);
  const matrix = new Float64Array(rule.count ** 2);
  return (element) => {
    addRingStiffness(matrix.fill(0), model.integralsOf(element), couplingOf(space.regionOf(element)), [0]);
    for (const { trace, film } of facesOf.get(element) ?? []) {
      const places = trace.functions.map((own) => space.functions[element].indexOf(own));
      for (const { x, y, weight, shapes } of model.pointsOn(trace)) {
        const conductance = weight * film.coefficient(x, y);
        for (let i = 0; i < places.length; i++) {
          for (let j = 0; j < places.length; j++)
            matrix[places[i] * rule.count + places[j]] += conductance * shapes[i] * shapes[j];
        }
      }
    }
    return matrix;
  };
}

/** Values on one edge add up. Where edges meet, the vertex takes their mean. */
function heldTemperature(model: DiscreteBody, held: readonly EdgeValue[], family: Family): Float64Array {
  const { space } = model;
  const temperature = new Float64Array(3 * space.size);
  const counts = new Int32Array(space.size);
  const faces = held.flatMap((value) => model.tracesOn(value.edges).map((trace) => ({ trace, value })));
  for (const same of groupBy(faces, ({ trace }) => trace.functions[1]).values()) {
    const { trace } = same[0];
    const valueAt: Spatial = (r, z) =>
      same.reduce((sum, { value }) => sum + coefficient(value.pattern, family, false) * value.at(r, z), 0);
    for (const [i, part] of space.interpolate(trace, ({ x, y }) => valueAt(x, y)).entries()) {
      const own = trace.functions[i];
      temperature[3 * own] += (part - temperature[3 * own]) / ++counts[own];
    }
  }
  return temperature;
}

function heatInput(model: DiscreteBody, { films, fluxes, sources }: Heating, family: Family): Float64Array {
  const { space } = model;
  const heat = new Float64Array(3 * space.size);
  const addOn = (trace: Trace, factor: number, at: Spatial): void => {
    for (const { x, y, weight, shapes } of model.pointsOn(trace)) {
      const flow = factor * weight * at(x, y);
      for (const [i, own] of trace.functions.entries()) heat[3 * own] += flow * shapes[i];
    }
  };
  const fromFilms = films.map((film): EdgeValue => ({ ...film, at: (r, z) => film.coefficient(r, z) * film.at(r, z) }));
  for (const { edges, at, pattern } of [...fluxes, ...fromFilms]) {
    for (const trace of model.tracesOn(edges)) addOn(trace, coefficient(pattern, family, false), at);
  }
  for (const { regions, at, pattern } of sources) {
    for (const [element, functions] of space.functions.entries()) {
      if (!regions.includes(space.regionOf(element))) continue;
      const rule = model.rule.on(element);
      const row = rule.roots.map((root, q) => root * coefficient(pattern, family, false) * at(rule.r[q], rule.z[q]));
      for (const [i, own] of functions.entries()) heat[3 * own] += rule.against(rule.values, i, row);
    }
  }
  return heat;
}
