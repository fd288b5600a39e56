/**
 * The scheme of Grigorenko, Pankrat'ev and Yaremchenko (2017), for a shear-deformable plate of one thickness. Along η,
 * w, ψx and ψy are cubic splines, and equilibrium holds at two Gauss points in every second span. That leaves ordinary
 * differential equations in ξ, solved here by polynomials. swept-splines.ts sweeps them, as the paper does.
 */

import { BSplines } from '../../../fem/bases/b-spline.js';
import type { Basis } from '../../../fem/bases/basis.js';
import { LegendreBasis } from '../../../fem/bases/polynomials.js';
import { type Matrix, zeros } from '../../../numerics/dense/matrix.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { spaced } from '../../../numerics/spacing.js';
import { type Plate, pressureAt } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';
import { amplitudesOf, linkOf, substitute } from './links.js';
import { conditionsOf, type Equations, equilibriumOf, reduced } from './strong-form.js';

const TERMS = 22;
/** The unknowns of one spline along η, and the equations of one line of constant η. */
const BLOCK = 3 * TERMS;

/** Equations, and the ξ at which they hold. */
type Demand = readonly [equations: Equations, xi: number];

export function splinesOf(pairs: number): BSplines {
  return new BSplines(3, spaced(0, 1, 2 * pairs - 1));
}

/** The two values of η of one pair. They lie on the splines 2k to 2k + 3. */
export function pairOf({ nodes }: BSplines, k: number): number[] {
  return gaussPoints(2).map((s) => nodes[2 * k] + s * nodes[1]);
}

export function derivativesAt(basis: Basis, s: number): Float64Array[] {
  return [0, 1, 2].map((order) => basis.at(s, order));
}

function gaussPoints(count: number): number[] {
  return gaussPointsOn(0, 1, count).map(({ x }) => x);
}

/** w at some places. */
export function collocatedDeflections(plate: Plate, places: readonly Pair[], pairs: number): number[] {
  const [splines, polynomials] = [splinesOf(pairs), new LegendreBasis(TERMS - 1)];
  const equilibrium = equilibriumOf(plate);
  const inner = gaussPoints(TERMS - 2).map((xi): Demand => [equilibrium, xi]);
  const demands: Demand[] = [...inner, [conditionsOf(plate, 3), 0], [conditionsOf(plate, 1), 1]];
  const along = new Map(
    [...gaussPoints(TERMS), ...demands.map(([, xi]) => xi)].map((xi) => [xi, derivativesAt(polynomials, xi)]),
  );

  /** One matrix for each of the four splines that some lines lie on. */
  const blocksOn = (etas: readonly number[], demanded: readonly Demand[]): Matrix[] => {
    const blocks = [0, 1, 2, 3].map(() => zeros(etas.length * BLOCK, BLOCK));
    for (const [line, eta] of etas.entries()) {
      const across = derivativesAt(splines, eta);
      for (const [i, [equations, xi]] of demanded.entries()) {
        const factors = reduced(equations, plate.shape.frameAt(xi, eta), across);
        for (let b = 0; b < 4; b++) writeRows(blocks[b], line * BLOCK + 3 * i, factors[b], along.get(xi) ?? []);
      }
    }
    return blocks;
  };
  /** An edge gives its own spline in terms of the next one in. */
  const edgeLink = (side: number, eta: number): Matrix => {
    const conditions = conditionsOf(plate, side);
    const onEdge = gaussPoints(TERMS).map((xi): Demand => [conditions, xi]);
    const blocks = blocksOn([eta], onEdge);
    return linkOf([blocks[eta ? 3 : 0]], blocks[eta ? 2 : 1], []);
  };

  // Each pair leaves its middle two splines in terms of the next.
  const [links, last] = [[edgeLink(0, 0)], edgeLink(2, 1)];
  for (let k = 0; k < pairs; k++) {
    const etas = pairOf(splines, k);
    const [behind, first, second, ahead] = blocksOn(etas, demands);
    const loads = new Float64Array(2 * BLOCK);
    for (const [line, eta] of etas.entries()) {
      for (const [i, [, xi]] of inner.entries()) loads[line * BLOCK + 3 * i] = -pressureAt(plate, [xi, eta]);
    }
    substitute(behind, links[k], first, loads);
    if (k === pairs - 1) {
      substitute(ahead, last, second, loads);
      ahead.data.fill(0);
    }
    links.push(linkOf([first, second], ahead, loads));
  }
  const solution = amplitudesOf(links, last);
  return places.map(([xi, eta]) => {
    const [u, first] = [polynomials.at(xi), splines.firstOn(splines.spanOf(eta))];
    const line = (b: number): number =>
      u.reduce((sum, value, a) => sum + value * solution[(first + b) * BLOCK + 3 * a], 0);
    return splines.at(eta).reduce((sum, value, b) => sum + value * line(b), 0);
  });
}

function writeRows({ data }: Matrix, row: number, factors: Float64Array, [u, du, ddu]: readonly Float64Array[]): void {
  for (let e = 0; e < 9; e++) {
    const start = (row + Math.floor(e / 3)) * BLOCK + (e % 3);
    for (let a = 0; a < TERMS; a++) {
      data[start + 3 * a] = factors[e] * u[a] + factors[9 + e] * du[a] + factors[18 + e] * ddu[a];
    }
  }
}
