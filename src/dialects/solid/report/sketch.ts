import { patternAt } from '../../../fem/fourier/pattern.js';
import type { Edge } from '../../../fem/regions/curved-mesh.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import { spaced } from '../../../numerics/spacing.js';
import type { LoadMark, Mesh, Sketch, SupportMark, Vector } from '../../../results/geometry.js';
import { type Body, type LoadCase, patternsOf, tractionOf, vectorOf } from '../../../solvers/body/index.js';
import { type Drawing, placeInWords } from '../read/drawing.js';
import type { Problem } from '../read/problem.js';

/** More points than this are not named. */
const MOST_LABELS = 60;

const placed = ({ x, y }: PlanePoint): Vector => [x, y, 0];
const asVector = ([r, z, t]: readonly number[]): Vector => [r, z, t];

/** The middle of each side, with its outward normal. */
function middlesOf({ mesh }: Body, edges: readonly Edge[]) {
  return edges.flatMap(([a, b]) =>
    (edges.length < 4 ? [1 / 6, 0.5, 5 / 6] : [0.5]).map((t) => {
      const { x, y, dx, dy } = mesh.along(a, b, t);
      return { x, y, nx: dy / Math.hypot(dx, dy), ny: -dx / Math.hypot(dx, dy) };
    }),
  );
}

export function sketchOf({ body, section, cases, loadCases, request }: Problem): Sketch {
  const { vertices, cells } = body.mesh;
  const mesh: Mesh = {
    space: body.plane ? 'plane' : 'axisymmetric',
    points: Float64Array.from(vertices.flatMap(placed)),
    cells: Int32Array.from(cells.flatMap(({ corners }) => [...corners, -1])),
    groups: Int32Array.from(cells, ({ region }) => region),
  };
  const supports = body.supports.flatMap(({ edges, vertex, directions }) =>
    (vertex === undefined ? middlesOf(body, edges) : [{ ...vertices[vertex], nx: 0, ny: 0 }]).map(
      (place): SupportMark => ({
        at: placed(place),
        held: directions.map((direction) => asVector(vectorOf(direction, place.nx, place.ny))),
      }),
    ),
  );
  const labels = [
    ...(request.points.length > MOST_LABELS ? [] : request.points).map((point) => ({
      at: placed(point),
      text: point.id,
    })),
    ...[...section.edges].slice(0, MOST_LABELS).map(([text, edges]) => {
      const [a, b] = edges[edges.length >> 1];
      return { at: placed(body.mesh.along(a, b, edges.length % 2 === 0 ? 0 : 0.5)), text };
    }),
  ];
  const patterns = [...new Set(loadCases.flatMap(patternsOf))]
    .filter(({ id }) => id !== '')
    .map((pattern) => ({
      name: pattern.id,
      values: spaced(0, 2 * Math.PI, 180).map((theta) => patternAt(pattern, theta)),
    }));
  const common = { mesh, supports, labels, patterns };
  if (!cases) return { ...common, ...loadsOf(body, loadCases[0]) };
  return {
    ...common,
    loads: [],
    cases: cases.cases.map(({ id }, k) => ({ name: id, ...loadsOf(body, loadCases[k]) })),
  };
}

function loadsOf(
  body: Body,
  { edgeLoads, rises, heating, gravity, spinSquared }: LoadCase,
): Pick<Sketch, 'loads' | 'notes'> {
  const loads = edgeLoads.flatMap((load) =>
    middlesOf(body, load.edges).flatMap(({ x, y, nx, ny }): LoadMark[] => {
      const vector = asVector(tractionOf(load, x, y, nx, ny));
      return vector.some((part) => part !== 0) ? [{ kind: 'pressure', at: [x, y, 0], vector }] : [];
    }),
  );
  const notes = [
    rises.length > 0 && 'A rise in temperature',
    heating && 'A temperature from conduction',
    gravity.z !== 0 && `Gravity ${gravity.z} along z`,
    gravity.x !== 0 && `Gravity ${gravity.x} along x`,
    spinSquared > 0 && `Spin ${Math.sqrt(spinSquared)}`,
  ];
  return { loads, notes: notes.filter((note) => typeof note === 'string') };
}

/** The edges alone, with a word at each fault. */
export function sketchOfFaults({ isPlane, curves, points, faults }: Drawing): Sketch {
  const places: PlanePoint[] = [];
  const cells: number[] = [];
  for (const { curve } of curves.items) {
    for (const [k, s] of spaced(0, curve.length, curve.circle ? 16 : 1).entries()) {
      if (k > 0) cells.push(places.length - 1, places.length, -1, -1);
      places.push(curve.at(s));
    }
  }
  const labels = [
    ...faults.map(({ at, text }) => ({ at: placed(at), text: `✕ ${text}` })),
    ...points.items.slice(0, MOST_LABELS).map((point) => ({ at: placed(point), text: point.id })),
    ...curves.items
      .slice(0, MOST_LABELS)
      .map(({ id, curve }) => ({ at: placed(curve.at(0.3 * curve.length)), text: id })),
  ];
  return {
    mesh: {
      space: isPlane ? 'plane' : 'axisymmetric',
      points: Float64Array.from(places.flatMap(placed)),
      cells: Int32Array.from(cells),
    },
    supports: [],
    loads: [],
    labels,
    notes: faults.map(({ at, text }) => `Fault: ${text}, at ${placeInWords(at)}`),
  };
}
