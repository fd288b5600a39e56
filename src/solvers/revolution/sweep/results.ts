/** From the states of a sweep to the quantities that are reported. */

import type { Family } from '../../../fem/fourier/family.js';
import { at, type LineSolution, type Matrix, tabulate } from '../../../numerics/bvp/index.js';
import { product } from '../../../numerics/dense/matrix.js';
import { legendreSlopes, legendreValues } from '../../../numerics/legendre.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Point, Ring } from '../model/structure.js';
import { Q, QUANTITIES } from '../results/quantities.js';
import type { ResultField } from '../results/recovery.js';
import { pointForces, ringResistance, ringRise, ringStresses } from './attachments.js';
import { type Span, withinSpan } from './course.js';
import type { Harmonic } from './harmonic.js';
import { framesOf } from './junction.js';
import { type Applied, rigidPart } from './spread-load.js';

/** The forces from outside the walls in one family, per radian. */
export interface SweptForces {
  readonly family: Family;
  readonly reactions: ReadonlyMap<Point, readonly number[]>;
  /** The forces in each ring. */
  readonly rings: ReadonlyMap<Ring, readonly number[]>;
  /** These two are empty above harmonic 1. */
  readonly loads: readonly Applied[];
  readonly beds: readonly Applied[];
}

interface NodeValues {
  readonly point: CurvePoint;
  /** The area per radian that it stands for. */
  readonly area: number;
  readonly values: Float64Array;
}

type States = LineSolution['states'];

export function resultsOf(
  harmonic: Harmonic,
  states: States,
  column: number,
): { part: SweptForces; fields: ResultField[] } {
  const { grid, spans, loadings, applied, motions, n } = harmonic;
  const { family } = loadings[column];
  const samples = spans.map((span, index) => nodeValuesOf(harmonic, span, states[index].slice(1, -1), column));
  if (motions.length > 0) centre(harmonic, samples.flat());
  const series: Float64Array[] = [];
  for (const [index, span] of spans.entries()) {
    if (harmonic.m === 4) addHoopShear(span, samples[index], n);
    series[span.cell.index] = seriesOf(span, samples[index]);
  }
  const beds = spans.flatMap((span, index) => (n > 1 ? [] : bedForces(harmonic, span, samples[index])));
  const part = { family, ...pointResults(harmonic, states, column), loads: applied[column], beds };
  return { part, fields: [{ family, grid, coefficients: [], series }] };
}

function nodeValuesOf(harmonic: Harmonic, span: Span, states: readonly Matrix[], column: number): NodeValues[] {
  const { m, n } = harmonic;
  return states.map((state, node) => {
    const { point, strains, stresses } = harmonic.equationsOf(span.segment).moveTo(span.nodes[node].s);
    const { r, tr, tz } = point;
    const place = { segment: span.segment, s: withinSpan(span, span.nodes[node].s) };
    const temperatures = harmonic.loadings[column].temperatures(place);
    const Y = tabulate(2 * m + 2, 1, (i) => (i < 2 * m ? at(state, i, column) : temperatures[i - 2 * m]));
    const [us, un, ut, rotation] = Y.data;
    const values = new Float64Array(QUANTITIES.length);
    values.set([tr * us + tz * un, tz * us - tr * un, ut, un, rotation]);
    values.set(product(stresses, Y).data, Q.ns);
    values.set(product(strains, Y).data.subarray(0, 6), Q.es);
    values.set(temperatures, Q.rise);
    // In thin-shell theory the force on un is Kirchhoff's, which holds the change of the twisting moment too.
    if (m === 4) values[Q.qs] = (Y.data[m + 1] - n * values[Q.mst]) / r;
    return { point, area: (r * span.cell.length * span.rule.weights[node]) / 2, values };
  });
}

