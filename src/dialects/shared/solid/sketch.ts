import { rounded } from '../../../diagnostics/numbers.js';
import type { Arrow, LoadMark, Mesh, Sketch, SupportMark, Vector } from '../../../results/geometry.js';
import { cornerCount, Role, Shape, type SolidModel } from '../../../solvers/solid/index.js';
import { everyIndex } from './columns.js';
import { loadBasis } from './results.js';

/** Arrows along a loaded side, so that a long one does not look like a point load. */
const ALONG_A_SIDE = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The real nodes and the elements, with a shell as a line. Its points are the rows of the displacement table. */
export function meshOf({ analysis, nodes, elements }: SolidModel): Mesh & { pointIds: Int32Array } {
  const real = everyIndex(nodes.count).filter((node) => nodes.role[node] !== Role.moment);
  const pointOf = new Int32Array(nodes.count);
  const points = new Float64Array(3 * real.length);
  real.forEach((node, point) => {
    pointOf[node] = point;
    points.set(nodes.position.subarray(2 * node, 2 * node + 2), 3 * point);
  });
  const cells = elements.nodes.map((node, slot) => {
    const [shape, corner] = [elements.shape[slot >> 2], slot & 3];
    if (shape === Shape.shell) return corner > 1 ? -1 : pointOf[elements.nodes[slot + 2 * corner]];
    return corner < cornerCount(shape) ? pointOf[node] : -1;
  });
  return {
    space: analysis === 'axisymmetric' ? analysis : 'plane',
    points,
    cells,
    groups: elements.material.map((material) => material + 1),
    pointIds: real.map((node) => node + 1),
    cellIds: everyIndex(elements.count).map((e) => e + 1),
  };
}

export function sketchOf(model: SolidModel): Sketch {
  const { nodes, elements } = model;
  const { axis, held, imposed } = nodes.supports;
  const at = (node: number): Vector => [nodes.position[2 * node], nodes.position[2 * node + 1], 0];
  const supports: SupportMark[] = [];
  const loads: LoadMark[] = model.edgeLoads.flatMap(({ from, to, pressure, shear }) => {
    const [c, s] = direction(at(from), at(to));
    const vector: Vector = [shear * c - pressure * s, shear * s + pressure * c, 0];
    return ALONG_A_SIDE.map((share): LoadMark => ({ kind: 'pressure', at: between(at(from), at(to), share), vector }));
  });
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.role[node] !== Role.point) continue;
    const [c, s, fr, fz] = [axis[2 * node], axis[2 * node + 1], nodes.load[2 * node], nodes.load[2 * node + 1]];
    const ways: Vector[] = [
      [c, s, 0],
      [-s, c, 0],
    ];
    if (held[2 * node] || held[2 * node + 1])
      supports.push({ at: at(node), held: ways.filter((_, i) => held[2 * node + i]) });
    if (fr !== 0 || fz !== 0) loads.push({ kind: 'force', at: at(node), vector: [fr, fz, 0] });
  }
  const shells = [...everyIndex(elements.count)]
    .filter((e) => elements.shape[e] === Shape.shell)
    .map((e) => elements.nodes.subarray(4 * e, 4 * e + 4));
  const normals = shells.map(([I, , , L]) => normalOf(at(I), at(L)));
  // At the end of a shell the dummy node either has its moment given, or holds the slope.
  const uses = new Int32Array(nodes.count);
  for (const [, J, K] of shells) for (const dummy of [J, K]) uses[dummy]++;
  for (const [I, J, K, L] of shells) {
    for (const [node, dummy, sense] of [
      [I, J, 1],
      [L, K, -1],
    ].filter(([, dummy]) => uses[dummy] === 1)) {
      if (held[2 * dummy]) loads.push({ kind: 'moment', at: at(node), vector: [0, 0, sense * imposed[2 * dummy]] });
      else supports.push({ at: at(node), held: [], clamped: true });
    }
  }
  return { mesh: meshOf(model), supports, loads, normals, notes: notesOn(model, loads) };
}

function notesOn(model: SolidModel, loads: readonly LoadMark[]): string[] {
  const { nodes, elements, acceleration, spin, referenceTemperature: reference } = model;
  const coldest = elements.temperature.reduce((a, b) => Math.min(a, b));
  const hottest = elements.temperature.reduce((a, b) => Math.max(a, b));
  const [low, high] = [coldest, hottest].map((temperature) => rounded(temperature, 5));
  const moves = nodes.supports.imposed.some((value, slot) => value !== 0 && nodes.role[slot >> 1] === Role.point);
  const range = low === high ? low : `${low} to ${high}`;
  return [
    loads.some(({ kind }) => kind === 'force') && `Forces are ${loadBasis(model)}.`,
    moves && 'Some supports are given a displacement.',
    elements.temperature.some((T) => T !== reference) &&
      `Element temperatures ${range}; free of stress at ${reference}.`,
    acceleration.some(Boolean) && `Body force: density times (${acceleration.join(', ')}).`,
    spin !== 0 && `Spinning at ${spin} radians per unit time.`,
  ].filter((note) => note !== false);
}

/** The unit normal to the left of a line, at its middle. */
export function normalOf(from: Vector, to: Vector): Arrow {
  const [c, s] = direction(from, to);
  return { at: between(from, to, 0.5), vector: [-s, c, 0] };
}

function direction(from: Vector, to: Vector): [number, number] {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

function between(from: Vector, to: Vector, share: number): Vector {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]), 0];
}
