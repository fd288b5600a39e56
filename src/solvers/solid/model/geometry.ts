import { type Elements, type Nodes, Role, Shape } from './model.js';

/** A length below this share of the coordinates that it came from is round-off. */
const COINCIDENT = 1e-12;

/** Exact at multiples of 90°, so that a node on an axis lies on it and a level roller is level. */
export function cosDegrees(angle: number): number {
  return Math.abs(angle % 180) === 90 ? 0 : Math.cos(((angle % 360) * Math.PI) / 180);
}

export function sinDegrees(angle: number): number {
  return angle % 180 === 0 ? 0 : Math.sin(((angle % 360) * Math.PI) / 180);
}

export function distance(position: Float64Array, a: number, b: number): number {
  const dr = position[2 * b] - position[2 * a];
  const dz = position[2 * b + 1] - position[2 * a + 1];
  return Math.sqrt(dr * dr + dz * dz);
}

export function coincide(position: Float64Array, a: number, b: number): boolean {
  return distance(position, a, b) <= COINCIDENT * reach(position, a);
}

function reach(position: Float64Array, node: number): number {
  return Math.abs(position[2 * node]) + Math.abs(position[2 * node + 1]);
}

/** The centre and the diagonal of the box around the nodes that elements use. */
export function boundingBox({ count, role, position }: Nodes): { centre: [number, number]; size: number } {
  const low = [Infinity, Infinity];
  const high = [-Infinity, -Infinity];
  for (let slot = 0; slot < 2 * count; slot++) {
    if (role[slot >> 1] !== Role.point) continue;
    low[slot & 1] = Math.min(low[slot & 1], position[slot]);
    high[slot & 1] = Math.max(high[slot & 1], position[slot]);
  }
  return {
    centre: [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2],
    size: Math.hypot(high[0] - low[0], high[1] - low[1]),
  };
}

/** Puts on the axis the nodes that miss it only by round-off. */
export function snapToAxis({ count, position }: Nodes): void {
  let largest = 0;
  for (let node = 0; node < count; node++) largest = Math.max(largest, position[2 * node]);
  for (let node = 0; node < count; node++) {
    if (Math.abs(position[2 * node]) <= COINCIDENT * largest) position[2 * node] = 0;
  }
}

export function cornerCount(shape: number): number {
  return shape === Shape.triangle ? 3 : 4;
}

/** One coordinate of the mean of a solid element's corners. */
export function centre(position: Float64Array, elements: Elements, element: number, component: number): number {
  const corners = cornerCount(elements.shape[element]);
  let sum = 0;
  for (let c = 0; c < corners; c++) sum += position[2 * elements.nodes[4 * element + c] + component];
  return sum / corners;
}

export type Winding = 'counter-clockwise' | 'clockwise' | 'flat' | 'folded';

/** Which way a solid element's sides run about its centre. A side in line with the centre makes it flat. */
export function winding(position: Float64Array, elements: Elements, element: number): Winding {
  const corners = cornerCount(elements.shape[element]);
  const r = centre(position, elements, element, 0);
  const z = centre(position, elements, element, 1);
  let left = 0;
  for (let c = 0; c < corners; c++) {
    const a = elements.nodes[4 * element + c];
    const b = elements.nodes[4 * element + ((c + 1) % corners)];
    const twiceArea =
      (position[2 * a] - r) * (position[2 * b + 1] - z) - (position[2 * b] - r) * (position[2 * a + 1] - z);
    const roundOff = COINCIDENT * distance(position, a, b) * (reach(position, a) + reach(position, b));
    if (Math.abs(twiceArea) <= roundOff) return 'flat';
    if (twiceArea > 0) left++;
  }
  if (left === corners) return 'counter-clockwise';
  return left === 0 ? 'clockwise' : 'folded';
}

/** A solid element's area over its longest side: the length across which its strains are differences. */
export function breadth(position: Float64Array, { nodes }: Elements, element: number): number {
  const at = 4 * element;
  let longest = 0;
  for (let c = 0; c < 4; c++) longest = Math.max(longest, distance(position, nodes[at + c], nodes[at + ((c + 1) & 3)]));
  const diagonal = (c: number, i: number): number =>
    position[2 * nodes[at + c + 2] + i] - position[2 * nodes[at + c] + i];
  return Math.abs(diagonal(0, 0) * diagonal(1, 1) - diagonal(0, 1) * diagonal(1, 0)) / (2 * longest);
}

export function areaOf(position: Float64Array, corners: Int32Array): number {
  const from = (c: number, axis: number): number => position[2 * corners[c] + axis] - position[2 * corners[0] + axis];
  let twice = 0;
  for (let c = 2; c < corners.length; c++) twice += from(c - 1, 0) * from(c, 1) - from(c, 0) * from(c - 1, 1);
  return Math.abs(twice) / 2;
}