/** Leaves the displacements with a mean of zero in each free motion. */
function centre({ grid, motions }: Harmonic, samples: readonly NodeValues[]): void {
  const weighted = samples.map(({ point, area, values }) => {
    return { position: point, values: [Q.ur, Q.uz, Q.ut].map((quantity) => area * values[quantity]) };
  });
  const mean = rigidPart(grid, motions, weighted);
  for (const { point, values } of samples) {
    const [ur, uz, ut, rotation] = mean(point);
    for (const [i, shift] of [ur, uz, ut, point.tz * ur - point.tr * uz, rotation].entries()) values[i] -= shift;
  }
}

/** Without a shear strain, qt is the force that balances the moments. */
function addHoopShear(span: Span, samples: readonly NodeValues[], n: number): void {
  const count = samples.length;
  const twist = seriesOf(span, samples).subarray(Q.mst * count, (Q.mst + 1) * count);
  for (const [node, { point, values }] of samples.entries()) {
    const slope = legendreSlopes(count - 1, span.rule.points[node]).reduce((sum, P, k) => sum + P * twist[k], 0);
    values[Q.qt] = (2 * slope) / span.cell.length + (2 * point.tr * values[Q.mst] - n * values[Q.mt]) / point.r;
  }
}

/** By quantity, the Legendre coefficients of the polynomial through the samples. */
function seriesOf({ rule: { points, weights } }: Span, samples: readonly NodeValues[]): Float64Array {
  const count = samples.length;
  const P = Array.from(points, (xi) => legendreValues(count - 1, xi));
  const norms = P[0].map((_, k) => weights.reduce((sum, weight, node) => sum + weight * P[node][k] ** 2, 0));
  const values = tabulate(QUANTITIES.length, count, (quantity, node) => samples[node].values[quantity]);
  const transform = tabulate(count, count, (node, k) => (weights[node] * P[node][k]) / norms[k]);
  return product(values, transform).data;
}

function bedForces({ grid }: Harmonic, { segment }: Span, samples: readonly NodeValues[]): Applied[] {
  return grid.shell.beds.flatMap(({ segment: own, normal, tangential }) =>
    (own === segment ? samples : []).map(({ point, area, values: [ur, uz, ut, un] }) => {
      const extra = (normal - tangential) * un;
      const forces = [tangential * ur + extra * point.tz, tangential * uz - extra * point.tr, tangential * ut, 0];
      return { position: point, values: forces.map((force) => -area * force) };
    }),
  );
}

/** A reaction is what the walls, the rings and the loads leave out of balance at a point. */
function pointResults(harmonic: Harmonic, states: States, column: number): Pick<SweptForces, 'reactions' | 'rings'> {
  const { n, m, grid, loadings } = harmonic;
  const { shell } = grid;
  const [reactions, rings] = [new Map<Point, number[]>(), new Map<Ring, number[]>()];
  for (let index = 0; index <= states.length; index++) {
    const { point, before, after } = harmonic.meetingAt(index);
    if (!point) continue;
    const [behind, ahead] = [before, after].map((side, k) => {
      const state = states[index - 1 + k]?.at(k - 1);
      const onCircle = side && state && product(framesOf(side, n, m).toCircle, state);
      return Array.from({ length: 2 * m }, (_, i) => (onCircle ? at(onCircle, i, column) : 0));
    });
    const [u, rise] = [before ? behind : ahead, ringRise(shell, point, loadings[column])];
    const resistance = ringResistance(shell, point, n, u, rise);
    const loads = pointForces(shell, point, loadings[column]);
    const reaction = loads.map((load, i) => behind[m + i] - ahead[m + i] + resistance[i] - load);
    // The axial forces on the rim of a plug are a moment at the pole.
    if (point.r === 0 && n === 1) reaction[3] += ((before ?? after)?.r ?? 0) * reaction[1];
    reactions.set(point, reaction);
    for (const ring of shell.rings) if (ring.point === point) rings.set(ring, ringStresses(ring, n, u, rise));
  }
  return { reactions, rings };
}
