import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { patternAt } from '../../../fem/fourier/pattern.js';
import { AXES } from '../../../numerics/space-vectors.js';
import { centresOf, type Direction, type Load } from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';
import { isWithin } from './angles.js';
import { refusal } from './refusals.js';
import { type Circle, cartesian, dot, type Surface } from './surface.js';

/** A supported node, with axes of its own. Freedoms 0 to 2 are along them, and 3 to 5 about them. */
export interface HeldNode {
  readonly position: readonly number[];
  /** Three unit vectors on x, y and z. If they are `AXES` itself, the node needs no transform. */
  readonly axes: readonly (readonly number[])[];
  /** The value of each held freedom. */
  readonly held: Map<number, number>;
}

const PARALLEL = 1 - 1e-9;
/** Freedoms on r, θ and z that hold just what the same ones on x, y and z do. */
const ALL_WAYS = '0,1,2';
const LIKE_GLOBAL = [ALL_WAYS, '0,1', '2'];

/** On r, θ and z. A counter-clockwise rotation of the meridian is about -θ. */
function vectorOf(direction: Direction, { tr, tz }: Circle): number[] {
  const along = [tr, 0, tz];
  return { UR: [1, 0, 0], UT: [0, 1, 0], UZ: [0, 0, 1], US: along, UN: [tz, 0, -tr], ROT: [0, -1, 0], TWIST: along }[
    direction
  ];
}

/** By node number, with the values that these loads settle by. What cannot be put on one set of axes joins `faults`. */
export function heldNodes(surface: Surface, loads: readonly Load[], faults: Diagnostic[]): Map<number, HeldNode> {
  const { shell, atPoints } = surface;
  const nodes = new Map<number, HeldNode>();
  for (const [point, circle] of atPoints) {
    const settling = (all: readonly Load[]) =>
      all.filter((load) => load.kind === 'settlement').filter((load) => load.point === point);
    const settlements = settling(loads);
    const arcs = shell.arcSupports.filter((supports) => supports.point === point);
    const allRound = [
      ...shell.supports.filter((support) => support.point === point),
      ...settling(surface.loads).filter(({ direction }) => !arcs.some((own) => own.directions.includes(direction))),
    ].map(({ direction }) => direction);
    if (point.r === 0 && settlements.some(({ direction, pattern }) => direction !== 'UZ' || pattern.id)) {
      faults.push(refusal(`the settlement of the pole ${point.id}`));
    }
    for (const [k, theta] of circle.angles.entries()) {
      const here = arcs.filter((own) => centresOf(own).some((centre) => isWithin(theta, centre, own.span)));
      const directions = [...allRound, ...here.flatMap((own) => own.directions)]
        // Thin-shell theory has no twist of its own to hold.
        .filter((direction) => direction !== 'TWIST' || shell.shearFactor !== undefined);
      if (directions.length === 0) continue;
      const frame = frameFor(directions, circle);
      if (!frame) {
        const what = `the support at ${point.id}, which mixes global directions with the wall's,`;
        faults.push(refusal(what, undefined, 'leave out TWIST'));
        break;
      }
      // Under *TRANSFORM CalculiX lets the middle of the wall slip past its held faces, which softens a support.
      const isGlobal =
        here.length > 0 && (frame.axes === AXES ? LIKE_GLOBAL : [ALL_WAYS]).includes(frame.freedoms.join());
      const axes = isGlobal ? AXES : frame.axes.map((axis) => cartesian(axis, theta));
      const held = new Map(frame.freedoms.map((freedom) => [freedom, 0]));
      for (const { direction, value, pattern } of settlements) {
        const [vector, first] = [vectorOf(direction, circle), direction === 'ROT' ? 3 : 0];
        for (const [i, axis] of frame.axes.entries()) {
          const along = isGlobal ? cartesian(vector, theta)[i] : dot(vector, axis);
          const share = along * value * patternAt(pattern, theta);
          if (held.has(first + i)) held.set(first + i, (held.get(first + i) ?? 0) + share);
        }
      }
      nodes.set(circle.first + k, { position: cartesian([circle.r, 0, circle.z], theta), axes, held });
    }
  }
  return nodes;
}

