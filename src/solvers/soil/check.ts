import type { SoilProblem } from './model.js';

/** Lengths further apart than this lose their digits in the wave modes. */
const WIDEST_RATIO = 1e4;

/** Throws a RangeError for a problem that has no meaning or is out of the method's reach. */
export function checkProblem(problem: SoilProblem): void {
  const { layers, halfSpace, radius, width, n, omega, refinement, boundaryRadius } = problem;
  const slack = 1 + 1e-9;
  demand(isPositive(radius) && isPositive(width), "the footing's radius and width must be positive");
  demand(width <= 2 * radius * slack, "the footing's width must not exceed twice its radius");
  demand(radius <= WIDEST_RATIO * width, `the footing's radius must not exceed ${WIDEST_RATIO} times its width`);
  demand(Number.isInteger(n) && n >= 0 && n <= 1000, 'the harmonic must be a whole number from 0 to 1000');
  demand(omega === 0 || isPositive(omega), 'the frequency must be zero or positive');
  demand([0, 1, 2].includes(refinement), 'the refinement must be 0, 1 or 2');
  const reach = boundaryRadius / (radius + width / 2);
  demand(reach * slack >= 1 && reach <= 100, "the boundary must lie at 1 to 100 times the footing's outer radius");
  demand(layers.length > 0, 'the ground needs at least one layer');
  for (const [i, { thickness, G, nu, density, damping }] of layers.entries()) {
    const of = `of soil layer ${i + 1} must`;
    const endless = halfSpace && i === layers.length - 1;
    const sized = thickness * WIDEST_RATIO >= width && thickness <= WIDEST_RATIO * width;
    demand(endless || sized, `the thickness ${of} lie within a factor of ${WIDEST_RATIO} of the footing's width`);
    demand(isPositive(G), `the shear modulus ${of} be positive`);
    const decades = Math.abs(Math.log10(G / layers[0].G));
    demand(decades <= 6, `the shear modulus ${of} lie within a factor of 1e6 of the first`);
    demand(nu >= 0 && nu <= 0.499, `Poisson's ratio ${of} be from 0 to 0.499`);
    demand(density === 0 || isPositive(density), `the density ${of} be zero or positive`);
    demand(damping >= 0 && damping <= 0.5, `the damping ratio ${of} be from 0 to 0.5`);
  }
}

function isPositive(value: number): boolean {
  return value > 0 && Number.isFinite(value);
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new RangeError(message);
}
