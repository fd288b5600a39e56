/** Divides segments into elements that are short wherever the solution can vary quickly. */

import { memoised } from '../../../collections/collections.js';
import { keptApart } from '../../../fem/grading/breaks.js';
import { type Focus, sizeFunction, spread } from '../../../fem/grading/size-function.js';
import { bendingStiffness, membraneStiffness, twistingStiffness, type Wall, wallAt } from '../../../materials/wall.js';
import { crossings } from '../geometry/curve.js';
import { arcsOf } from '../model/discrete-supports.js';
import { heldPoints, isBareEnd } from '../model/load-demand.js';
import { meridianLength, type Point, type Segment, type Shell, segmentsAt, sizeOf } from '../model/structure.js';

/** What an analysis asks of the mesh. */
export interface MeshDemand {
  /** The highest harmonic that matters. */
  readonly harmonic: number;
  /** The same at discrete supports. */
  readonly atSupports?: number;
  /** The longest element of each segment, where waves limit it. */
  readonly longest?: ReadonlyMap<Segment, number>;
  /** True to grade even the segments that give their number of elements. */
  readonly isGraded?: boolean;
}

/** The most that the meridian turns in an element, in radians. */
const TURN = 0.6;
const CURVATURE_SAMPLES = 32;
/** Bending stiffness grows as 1/length³: shorter elements than this share of the shell would drown it in round-off. */
const SHORTEST = 2e-4;
const MOST_WAVE_ELEMENTS = 300;
/** A meridian of more segments is a fine mesh already, so a short one of them may be a single element. */
const MANY_SEGMENTS = 300;
/** As a share of the meridian. */
const SHORT_SEGMENT = 0.01;
/** In radians. */
const PLAIN_TURN = 0.02;

/** The arc lengths at which the segment's elements end, from 0 to its length. */
export function divide(shell: Shell, segment: Segment, demand: MeshDemand): number[] {
  const { length, knots } = segment.curve;
  const edges = shell.loadDemand.edges.filter((edge) => edge.segment === segment).map(({ s }) => s);
  const spots = shell.loadDemand.fineSpots.filter((spot) => spot.segment === segment);
  const gap = Math.min(SHORTEST * sizeOf(shell), length) / 8;
  const breaks = keptApart([0, length, ...edges, ...knots], gap);
  if (segment.elements > 0 && !demand.isGraded) {
    const equal = Array.from({ length: segment.elements - 1 }, (_, i) => ((i + 1) * length) / segment.elements);
    const finer = spots.filter(({ size }) => size < length / segment.elements);
    const around = finer.flatMap(({ s, size }) => [s - size / 2, s + size / 2]);
    return keptApart([...breaks, ...equal, ...around], Math.min(gap, length / segment.elements / 8));
  }
  const foci = [
    ...endFoci(shell, segment, segment.from, demand),
    ...endFoci(shell, segment, segment.to, demand),
    ...edges.map((s) => edgeFocus(segment, s, demand)),
    ...spots.map(({ s, size }) => ({ s, size, growth: 0.7 })),
    ...curvatureFoci(segment),
  ];
  const longest = Math.max(demand.longest?.get(segment) ?? length, length / MOST_WAVE_ELEMENTS);
  const fewest = isOneOfMany(shell, segment) ? 1 : 2;
  const sizeAt = sizeFunction(foci, 8 * gap, Math.min(longest, length / fewest));
  return [0, ...breaks.slice(1).flatMap((end, i) => spread(breaks[i], end, sizeAt))];
}

export function isMeshedSparingly({ segments, takesNoShortCuts }: Shell): boolean {
  return segments.length > MANY_SEGMENTS && !takesNoShortCuts;
}

function isOneOfMany(shell: Shell, { curve }: Segment): boolean {
  return isMeshedSparingly(shell) && curve.length < SHORT_SEGMENT * lengthOf(shell);
}

const lengthOf = memoised((shell: Shell) => meridianLength(shell));

/** Where one wall goes on from a short segment to the next, hardly turning and with nothing attached, it has no edge. */
function isPlainJoint(shell: Shell, point: Point): boolean {
  const joined = segmentsAt(shell, point);
  if (joined.length !== 2 || joined[0].section !== joined[1].section) return false;
  if (!joined.every((segment) => isOneOfMany(shell, segment)) || attachedPoints(shell).has(point)) return false;
  const [first, second] = joined.map(({ curve, from }) => curve.at(from === point ? 0 : curve.length));
  const sense = (joined[0].from === point) === (joined[1].from === point) ? -1 : 1;
  return sense * (first.tr * second.tr + first.tz * second.tz) > Math.cos(PLAIN_TURN);
}

