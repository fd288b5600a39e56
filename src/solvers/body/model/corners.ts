/**
 * The vertices at which the stress may be infinite or have no single value (after Williams 1952). The rules only name
 * suspects, and generously: whether the loads make one singular is seen in the solution.
 */

import { groupBy } from '../../../collections/collections.js';
import { type Edge, undirectedKey } from '../../../fem/regions/curved-mesh.js';
import { wrapped } from '../../../fem/regions/curves.js';
import { distanceTo, gap, type PlanePoint } from '../../../fem/regions/outline.js';
import { type Body, type EdgeLoad, isOnAxis, type LoadCase, type Spatial, tractionOf, vectorOf } from './model.js';
import { inner, orthonormal } from './motions.js';

export type CornerKind =
  | 'point support'
  | 're-entrant corner'
  | 'junction of regions'
  | 'end of a support'
  | 'blunt corner'
  | 'step in a load';

export interface Corner extends PlanePoint {
  readonly vertex: number;
  readonly kind: CornerKind;
  /** The distance to the nearest other feature of the outline. */
  readonly clearance: number;
  /** Of the zone that is left out around it, if it is singular. */
  readonly radius: number;
}

export interface Corners {
  readonly suspects: readonly Corner[];
  /** By vertex: the angle of a kink so slight that it counts as smooth. */
  readonly kinks: ReadonlyMap<number, number>;
  /** By vertex: the step in the curvature of a smooth line, at which the slope of the stress is infinite. */
  readonly bends: ReadonlyMap<number, number>;
}

const DEGREE = Math.PI / 180;
export const SLIGHT_KINK = 3 * DEGREE;
/** Beyond this angle the stress at a free convex corner vanishes too slowly to be followed. */
const BLUNT = 130 * DEGREE;
/** Of the clearance. */
const ZONE = 0.1;
/** A line that has turned so far faces its own start. */
const MOST_TURN = 45 * DEGREE;
/** A step below this share of a load is none. */
const LEAST_STEP = 1e-4;

/** An edge that leaves a vertex, and is part of the outline, of a border between regions, or held or loaded. */
interface Spoke {
  readonly vertex: number;
  readonly far: number;
  readonly key: number;
  readonly heading: number;
  readonly hasLeft: boolean;
  readonly hasRight: boolean;
}

/** A suspect, or the angle by which a vertex misses being smooth. */
type Verdict = CornerKind | number;

export function cornersOf(body: Body, cases: readonly LoadCase[], points: readonly PlanePoint[]): Corners {
  const { mesh } = body;
  const survey = new Survey(body, cases);
  const suspects: Corner[] = [];
  const kinks = new Map<number, number>();
  const bends = new Map<number, number>();
  const held = new Set(body.supports.flatMap(({ vertex }) => vertex ?? []));
  const vertices = [...new Set([...survey.spokes.keys(), ...held])].sort((a, b) => a - b);
  const verdicts = new Map(
    vertices.map((vertex) => [vertex, held.has(vertex) ? 'point support' : survey.judge(vertex)]),
  );
  for (const [vertex, verdict] of verdicts) {
    if (typeof verdict === 'number') {
      const [first, last] = survey.spokes.get(vertex) ?? [];
      const curvatures = [first, last].map(({ far }) => mesh.curvature(vertex, far));
      if (kinkOf(first, last) < SLIGHT_KINK) bends.set(vertex, Math.abs(curvatures[0] + curvatures[1]));
      kinks.set(vertex, verdict);
      continue;
    }
    const { x, y } = mesh.vertices[vertex];
    const clearance = survey.clearanceOf(vertex, (other) => typeof verdicts.get(other) === 'string');
    const apart = points.map((point) => gap(point, { x, y })).filter((distance) => distance > 1e-5 * clearance);
    const radius = apart.reduce((least, distance) => Math.min(least, distance / 2), ZONE * clearance);
    suspects.push({ x, y, vertex, kind: verdict, clearance, radius });
  }
  return { suspects, kinks, bends };
}

function byEdge<Item extends { readonly edges: readonly Edge[] }>(
  items: readonly Item[],
): (spoke: { key: number }) => Item[] {
  const pairs = groupBy(
    items.flatMap((item) => item.edges.map(([a, b]) => ({ item, key: undirectedKey(a, b) }))),
    ({ key }) => key,
  );
  return ({ key }) => pairs.get(key)?.map(({ item }) => item) ?? [];
}

class Survey {
  readonly spokes: ReadonlyMap<number, Spoke[]>;
  private readonly supportsOn;
  private readonly loadsOn;
  private readonly temperaturesOn;

