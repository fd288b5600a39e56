import { scaleLinear } from 'd3-scale';
import { groupBy } from '../../collections/collections.js';
import type { Mesh } from '../../results/geometry.js';
import { boundsOf, cornersOf, edgesOf } from '../fields/cells.js';
import { AXIS_ROOM, drawAxes } from './axes.js';
import { bandOf } from './bands.js';
import { drawContours } from './contours.js';
import { joined, rimOf } from './outline.js';
import { type Scene, type Stage, TINTS } from './stage.js';
import { clipped, GREY, INK, type Size, stroke, tag } from './svg.js';

/** More sides than this are a grey smear, and are left out. */
const MOST_SIDES = 12_000;
const LEAST_FRAME = 150;
const TOP = 8;
const RIGHT = 12;

/** A report draws one mesh many times. */
const rims = new WeakMap<Mesh, number[]>();

/** A mesh in its plane, to the same scale both ways. */
export function flatStage(mesh: Mesh, scene: Scene, room: Size): Stage {
  const { points, ghost, margin = 14, unit } = scene;
  const [across, up] = boundsOf(mesh.cells, ghost ? [points, ghost] : [points]);
  const free = [room.width - AXIS_ROOM.left - RIGHT, room.height - AXIS_ROOM.bottom - TOP];
  const spans = [across, up].map(([low, high]) => high - low);
  const scale = Math.min(...spans.map((span, i) => (free[i] - 2 * margin) / span));
  const frame = spans.map((span) => Math.max(LEAST_FRAME, Math.round(span * scale + 2 * margin)));
  const [xDomain, yDomain] = [across, up].map(([low, high], i) =>
    [-1, 1].map((side) => (low + high) / 2 + (side * frame[i]) / (2 * scale)),
  );
  const x = scaleLinear(xDomain, [AXIS_ROOM.left, AXIS_ROOM.left + frame[0]]);
  const y = scaleLinear(yDomain, [TOP + frame[1], TOP]);
  const size = { width: AXIS_ROOM.left + frame[0] + RIGHT, height: TOP + frame[1] + AXIS_ROOM.bottom };
  const inPixels = (positions: Float64Array): Float64Array =>
    positions.map((value, slot) => (slot % 3 === 0 ? x(value) : slot % 3 === 1 ? y(value) : 0));

  const [xLabel, yLabel] = mesh.space === 'plane' ? ['x', 'y'] : ['r', 'z'];
  const showsAxis = mesh.space === 'axisymmetric' && xDomain[0] < 0;
  const body = [
    drawAxes({ scale: x, label: xLabel, unit }, { scale: y, label: yLabel, unit }, false),
    showsAxis ? stroke(`M${x(0).toFixed(1)} ${TOP}v${frame[1]}`, GREY, 0.7, { 'stroke-dasharray': '12 3 2 3' }) : '',
    drawCells(mesh, inPixels(points), scene, size, ghost && inPixels(ghost)),
  ];
  return {
    ...size,
    body: body.join(''),
    place: (at) => ({ x: x(at[0]), y: y(at[1]) }),
    turn: (vector) => ({ x: vector[0], y: -vector[1] }),
    isHidden: () => false,
  };
}

function drawCells(mesh: Mesh, pixels: Float64Array, { colouring }: Scene, size: Size, ghost?: Float64Array): string {
  const { cells, groups } = mesh;
  const all = Array.from({ length: cells.length / 4 }, (_, cell) => cell);
  const faces = all.filter((cell) => cornersOf(cells, cell) > 2);
  const lines = all.filter((cell) => cornersOf(cells, cell) === 2);
  const ends = (some: readonly number[]): number[] => some.flatMap((cell) => [cells[4 * cell], cells[4 * cell + 1]]);
  const { outline, inner } = edgesOf(mesh);

  const rim = (): number[] => rims.get(mesh) ?? rims.set(mesh, rimOf(mesh, faces)).get(mesh) ?? [];
  const tintOf = (cell: number): string => TINTS[Math.abs(groups?.[cell] ?? 1) % TINTS.length];
  const tinted = (): string[] =>
    [...groupBy(faces, tintOf)].map(([fill, some]) => tag('path', { d: joined(pixels, rimOf(mesh, some)), fill }));
  const filled =
    colouring && faces.length > 0 && clipped(joined(pixels, rim()), drawContours(pixels, cells, colouring, size));
  const colourOf = (cell: number): string => {
    const value = colouring ? (colouring.corners[4 * cell] + colouring.corners[4 * cell + 1]) / 2 : Number.NaN;
    if (colouring && !Number.isNaN(value)) return colouring.bands.colours[bandOf(colouring.bands, value)];
    return ghost && faces.length === 0 ? '#1f77b4' : INK;
  };
  const faintness = { 'stroke-opacity': colouring ? 0.22 : 0.5 };
  const innerPath = inner.length <= 2 * MOST_SIDES ? joined(pixels, inner) : '';
  const ghostPath = ghost ? joined(ghost, [...outline.slice(0, 8 * MOST_SIDES), ...ends(lines)]) : '';
  return [
    ...(filled ? [filled] : tinted()),
    stroke(innerPath, INK, inner.length > 3000 ? 0.25 : 0.5, faintness),
    outline.length <= 8 * MOST_SIDES ? stroke(joined(pixels, outline), INK, 0.9) : '',
    stroke(ghostPath, GREY, 1, { 'stroke-dasharray': '4 3' }),
    ...[...groupBy(lines, colourOf)].map(([colour, some]) =>
      stroke(joined(pixels, ends(some)), colour, colour === INK || !colouring ? 2.2 : 4, { 'stroke-linecap': 'round' }),
    ),
  ].join('');
}
