/** A formula in r and z, with the places at which something may happen in it. */

import type { Card } from '../../cards/fixed/card.js';
import type { Fields } from '../../cards/layout.js';
import { rounded } from '../../diagnostics/numbers.js';
import { areaFeaturesOf, type Band } from '../../formulas/area-features.js';
import { callsIn, compile, type Expression } from '../../formulas/expression.js';
import { NEAR, type Varying } from '../../solvers/tube/index.js';
import type { Laws } from '../shared/cards/laws/laws.js';

export const VARIABLES = ['r', 'z'];

/** The mesh halves its pieces only so far, so a feature under this part of the wall's thickness gets pieces of its own. */
const NARROW = 0.05;
const MOST_SPOTS = 40;

/** The law in a field, and its search `over` the radii and the heights where it acts. */
export function readFormula<F extends Fields>(laws: Laws, card: Card<F>, field: keyof F & string) {
  const law = laws.read(card, field);
  if (!law) return undefined;
  const over = (...ranges: (readonly number[])[]): Varying => {
    const placeOn = (axis: number, share: number): number =>
      ranges[axis][0] + share * (ranges[axis][1] - ranges[axis][0]);
    const area = { variables: VARIABLES, at: (u: number, v: number) => [placeOn(0, u), placeOn(1, v)] };
    const { breaks, bands, spots, doubt } = areaFeaturesOf(law.expression, area, NEAR);
    if (doubt) laws.warnUnresolved(card.at(field), { r: placeOn(0, doubt[0]), z: placeOn(1, doubt[1]) });
    const placesOn = (axis: number, shares: readonly number[]): number[] =>
      shares.map((share) => rounded(placeOn(axis, share), 12));
    const middleOf = ([from, to]: Band): number => (from + to) / 2;
    const middles = bands.map((list, axis) => placesOn(axis, list.map(middleOf)));
    const thickness = ranges[0][1] - ranges[0][0] || ranges[0][0] / 10;
    const edges = bands.map((list, axis) =>
      list.filter(([from, to]) => placeOn(axis, to) - placeOn(axis, from) < NARROW * thickness).flat(),
    );
    const spotsOn = (axis: number) => placesOn(axis, [...spots.map((spot) => spot[axis]), ...between(breaks[axis])]);
    return {
      at: law.at,
      breaks: [0, 1].map((axis) => placesOn(axis, [...breaks[axis], ...edges[axis]])),
      landmarks: VARIABLES.map((variable, axis) => [...middles[axis], ...landmarksOf(law.expression, variable)]),
      spots: [0, 1].map((axis) => [...middles[axis], ...spotsOn(axis)].slice(0, MOST_SPOTS)),
    };
  };
  return { law, over };
}

/** The middles of the narrow gaps between some shares. */
function between(shares: readonly number[]): number[] {
  const sorted = shares.toSorted((a, b) => a - b);
  return sorted.slice(1).flatMap((next, k) => (next - sorted[k] < 0.25 ? [(sorted[k] + next) / 2] : []));
}

/** Where a sum or a comparison that is linear in one variable changes sign: 50 for z - 50, and for z/100 > 0.5. */
function landmarksOf(formula: Expression, variable: string): number[] {
  return [...callsIn(formula)].flatMap(({ name, args }) => {
    if (args.length !== 2 || !/^[-+<>]/.test(name)) return [];
    const gap = { name: name === '+' ? '+' : '-', args };
    if (degreeIn(gap, variable) !== 1) return [];
    const at = compile(gap, [variable]);
    const root = at(0) / (at(0) - at(1));
    return Number.isFinite(root) ? [rounded(root, 12)] : [];
  });
}

/** As a polynomial; infinite if it is none, or if the other variable enters. */
function degreeIn(expression: Expression, variable: string): number {
  if (typeof expression === 'number') return 0;
  const { name, args } = expression;
  if (name === variable) return 1;
  const [first, second = 0] = args.map((arg) => degreeIn(arg, variable));
  if (name === '+' || name === '-') return Math.max(first, second);
  if (name === '*') return first + second;
  return name === '/' && second === 0 ? first : Infinity;
}