  constructor(
    private readonly body: Body,
    private readonly cases: readonly LoadCase[],
  ) {
    const { mesh } = body;
    this.supportsOn = byEdge(body.supports);
    this.loadsOn = cases.map(({ edgeLoads }) => byEdge(edgeLoads));
    this.temperaturesOn = cases.map(({ heating }) => byEdge(heating?.held ?? []));
    const spokes = [...mesh.edges()].flatMap(([a, b]): Spoke[] => {
      const key = undirectedKey(a, b);
      const hasRight = mesh.cellLeftOf(b, a) !== undefined;
      const isMarked = [this.supportsOn, ...this.loadsOn, ...this.temperaturesOn].some((on) => on({ key }).length > 0);
      if (hasRight && !isMarked && !this.isBorder(a, b)) return [];
      return [
        { vertex: a, far: b, key, heading: mesh.heading(a, b), hasLeft: true, hasRight },
        { vertex: b, far: a, key, heading: mesh.heading(b, a), hasLeft: hasRight, hasRight: true },
      ];
    });
    this.spokes = groupBy(spokes, ({ vertex }) => vertex);
  }

  judge(vertex: number): Verdict {
    const spokes = this.spokes.get(vertex) ?? [];
    const first = spokes.find(({ hasRight }) => !hasRight);
    const last = spokes.find(({ hasLeft }) => !hasLeft);
    if (!first || !last) return this.judgeInside(spokes);
    const within = spokes.filter(({ hasLeft, hasRight }) => hasLeft && hasRight);
    const angle = Math.PI + wrapped(last.heading - first.heading - Math.PI);
    // A cusp may be a sliver of material or a crack.
    const isCrack = Math.abs(wrapped(angle)) < SLIGHT_KINK && this.isReflex(first, last);
    if (angle > Math.PI + SLIGHT_KINK || isCrack || spokes.length - within.length > 2) return 're-entrant corner';
    const verdict = this.judgeFaces(first, last, angle);
    if (typeof verdict === 'string') return verdict;
    if (within.length > 0) return 'junction of regions';
    return this.hasStep(first, last, angle) ? 'step in a load' : verdict;
  }

  /** The lines that leave a vertex do not count until they reach a corner, or have turned. */
  clearanceOf(vertex: number, isSuspect: (vertex: number) => boolean): number {
    const { vertices, size } = this.body.mesh;
    const own = new Set<number>();
    let clearance = size / 2;
    for (const start of this.spokes.get(vertex) ?? []) {
      let spoke = start;
      for (;;) {
        own.add(spoke.key);
        const there = this.spokes.get(spoke.far) ?? [];
        const next = there.find(({ key }) => !own.has(key));
        const goesOn = next && there.length === 2 && !isSuspect(spoke.far) && kinkOf(there[0], there[1]) < SLIGHT_KINK;
        if (!goesOn || Math.abs(wrapped(next.heading - start.heading)) > MOST_TURN) break;
        spoke = next;
      }
      clearance = Math.min(clearance, gap(vertices[vertex], vertices[spoke.far]));
    }
    for (const spokes of this.spokes.values()) {
      for (const { vertex: a, far, key } of spokes) {
        if (a < far && !own.has(key))
          clearance = Math.min(clearance, distanceTo([vertices[a], vertices[far]], vertices[vertex]));
      }
    }
    return clearance;
  }

  private judgeInside(spokes: readonly Spoke[]): Verdict {
    const [first, last] = spokes;
    const isHeld = spokes.some((spoke) => this.holdsOn(spoke) !== '');
    const isSmooth = spokes.length === 2 && kinkOf(first, last) < SLIGHT_KINK;
    if (!isSmooth || this.holdsOn(first) !== this.holdsOn(last))
      return isHeld ? 'end of a support' : 'junction of regions';
    return this.hasStep(first, last, Math.PI) ? 'step in a load' : kinkOf(first, last);
  }

  /** A face that is a mirror doubles the angle. */
  private judgeFaces(first: Spoke, last: Spoke, angle: number): Verdict {
    const [a, b] = [first, last].map((spoke) => (this.isMirror(spoke) ? 'mirror' : this.holdsOn(spoke)));
    if (a === b && Math.abs(angle - Math.PI) < SLIGHT_KINK) return Math.abs(angle - Math.PI);
    if (a === '' && b === '') return angle > BLUNT ? 'blunt corner' : 0;
    const isPlain = [a, b].every((holds) => holds === '' || holds === 'mirror');
    if (isPlain && Math.abs(2 * angle - Math.PI) < SLIGHT_KINK) return Math.abs(2 * angle - Math.PI);
    if (!isPlain || a === b) return 'end of a support';
    if (2 * angle < Math.PI) return 2 * angle > BLUNT ? 'blunt corner' : 0;
    return angle > Math.PI - SLIGHT_KINK ? 'end of a support' : 're-entrant corner';
  }

  private holdsOn(spoke: Spoke): string {
    return [...new Set(this.supportsOn(spoke).flatMap(({ directions }) => directions))].sort().join();
  }