/** The elements at the ends of an arc are shorter than the wall is thick, so only there does the slip matter. */
export function slipWarnings(
  { cardOf }: Problem,
  { shell, atPoints }: Surface,
  nodes: ReadonlyMap<number, HeldNode>,
): Diagnostic[] {
  return shell.arcSupports.flatMap((supports) => {
    const circle = atPoints.get(supports.point);
    const middle = circle?.angles.findIndex((theta) => isWithin(theta, 0, supports.span)) ?? -1;
    if (!circle || nodes.get(circle.first + middle)?.axes === AXES) return [];
    const message = 'these supports need *TRANSFORM, under which CalculiX lets the wall slip, and may be 3% too soft';
    return [
      warning('cannot-export', message, cardOf.get(supports), 'for a close comparison hold UR UZ UT, or UZ alone'),
    ];
  });
}

/** Axes, on r, θ and z, along and about which all the directions lie. */
function frameFor(
  directions: readonly Direction[],
  circle: Circle,
): { axes: HeldNode['axes']; freedoms: number[] } | undefined {
  const inPlane = directions
    .filter((way) => ['UR', 'UZ', 'US', 'UN'].includes(way))
    .map((way) => vectorOf(way, circle));
  const holdsPlane = inPlane.some((vector) => Math.abs(dot(vector, inPlane[0])) < PARALLEL);
  if (circle.count === 1) {
    const lateral = directions.includes('UT') || inPlane.some(([r]) => Math.abs(r) > 1e-3) ? [0, 1] : [];
    const axial = inPlane.some(([, , z]) => Math.abs(z) > 1e-3) ? [2] : [];
    return { axes: AXES, freedoms: [...lateral, ...axial, ...(directions.includes('ROT') ? [3, 4] : [])] };
  }
  const wallAxes = [vectorOf('US', circle), vectorOf('UT', circle), [-circle.tz, 0, circle.tr]];
  for (const axes of [AXES, wallAxes]) {
    const freedoms = directions.flatMap((direction) => {
      const turns = direction === 'ROT' || direction === 'TWIST';
      if (holdsPlane && !turns && direction !== 'UT') return [0, 2];
      const axis = axes.findIndex((axis) => Math.abs(dot(axis, vectorOf(direction, circle))) > PARALLEL);
      return axis < 0 ? -1 : axis + (turns ? 3 : 0);
    });
    if (!freedoms.includes(-1)) return { axes, freedoms: [...new Set(freedoms)].sort() };
  }
  return undefined;
}

/**
 * SHORE solves a balanced shell that is free to move, and the other programs do not. This finds just enough further
 * freedoms to hold, at four nodes of one circle, and gives each as its node and freedom. Their nodes join `nodes`.
 */
export function steadying(surface: Surface, nodes: Map<number, HeldNode>): [number, number][] {
  const size = Math.max(...surface.circles.map(({ r }) => r));
  const stopped: number[][] = [];
  const stops = ({ position: [x, y, z], axes }: HeldNode, freedom: number): boolean => {
    const [a, b, c] = axes[freedom % 3];
    const moment = [y * c - z * b, z * a - x * c, x * b - y * a].map((part) => part / size);
    let row = freedom < 3 ? [a, b, c, ...moment] : [0, 0, 0, a, b, c];
    for (const other of stopped) {
      const share = dot(row, other);
      row = row.map((value, i) => value - share * other[i]);
    }
    const length = Math.hypot(...row);
    if (length > 1e-6) stopped.push(row.map((value) => value / length));
    return length > 1e-6;
  };
  for (const node of nodes.values()) for (const freedom of node.held.keys()) stops(node, freedom);
  const circle = surface.circles
    .filter(({ count }) => count === 2 * surface.around)
    .reduce((a, b) => (b.r > a.r ? b : a));
  const added: [number, number][] = [];
  for (const freedom of [1, 2, 0]) {
    for (const quarter of [0, 2, 1, 3]) {
      const k = Math.floor((quarter * circle.count) / 4);
      const [number, theta] = [circle.first + k, circle.angles[k]];
      const axes = AXES.map((axis) => cartesian(axis, theta));
      const node = nodes.get(number) ?? { position: cartesian([circle.r, 0, circle.z], theta), axes, held: new Map() };
      if (!stops(node, freedom)) continue;
      nodes.set(number, node);
      added.push([number, freedom]);
    }
  }
  return added;
}
