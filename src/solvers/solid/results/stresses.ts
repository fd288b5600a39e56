import { largestMagnitude } from '../../../numerics/dense/matrix.js';
import { ElementLaw } from '../element/law.js';
import { ElementLibrary } from '../element/library.js';
import { boundingBox, breadth, centre } from '../model/geometry.js';
import { R, RZ, T, Z } from '../model/material.js';
import { Shape } from '../model/model.js';
import { precision, ROUNDING, type SolidSolution } from './solution.js';

/** Symmetric tensors at a list of places, as four arrays in the order R, Z, RZ, T, with each place's round-off. */
export interface TensorField {
  readonly components: readonly Float64Array[];
  readonly noise: Float64Array;
}

export interface ElementStates {
  /** The solid elements, and where each one's state is reported. */
  readonly elements: Int32Array;
  readonly position: readonly [Float64Array, Float64Array];
  readonly stress: TensorField;
  /** The total strain, thermal part included. */
  readonly strain: TensorField;
  /** ½ σ · (ε − ε_thermal), per unit volume. */
  readonly energy: Float64Array;
  readonly energyNoise: Float64Array;
}

export function createTensorField(count: number): TensorField {
  return { components: [R, Z, RZ, T].map(() => new Float64Array(count)), noise: new Float64Array(count) };
}

export function findElementStates(solution: SolidSolution): ElementStates {
  const { model, u, reach } = solution;
  const { position } = model.nodes;
  const elements = model.elements.material.map((_, e) => e).filter((e) => model.elements.shape[e] !== Shape.shell);
  const [stress, strain] = [createTensorField(elements.length), createTensorField(elements.length)];
  const [energy, softness] = [new Float64Array(elements.length), new Float64Array(elements.length)];
  const library = new ElementLibrary(model);
  const { law } = library;
  const unreduced = new ElementLaw(model, false);
  const [sigma, epsilon] = [new Float64Array(4), new Float64Array(4)];
  let softest = Infinity;
  elements.forEach((e, row) => {
    library.meanStrain(e, u, epsilon);
    for (let i = 0; i < 4; i++) {
      sigma[i] = -law.beta[i] * law.rise;
      for (let j = 0; j < 4; j++) sigma[i] += law.C[4 * i + j] * epsilon[j];
    }
    if (model.analysis === 'plane-stress') epsilon[T] = thicknessStrain(unreduced, e, epsilon);
    for (let i = 0; i < 4; i++) {
      stress.components[i][row] = sigma[i];
      strain.components[i][row] = epsilon[i];
    }
    strain.noise[row] = (ROUNDING * reach) / breadth(position, model.elements, e);
    stress.noise[row] = largestMagnitude(law.C) * strain.noise[row];
    softness[row] = 1 / law.moduli.g13;
    softest = Math.min(softest, law.moduli.g13);
    energy[row] = complementaryEnergy(law, sigma);
  });

  // Beyond its own round-off, each element feels the smooth error that is left in the whole solution.
  const smoothStrain = reach / boundingBox(model.nodes).size;
  addSharedNoise(strain, precision(solution), smoothStrain);
  addSharedNoise(stress, precision(solution), smoothStrain * softest);
  const energyNoise = stress.noise.map(
    (noise, row) => 4 * noise * (Math.sqrt(2 * energy[row] * softness[row]) + noise * softness[row]),
  );
  const centres = (i: number): Float64Array =>
    Float64Array.from(elements, (e) => centre(position, model.elements, e, i));
  return { elements, position: [centres(0), centres(1)], stress, strain, energy, energyNoise };
}

function addSharedNoise({ components, noise }: TensorField, share: number, leastScale: number): void {
  const shared = share * Math.max(leastScale, ...components.map(largestMagnitude));
  for (let row = 0; row < noise.length; row++) noise[row] += shared;
}

/** The out-of-plane strain that leaves no stress on that axis; zero if the moduli were given already reduced. */
function thicknessStrain(law: ElementLaw, element: number, epsilon: Float64Array): number {
  law.select(element);
  if (law.moduli.c22 === 0) return 0;
  let stress = law.beta[T] * law.rise;
  for (let j = 0; j < T; j++) stress -= law.C[4 * T + j] * epsilon[j];
  return stress / law.moduli.c22;
}

const matrix = new Float64Array(16);
const vector = new Float64Array(4);

/** ½ σᵀ C⁻¹ σ by elimination, which sums squares and passes over an axis that has no stiffness. */
function complementaryEnergy({ C }: ElementLaw, sigma: Float64Array): number {
  matrix.set(C);
  vector.set(sigma);
  let energy = 0;
  for (let k = 0; k < 4 && matrix[5 * k] > 0; k++) {
    energy += (vector[k] * (vector[k] / matrix[5 * k])) / 2;
    for (let i = k + 1; i < 4; i++) {
      const factor = matrix[4 * i + k] / matrix[5 * k];
      vector[i] -= factor * vector[k];
      for (let j = k + 1; j < 4; j++) matrix[4 * i + j] -= factor * matrix[4 * k + j];
    }
  }
  return energy;
}