  private isMirror(spoke: Spoke): boolean {
    if (isOnAxis(this.body, [spoke.vertex, spoke.far])) return true;
    const normal = [Math.sin(spoke.heading), -Math.cos(spoke.heading), 0];
    const vectors = this.supportsOn(spoke).flatMap(({ directions }) =>
      directions.map((own) => vectorOf(own, normal[0], normal[1])),
    );
    const held = orthonormal(vectors, 1e-3);
    return held.length === 1 && Math.abs(inner(held[0], normal)) > 1 - 1e-6;
  }

  /** Whether the cells at a vertex fill more than half a turn. */
  private isReflex(first: Spoke, last: Spoke): boolean {
    const { mesh } = this.body;
    let angle = 0;
    for (let far = first.far; far !== last.far; ) {
      const cell = mesh.cellLeftOf(first.vertex, far);
      if (cell === undefined) break;
      const next = mesh.cells[cell].corners.find((corner) => corner !== far && corner !== first.vertex) as number;
      angle += Math.abs(wrapped(mesh.heading(first.vertex, next) - mesh.heading(first.vertex, far)));
      far = next;
    }
    return angle > Math.PI;
  }

  /** On a smooth face any step counts. At a corner, pressures can always be met, but shears cannot. */
  private hasStep(first: Spoke, last: Spoke, angle: number): boolean {
    const isSmooth = Math.abs(angle - Math.PI) < SLIGHT_KINK;
    const differ = (values: (spoke: Spoke, place: PlanePoint) => { id: string; value: number }[]): boolean => {
      const signed = [first, last].flatMap((spoke, k) =>
        values(spoke, this.body.mesh.along(spoke.vertex, spoke.far, 1e-7)).map(({ id, value }) => ({
          id,
          value: k ? -value : value,
        })),
      );
      const middles = [first, last].flatMap((spoke) =>
        values(spoke, this.body.mesh.along(spoke.vertex, spoke.far, 0.5)),
      );
      const size = Math.max(0, ...[...signed, ...middles].map(({ value }) => Math.abs(value)));
      const sums = [...groupBy(signed, ({ id }) => id).values()].map((own) =>
        own.reduce((sum, { value }) => sum + value, 0),
      );
      return sums.some((sum) => Math.abs(sum) > LEAST_STEP * size);
    };
    const stepsInLoad = this.loadsOn.some((on) => {
      if (!isSmooth) return [first, last].some((spoke) => on(spoke).some((load) => this.shears(load, spoke)));
      const [nx, ny] = [Math.sin(first.heading), -Math.cos(first.heading)];
      return differ((spoke, { x, y }) =>
        on(spoke).flatMap((load) =>
          tractionOf(load, x, y, nx, ny).map((value, k) => ({ id: `${k} ${load.pattern.id}`, value })),
        ),
      );
    });
    const stepsInHeat = this.temperaturesOn.some((on) => {
      const count = [first, last].filter((spoke) => on(spoke).length > 0).length;
      if (count < 2) return count === 1 && angle > Math.PI / 2 + SLIGHT_KINK;
      return differ((spoke, { x, y }) => on(spoke).map(({ at, pattern }) => ({ id: pattern.id, value: at(x, y) })));
    });
    return stepsInLoad || stepsInHeat;
  }

  /** Whether a traction has a part along its edge, at the spoke's start or middle. */
  private shears({ traction = [] }: EdgeLoad, { vertex, far }: Spoke): boolean {
    return [1e-7, 0.5].some((t) => {
      const { x, y, dx, dy } = this.body.mesh.along(vertex, far, t);
      const [fr, fz, ft] = [0, 1, 2].map((c) => traction[c]?.(x, y) ?? 0);
      return Math.hypot((fr * dx + fz * dy) / Math.hypot(dx, dy), ft) > LEAST_STEP * Math.hypot(fr, fz);
    });
  }

  /** Whether the material, or a given temperature, differs across an inner edge. */
  private isBorder(a: number, b: number): boolean {
    const { mesh, regions } = this.body;
    const [left, right] = [mesh.cellLeftOf(a, b), mesh.cellLeftOf(b, a)].map(
      (cell) => mesh.cells[cell as number].region,
    );
    if (left === right) return false;
    if (regions[left].material !== regions[right].material) return true;
    const { x, y } = mesh.along(a, b, 0.5);
    const sum = (rises: readonly { at: Spatial }[]): number => rises.reduce((total, { at }) => total + at(x, y), 0);
    return this.cases.some(({ rises }) =>
      [...groupBy(rises, ({ pattern }) => pattern).values()].some((own) => {
        const [one, other] = [left, right].map((region) => sum(own.filter((rise) => rise.regions.includes(region))));
        return Math.abs(one - other) > LEAST_STEP * Math.abs(one + other);
      }),
    );
  }
}

function kinkOf(first: Spoke, last: Spoke): number {
  return Math.abs(wrapped(last.heading - first.heading - Math.PI));
}
