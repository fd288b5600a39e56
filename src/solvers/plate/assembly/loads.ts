import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { type GaussPoint, gaussPointsOn } from '../../../numerics/gauss.js';
import type { Space } from '../element/space.js';
import type { Load } from '../model/plate.js';

/** The values at a place of some functions in a row. */
interface Functions {
  readonly first: number;
  readonly values: Float64Array;
}

/** Gauss points and weights on each interval between nodes. */
function ruleOn(nodes: readonly number[], count: number): GaussPoint[] {
  return nodes.slice(1).flatMap((to, k) => gaussPointsOn(nodes[k], to, count));
}

/** The work of some loads on each unknown. */
export function loadVector(space: Space, loads: readonly Load[]): Float64Array {
  const { shape } = space.plate;
  const [{ bases }] = space.components;
  const work = new Float64Array(space.numbering.unknownOf.length);
  const functionsAt = (axis: number, s: number) => {
    const span = bases[axis].spanOf(s);
    return { s, first: bases[axis].firstOn(span), values: bases[axis].at(s, 0, span) };
  };
  const add = (along: Functions, across: Functions, force: number): void => {
    for (let a = 0; a < along.values.length; a++) {
      const row = (along.first + a) * bases[1].count + across.first;
      for (let b = 0; b < across.values.length; b++) work[row + b] += force * along.values[a] * across.values[b];
    }
  };
  const [columns, rows] = space.nodes.map((nodes, axis) =>
    ruleOn(nodes, space.points).map(({ x, weight }) => ({ ...functionsAt(axis, x), weight })),
  );
  const line = new Float64Array(bases[1].count);
  for (const { pressure, patch } of loads) {
    if (patch) {
      const [xs, ys] = cutsOf(space, patch).map((cuts) => ruleOn(cuts, space.points));
      for (const { x, weight: width } of xs) {
        for (const { x: y, weight: length } of ys) {
          const place = shape.locate(x, y);
          if (place) add(functionsAt(0, place[0]), functionsAt(1, place[1]), pressure(x, y) * width * length);
        }
      }
      continue;
    }
    for (const along of columns) {
      line.fill(0);
      for (const { s, weight, first, values } of rows) {
        const { x, y, area } = shape.frameAt(along.s, s);
        const force = pressure(x, y) * area * weight;
        for (let b = 0; b < values.length; b++) line[first + b] += force * values[b];
      }
      add(along, { first: 0, values: line }, along.weight);
    }
  }
  const vector = space.numbering.restrict(work);
  if (!vector.every(Number.isFinite))
    throw new AnalysisFailure('bad-formula', 'a pressure has no finite value somewhere');
  return vector;
}

/** Cuts a patch along x and along y where its middle lines cross the nodes. */
function cutsOf({ plate, nodes }: Space, { x, y }: NonNullable<Load['patch']>): number[][] {
  return [x, y].map(([from, to], coordinate) => {
    const [start, end] = [from, to].map(
      (s) =>
        (coordinate ? plate.shape.locate((x[0] + x[1]) / 2, s) : plate.shape.locate(s, (y[0] + y[1]) / 2)) ?? [0, 0],
    );
    const shares = nodes.flatMap((places, axis) => places.map((s) => (s - start[axis]) / (end[axis] - start[axis])));
    const inner = shares.filter((share) => share > 1e-9 && share < 1 - 1e-9).sort((a, b) => a - b);
    return [from, ...inner.map((share) => from + share * (to - from)), to];
  });
}
