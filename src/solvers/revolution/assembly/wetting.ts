/** The flux B u of a wall's motion into a liquid. Their meshes are unlike, so it is summed where elements and edges overlap. */

import { memoised } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { basisAt } from '../../../fem/bases/hermite.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { type Flow, flowOf } from '../liquid/flow.js';
import { wettedLength } from '../liquid/mesh.js';
import type { Potential, TraceEdge } from '../liquid/potential.js';
import { wettedWalls } from '../model/liquid.js';
import type { Liquid, WettedWall } from '../model/structure.js';
import type { Element, Grid } from './grid.js';
import type { Space } from './space.js';

/** The liquid's meshes, by their edges along the walls. The potential is smoother than the wall's motion. */
const MESHES = [6, 12, 24, 48];
const ELEMENTS_TO_AN_EDGE = 2;
/** Up to this degree the liquid has the shell's. Beyond it, where its cost goes as the sixth power, it gains half as much. */
const SAME_DEGREE = 6;
/** The added mass is a full matrix on these. */
export const MOST_WETTED_UNKNOWNS = 3000;

/** For each unknown that moves a wetted wall along its normal, the flux of a unit of it. */
export interface Wetting {
  readonly unknowns: Int32Array;
  /** Unknown i has the entries from starts[i] up to starts[i + 1]. */
  readonly starts: Int32Array;
  readonly places: Int32Array;
  readonly fluxes: Float64Array;
}

interface Overlap {
  readonly element: Element;
  readonly edge: TraceEdge;
  /** By the element's coefficients of ur and uz, and then by the edge's functions. */
  readonly fluxes: Float64Array;
}

/** The liquid's degree rises with the shell's, so the two are refined together. */
export function flowOn({ elements, degree }: Grid, liquid: Liquid, n: number, hasWaves = true): Flow {
  const walls = wettedWalls(liquid);
  const isWet = ({ segment, start, length }: Element): boolean =>
    walls.some((wall) => wall.segment === segment && wall.from < start + length / 2 && start + length / 2 < wall.to);
  const longest = elements.filter(isWet).reduce((most, { length }) => Math.max(most, length), 0);
  const wanted = longest && wettedLength(liquid) / (ELEMENTS_TO_AN_EDGE * longest);
  return flowOf(
    liquid,
    MESHES.findLast((edges) => edges <= wanted) ?? MESHES[0],
    Math.min(degree, Math.ceil((degree + SAME_DEGREE) / 2)),
    n,
    hasWaves,
  );
}

const overlapsOf = memoised((grid: Grid) =>
  memoised((potential: Potential) =>
    potential.edges.flatMap((edge) => {
      const { wall } = edge.side;
      const elements = grid.elements.filter(({ segment }) => segment === wall?.segment);
      return elements.flatMap((element) => (wall && overlapOf(potential, edge, wall, element, grid.degree)) ?? []);
    }),
  ),
);

function overlapOf(
  potential: Potential,
  edge: TraceEdge,
  wall: WettedWall,
  element: Element,
  degree: number,
): Overlap | undefined {
  const { start, length, base } = element;
  const onSide = (s: number): number => (wall.sense > 0 ? s - wall.from : wall.to - s);
  const from = Math.max(start, wall.sense > 0 ? wall.from + edge.from : wall.to - edge.to);
  const to = Math.min(start + length, wall.sense > 0 ? wall.from + edge.to : wall.to - edge.from);
  if (to - from <= 1e-12 * length) return undefined;
  const count = degree + 1;
  const width = edge.places.length;
  const fluxes = new Float64Array(2 * count * width);
  for (const { x: s, weight } of gaussPointsOn(from, to, degree + 2)) {
    const { r, tr, tz } = wall.segment.curve.at(s);
    const basis = basisAt(degree, (2 * (s - start)) / length - 1, length, base);
    const values = potential.valuesOn(edge, onSide(s));
    for (let a = 0; a < count; a++) {
      const size = wall.sense * weight * r * basis[3 * a];
      for (let k = 0; k < width; k++) {
        fluxes[a * width + k] += size * tz * values[k];
        fluxes[(count + a) * width + k] -= size * tr * values[k];
      }
    }
  }
  return { element, edge, fluxes };
}

/** For family f of a space. */
export function wettingOf({ grid, links }: Space, f: number, potential: Potential): Wetting {
  const count = grid.degree + 1;
  const rows = new Map<number, Map<number, number>>();
  for (const { element, edge, fluxes } of overlapsOf(grid)(potential)) {
    const { coefficients, unknowns, factors } = links[element.index];
    for (let link = 0; link < factors.length; link++) {
      const coefficient = coefficients[link] - f * grid.coefficients;
      if (coefficient < 0 || coefficient >= 2 * count) continue;
      for (let k = 0; k < edge.places.length; k++) {
        const flux = factors[link] * fluxes[coefficient * edge.places.length + k];
        if (flux === 0) continue;
        const row = rows.get(unknowns[link]) ?? new Map<number, number>();
        rows.set(unknowns[link], row.set(edge.places[k], flux + (row.get(edge.places[k]) ?? 0)));
      }
    }
  }
  if (rows.size > MOST_WETTED_UNKNOWNS) {
    const message = `the wetted wall has ${rows.size} unknowns along its normal, and the limit is ${MOST_WETTED_UNKNOWNS}`;
    throw new AnalysisFailure('limit-exceeded', message, 'ask for fewer elements or modes, or a lower ORDER');
  }
  const sorted = [...rows].sort(([a], [b]) => a - b);
  const starts = new Int32Array(sorted.length + 1);
  for (const [i, [, row]] of sorted.entries()) starts[i + 1] = starts[i] + row.size;
  return {
    unknowns: Int32Array.from(sorted, ([unknown]) => unknown),
    starts,
    places: Int32Array.from(sorted.flatMap(([, row]) => [...row.keys()])),
    fluxes: Float64Array.from(sorted.flatMap(([, row]) => [...row.values()])),
  };
}
