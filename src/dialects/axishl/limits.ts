/** Warnings where a deck leans on what AXISHL leaves out. */

import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { rounded } from '../../diagnostics/numbers.js';
import { hoopRadius, type WallPiece } from '../../materials/thin-wall.js';
import { type ConeSolution, edgeMoment, piecesOf, weakestStep } from '../../solvers/cones/index.js';
import { thinWallWarnings } from '../shared/solid/thin-wall-warnings.js';
import type { AxishlProblem } from './read-problem.js';

/** Rings further apart than this multiple of √(Rt) no longer relieve the skin between them. */
const WIDEST_RINGS = 2;
/** Stiffeners of less than this share of the skin's section change little, however they are modelled. */
const SLIGHT = 0.1;
const LONGEST_ELEMENT = 1;
const FEWEST_RIBS = 8;
/** How far an edge's moment may exceed the greatest in the tables. */
const HIDDEN_MOMENT = 1.5;

export function limitWarnings(problem: AxishlProblem, solution: ConeSolution): Diagnostic[] {
  const factors = problem.factors.slice(0, solution.increments.length);
  if (factors.length === 0) return [];
  const stepOf = (rank: (factor: number) => number): number =>
    factors.reduce((best, factor, step) => (rank(factor) > rank(factors[best]) ? step : best), 0);
  const heaviest = stepOf(Math.abs);
  const pieces = piecesOf(solution, heaviest);
  const wall = thinWallWarnings(pieces, problem.elementAt, LONGEST_ELEMENT);
  const extremes = [...new Set([stepOf((factor) => factor), stepOf((factor) => -factor)])];
  return [
    ...wall,
    ...(wall.length > 0 ? [] : hiddenMoment(problem, solution, heaviest)),
    ...smearedStiffeners(problem, pieces),
    ...waveWarnings(problem, solution, extremes),
  ];
}

/** The tables give moments at mid-element, and an edge's is greater. */
function hiddenMoment(problem: AxishlProblem, solution: ConeSolution, step: number): Diagnostic[] {
  const { node, moment, seen } = edgeMoment(solution, step);
  if (!(seen > 0 && moment > HIDDEN_MOMENT * seen)) return [];
  const message = `the moment at node ${node + 1} reaches ${rounded(moment, 2)} per unit length, far above any ms at mid-element`;
  const hint = 'take it from the reaction, divided by 2πr, or use shorter elements there';
  return [warning('simplification', message, problem.nodeAt(node), hint)];
}

/** One warning of each kind, at the first element that has it. */
function smearedStiffeners({ elements, elementAt }: AxishlProblem, pieces: readonly WallPiece[]): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  const warn = (kind: string, e: number, message: string, hint: string): void => {
    if (!found.has(kind)) found.set(kind, warning('simplification', message, elementAt(e), hint));
  };
  for (const [e, { values }] of elements.entries()) {
    const { thickness, ribs, rib_depth, rib_thickness, ring_spacing, ring_depth, ring_thickness } = values;
    const edgeZone = Math.sqrt(hoopRadius(pieces[e]) * thickness);
    if (ring_depth * ring_thickness > SLIGHT * ring_spacing * thickness && ring_spacing > WIDEST_RINGS * edgeZone) {
      const message = `rings ${rounded(ring_spacing / edgeZone, 2)} times √(Rt) apart are smeared, but the skin between them carries its load alone`;
      warn('rings', e, message, 'model each ring as an element of its own, or as a RING in DYNASOR');
    }
    const area = (ribs * rib_depth * rib_thickness) / (Math.PI * (pieces[e].r[0] + pieces[e].r[1]));
    if (area <= SLIGHT * thickness) continue;
    if (ribs < FEWEST_RIBS) {
      warn('ribs', e, `${ribs} ribs are too few to be smeared round the ring`, 'SURFACE can model each of them');
    }
    const shift = (area / (area + thickness)) * ((thickness + rib_depth) / 2);
    if (shift > thickness) {
      const message = `the ribs move the centroid ${rounded(shift / thickness, 2)} thicknesses off the skin, and the moments of that offset are left out`;
      warn('offset', e, message, "the nodes stand for the centroid; DYNASOR's FRAME takes an offset");
    }
  }
  return [...found.values()];
}

function waveWarnings(problem: AxishlProblem, solution: ConeSolution, steps: number[]): Diagnostic[] {
  const { step, factor, cone } = weakestStep(solution, steps);
  if (!(factor < 1)) return [];
  const onset = `waves round the ring, from a factor of roughly ${rounded(factor * problem.factors[step], 2)}`;
  const message = `by increment ${step + 1} the shell may have buckled near element ${cone + 1} into ${onset}`;
  const hint = 'AXISHL keeps the shell axisymmetric; BUCKLE in DYNASOR finds the true factor';
  return [warning('simplification', message, problem.elementAt(cone), hint)];
}