const attachedPoints = memoised(
  (shell: Shell) =>
    new Set([
      ...heldPoints(shell),
      ...[...shell.rings, ...shell.springs, ...shell.masses, ...arcsOf(shell)].map(({ point }) => point),
      ...shell.columns.flatMap(({ segment }) => [segment.from, segment.to]),
      ...shell.loadDemand.singularPoints,
    ]),
);

function wallOf({ curve, section }: Segment, s: number): Wall {
  return wallAt(section, s / curve.length, Math.max(curve.at(s).r, 1e-3 * curve.length));
}

/** The thickness of the solid wall that has the same ratio of bending to membrane stiffness. */
function effectiveThickness(segment: Segment, s: number): number {
  const wall = wallOf(segment, s);
  return Math.sqrt((12 * bendingStiffness(wall, 0)) / membraneStiffness(wall, 1)) || wall.thickness;
}

/**
 * With transverse shear, twisting moments have a boundary layer as narrow as a solid wall is thick. Ribs along the
 * meridian make a wall deep in bending but hardly in twisting, so its layer stays nearly as narrow as its skin's.
 */
function twistingFocus(segment: Segment, s: number): Focus {
  const wall = wallOf(segment, s);
  const width = Math.sqrt((12 * twistingStiffness(wall)) / wall.shear[1]) || Number.POSITIVE_INFINITY;
  return { s, size: Math.min(width, effectiveThickness(segment, s)), growth: 1.3 };
}

/** A disturbance dies out within a few times √(R t), or r / n if that is less. */
function edgeFocus(segment: Segment, s: number, { harmonic }: MeshDemand): Focus {
  const { r, tz } = segment.curve.at(s);
  const bendingLength = Math.sqrt((Math.abs(r) * effectiveThickness(segment, s)) / Math.abs(tz));
  return { s, size: Math.min(bendingLength, (2 * Math.abs(r)) / (harmonic + 4)), growth: 0.7 };
}

function endFoci(shell: Shell, segment: Segment, point: Point, demand: MeshDemand): Focus[] {
  const { length } = segment.curve;
  const s = point === segment.from ? 0 : length;
  if (point.r > 0) {
    const hasLayer = shell.shearFactor !== undefined && demand.harmonic > 0 && !isPlainJoint(shell, point);
    const isSupported = arcsOf(shell).some((arcs) => arcs.point === point);
    const harmonic = Math.max(demand.harmonic, isSupported ? (demand.atSupports ?? 0) : 0);
    return [edgeFocus(segment, s, { harmonic }), ...(hasLayer ? [twistingFocus(segment, s)] : [])];
  }
  // A load that varies around the ring has no one value at the pole.
  const isTorn = shell.loadDemand.unevenSegments.has(segment);
  const isSmooth = !isTorn && Math.abs(segment.curve.at(s).tz) < 1e-3 && isBareEnd(shell, point);
  return isSmooth ? [] : [{ s, size: Math.max(effectiveThickness(segment, s), 2e-3 * length), growth: 1 }];
}

function curvatureFoci(segment: Segment): Focus[] {
  const { curve } = segment;
  if (curve.knots.length === 0 && curve.at(curve.length / 2).k === 0) return [];
  const samples = Array.from({ length: CURVATURE_SAMPLES + 1 }, (_, i) => (i * curve.length) / CURVATURE_SAMPLES);
  const turning = [...samples, ...curve.knots].map((s) => ({ s, size: TURN / Math.abs(curve.at(s).k), growth: 0.7 }));
  // Where the wall is level, as on a torus's crown, the membrane state breaks down over a width of ∛(r t / k).
  const level = samples.filter((s, i) => i > 0 && curve.at(s).tz * curve.at(samples[i - 1]).tz <= 0);
  const crowns = (level.length > 0 ? crossings(curve, ({ tz }) => tz) : []).flatMap((s) => {
    const { r, k } = curve.at(s);
    const size = Math.cbrt((r * effectiveThickness(segment, s)) / Math.abs(k));
    return r > 1e-2 * curve.length ? [{ s, size, growth: 0.4 }] : [];
  });
  return [...turning, ...crowns];
}
