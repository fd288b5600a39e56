/**
 * A mesh for the shortest waves in which a state can buckle.
 *
 * A long cylinder in bending would need hundreds of them. But where its wall is the same all along and its forces are
 * linear in s, no place is weaker than both ends, and where they are constant, no place is weaker than the middle. So
 * short elements are needed only in windows. One of W waves raises the factor by 1 / (2 W²), since the factor grows as
 * twice the square of the wave number's error, and the window makes that 1 / (2 W).
 */

import type { Element, Grid, Mesh } from '../assembly/grid.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import type { Segment } from '../model/structure.js';
import { shortestWavesOf } from '../stability/envelope.js';
import type { PointStates } from '../stability/sampled-state.js';

/** Its middle, and the waves that it has on each side of that. */
interface Window {
  readonly s: number;
  readonly waves: number;
}

export type Windows = ReadonlyMap<Segment, readonly Window[]>;

const MOST_PARTS = 100;
/** The share of the tolerance that windows cost. Their elements grow gently, so they are half as long again as they seem. */
export const WINDOW_SHARE = 0.2;
/** The waves within which an edge's own stresses die away. */
const EDGE_WAVES = 6;
/** The share of the tolerance by which forces may miss being linear. */
const SLACK = 0.1;
/** An element outside the windows is no longer than this share of its distance from them. */
const GRADING = 0.3;

/** A grid's elements, each cut so that it is no longer than the shortest wave that the states can buckle in it. */
export function meshForWaves({ shell, elements }: Grid, states: PointStates, windows?: Windows): Mesh {
  const mesh = new Map(shell.segments.map((segment) => [segment, [0]]));
  for (const element of elements) {
    const { segment, start, length } = element;
    const wave = segment.elements > 0 ? length : (waveIn([element], states) ?? length);
    const own = windows?.get(segment);
    const parts = Math.min(MOST_PARTS, Math.max(1, Math.ceil(length / wave)));
    const equal = Array.from({ length: parts }, (_, i) => start + ((i + 1) * length) / parts);
    mesh.get(segment)?.push(...(own ? gradedBounds(element, wave, own) : equal));
  }
  return mesh;
}

/** How many elements the states ask for, were there no windows and no limit. */
export function elementsFor({ elements }: Grid, states: PointStates): number {
  const partsOf = (element: Element): number =>
    element.segment.elements > 0
      ? 1
      : Math.max(1, Math.ceil(element.length / (waveIn([element], states) ?? element.length)));
  return elements.reduce((sum, element) => sum + partsOf(element), 0);
}

/** For the segments that are long enough to gain by them. */
export function windowsOf({ shell, elements }: Grid, states: PointStates, tolerance: number): Windows {
  const waves = 1 / Math.sqrt(tolerance);
  const windows = new Map<Segment, Window[]>();
  for (const segment of shell.segments) {
    const own = elements.filter((element) => element.segment === segment);
    const wave = waveIn(own, states);
    const length = own.reduce((sum, element) => sum + element.length, 0);
    if (!wave || segment.elements > 0 || length < (1.5 * waves + 2 * EDGE_WAVES) * wave) continue;
    const isInner = ({ wall, s }: IntegrationPoint): boolean =>
      wall !== undefined && Math.min(s, length - s) > EDGE_WAVES * wave;
    const trend = trendOf(
      own.flatMap(({ ips }) => ips.filter(isInner)),
      states,
      SLACK * tolerance,
    );
    const ends = (count: number): Window[] => [0, length].map((s) => ({ s, waves: count }));
    if (trend === 'constant') windows.set(segment, [...ends(EDGE_WAVES), { s: length / 2, waves: waves / 2 }]);
    if (trend === 'linear') windows.set(segment, ends(waves));
  }
  return windows;
}

function waveIn(elements: readonly Element[], states: PointStates): number | undefined {
  const own = elements.flatMap(({ ips }) =>
    ips.flatMap((ip) => {
      const state = states.get(ip);
      return state ? [[ip, state] as const] : [];
    }),
  );
  return shortestWavesOf(new Map(own)).lengths.get(elements[0].segment);
}

/** Of the forces along a cylinder of one wall. None for any other shape, wall or forces. */
function trendOf(
  ips: readonly IntegrationPoint[],
  states: PointStates,
  slack: number,
): 'constant' | 'linear' | undefined {
  const forcesAt = (ip: IntegrationPoint): number[] => {
    const state = states.get(ip);
    return state ? state.forces.flatMap((force) => [...force.subarray(0, state.count)]) : [];
  };
  if (ips.length < 3) return undefined;
  const [first, last] = [ips[0], ips[ips.length - 1]];
  const isAlike = ({ r, stiffness }: IntegrationPoint): boolean =>
    Math.abs(r - first.r) <= slack * r &&
    stiffness.every((value, at) => Math.abs(value - first.stiffness[at]) <= slack * Math.abs(value));
  if (!ips.every(isAlike)) return undefined;
  const [from, to] = [first, last].map(forcesAt);
  const allowed = slack * [...from, ...to].reduce((most, force) => Math.max(most, Math.abs(force)), 0);
  const isOnLine = (ip: IntegrationPoint): boolean => {
    const share = (ip.s - first.s) / (last.s - first.s);
    return forcesAt(ip).every((force, k) => Math.abs(force - from[k] - share * (to[k] - from[k])) <= allowed);
  };
  if (!ips.every(isOnLine)) return undefined;
  return from.every((force, k) => Math.abs(force - to[k]) <= allowed) ? 'constant' : 'linear';
}

/** Beyond a window, elements grow as the square of the distance from its middle. */
function gradedBounds({ start, length }: Element, wave: number, windows: readonly Window[]): number[] {
  const sizeAt = (at: number): number => {
    const sizes = windows.map(({ s, waves }) =>
      Math.min((at - s) ** 2 / (waves ** 2 * wave), GRADING * Math.abs(at - s)),
    );
    return Math.max(wave, Math.min(...sizes));
  };
  // How many elements lie before each of some close places.
  const steps = Math.ceil(length / wave);
  const counts = [0];
  for (let i = 0; i < steps; i++)
    counts.push(counts[i] + length / steps / sizeAt(start + ((i + 0.5) * length) / steps));
  const parts = Math.ceil(counts[steps]);
  return Array.from({ length: parts }, (_, part) => {
    if (part === parts - 1) return start + length;
    const wanted = ((part + 1) * counts[steps]) / parts;
    const i = counts.findIndex((count) => count >= wanted);
    return start + (length / steps) * (i - (counts[i] - wanted) / (counts[i] - counts[i - 1]));
  });
}
