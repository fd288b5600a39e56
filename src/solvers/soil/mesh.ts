// The mesh is a grid: sublayers in depth, and columns of ring solids in radius. Both are graded to the footing's edges,
// where the contact stress is singular. A half-space ends in sublayers of complex thickness, which absorb waves without
// reflecting them (Barbosa, Park and Kausel, 2012).

import { Complex } from 'complex.js';
import { type Ramp, ramp } from '../../fem/grading/ramp.js';
import { lameRatio } from '../../materials/elasticity.js';
import type { SoilLayer, SoilProblem } from './model.js';

export interface Sublayer {
  readonly thickness: Complex;
  readonly G: Complex;
  readonly lambda: Complex;
  /** ρω² */
  readonly inertia: number;
}

export interface SoilMesh {
  /** From the surface down to the rigid base. */
  readonly sublayers: readonly Sublayer[];
  /** The radii that bound the columns, from the footing's inner edge to the transmitting boundary. */
  readonly radii: readonly number[];
  /** How many of the columns lie under the footing. */
  readonly covered: number;
}

/** Each element is 3.5 times as long as the one before it. */
const GROWTH = Math.log(3.5);
const EDGE_SIZE = 1 / 200;
const ELEMENTS_PER_WAVELENGTH = 5;
const MOST_ELEMENTS = 120;
/** A disc keeps a hole of this share of its radius, which changes its stiffness by the cube of that share. */
const PINHOLE = 0.01;
/** The depth of a static half-space over the size of its load, for n = 0, 1 and above. More would lose digits. */
const STATIC_DEPTH = [2000, 500, 30];
/** Keeps an undamped stratum off its exact resonances, where a wave number vanishes. */
const LEAST_DAMPING = 1e-10;
const ABSORBING_TURN = new Complex({ abs: 1, arg: -Math.PI / 4 });

export function meshSoil(problem: SoilProblem): SoilMesh {
  const { layers, radius, width, omega, refinement, boundaryRadius } = problem;
  const outer = radius + width / 2;
  const inner = Math.max(radius - width / 2, PINHOLE * outer);
  const shortest = Math.min(...layers.map((layer) => shearWavelength(layer, omega)));
  const smallest = EDGE_SIZE * Math.min(width, hoopLength(problem), 2 * shortest);
  const sublayers = divideGround(problem, smallest);

  const grading = ramp(smallest, GROWTH, shortest / ELEMENTS_PER_WAVELENGTH);
  const half = gradedSizes(0, (outer - inner) / 2, grading, refinement);
  const gap = boundaryRadius - outer;
  const beyond = gap > 1e-3 * smallest ? gradedSizes(0, gap, grading, refinement) : [];
  checkElementCount(2 * half.length + beyond.length, refinement);
  const radii = [inner];
  for (const size of [...half, ...half.toReversed(), ...beyond]) radii.push(radii[radii.length - 1] + size);
  return { sublayers, radii, covered: 2 * half.length };
}

/**
 * A half-space whose waves are longer than its static depth cannot be meshed without losing digits. This is the factor
 * by which its waves must be shortened to bring them within that depth, or 1 if they need not be.
 */
export function wavelengthExcess(problem: SoilProblem): number {
  const wavelength = shearWavelength(problem.layers[problem.layers.length - 1], problem.omega);
  return problem.halfSpace && wavelength < Infinity ? Math.max(1, wavelength / staticDepth(problem)) : 1;
}

/** So deep that a rigid base there is not felt. Layers spread the load: by their depth, or less if they are soft. */
function staticDepth(problem: SoilProblem): number {
  const { layers, radius, width, n } = problem;
  const size = Math.min(radius + width / 2, hoopLength(problem));
  const depth = layers.slice(0, -1).reduce((sum, { thickness }) => sum + thickness, 0);
  const contrast = Math.max(...layers.map(({ G }) => G)) / layers[layers.length - 1].G;
  return depth + STATIC_DEPTH[Math.min(n, 2)] * Math.min(size + depth, size * contrast);
}

/** About half the harmonic's wavelength. Rounded, so that harmonics share their sublayers and so their wave modes. */
function hoopLength({ radius, width, n }: SoilProblem): number {
  return (4 * radius + 2 * width) / 2 ** Math.ceil(Math.log2(n));
}

function shearWavelength({ G, density }: SoilLayer, omega: number): number {
  return (2 * Math.PI * Math.sqrt(G / density)) / omega;
}

function divideGround(problem: SoilProblem, smallest: number): Sublayer[] {
  const { layers, halfSpace, radius, width, omega, refinement } = problem;
  const sublayers: Sublayer[] = [];
  const append = (layer: SoilLayer, sizes: number[], turn = Complex.ONE) => {
    checkElementCount(sublayers.length + sizes.length, refinement);
    const G = new Complex(1, omega > 0 ? 2 * Math.max(layer.damping, LEAST_DAMPING) : 0).mul(layer.G);
    const material = { G, lambda: G.mul(lameRatio(layer.nu)), inertia: layer.density * omega ** 2 };
    for (const size of sizes) sublayers.push({ thickness: turn.mul(size), ...material });
  };
  let depth = 0;
  for (const [i, layer] of layers.entries()) {
    const wavelength = shearWavelength(layer, omega);
    const grading = ramp(smallest, GROWTH, wavelength / ELEMENTS_PER_WAVELENGTH);
    const descendTo = (bottom: number) => {
      append(layer, gradedSizes(depth, bottom, grading, refinement));
      depth = bottom;
    };
    if (!halfSpace || i < layers.length - 1) descendTo(depth + layer.thickness);
    else if (wavelength === Infinity) descendTo(staticDepth(problem));
    else {
      descendTo(depth + wavelength / 2);
      const pressureWavelength = wavelength * Math.sqrt(lameRatio(layer.nu) + 2);
      const absorbing = ramp(wavelength / 8, Math.log(2.5), Infinity);
      const thickness = Math.max(3 * pressureWavelength, radius + width / 2);
      append(layer, gradedSizes(0, thickness, absorbing, refinement), ABSORBING_TURN);
    }
  }
  return sublayers;
}

/** The sizes of the elements between two distances from a ramp's focus, each cut in two `refinement` times. */
function gradedSizes(from: number, to: number, { countWithin, distanceOf }: Ramp, refinement: number): number[] {
  const span = countWithin(to) - countWithin(from);
  checkElementCount(span * 2 ** refinement, refinement);
  const count = Math.max(1, Math.ceil(span - 0.01)) * 2 ** refinement;
  const edge = (i: number) => distanceOf(countWithin(from) + (span * i) / count);
  return Array.from({ length: count }, (_, i) => edge(i + 1) - edge(i));
}

function checkElementCount(count: number, refinement: number): void {
  if (count <= MOST_ELEMENTS) return;
  throw new RangeError(
    `the soil needs more than ${MOST_ELEMENTS} elements in its depth or across the footing: ` +
      `lower the frequency${refinement > 0 ? ' or the refinement' : ''}, or use fewer or thinner layers`,
  );
}
