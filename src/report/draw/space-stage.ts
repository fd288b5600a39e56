import type { Mesh, Vector } from '../../results/geometry.js';
import { boundsOf, cornersOf, edgesOf } from '../fields/cells.js';
import { Raster } from './raster.js';
import { imageOf, Line, lightAtCorners } from './shading.js';
import { type Scene, type Stage, TINTS } from './stage.js';
import { GREY, type Pixel, type Size, stroke, tag, text, through } from './svg.js';

/** How far the eye is round from the place that it faces, and above it. */
const [ASIDE, ABOVE] = [-40, 24].map((degrees) => (degrees * Math.PI) / 180);
/** Dots of the image to a pixel of the drawing, enough for print. */
const DENSITY = 2;
/** In dots: a surface this much nearer hides a line, and a step four times as large is the edge of a fold. */
const DEPTH_SLACK = 6;
const MOST_SIDES = 8000;
const TRIAD_ROOM = 60;

/** A surface in a parallel view, shaded, with what is hidden removed. The surface itself is an image. */
export function spaceStage(mesh: Mesh, scene: Scene, room: Size): Stage {
  const { cells } = mesh;
  const { margin = 10, facing = 0 } = scene;
  const inView = viewFrom(facing + ASIDE);
  const turn = (vector: Vector): Pixel => {
    const [x, y] = inView(Float64Array.from(vector));
    return { x, y };
  };
  const seen = inView(scene.points);
  const bounds = boundsOf(cells, [seen]);
  const spans = bounds.map(([low, high]) => high - low);
  const scale = Math.min((room.width - TRIAD_ROOM - 2 * margin) / spans[0], (room.height - 2 * margin) / spans[1]);
  const frame = [0, 1].map((k) => Math.max(220, Math.ceil(spans[k] * scale + 2 * margin)));
  const inDots = (value: number, slot: number): number => {
    const [low, high] = bounds[slot % 3];
    return DENSITY * ((value - (low + high) / 2) * scale + (frame[slot % 3] ?? 0) / 2);
  };
  const dots = seen.map(inDots);
  const raster = new Raster(DENSITY * frame[0], DENSITY * frame[1], 2);
  const { colours, indices } = paintOf(mesh, scene);
  raster.fill(dots, cells, [indices, lightAtCorners(dots, cells)]);
  const href = imageOf(raster, colours, linesOn(raster, dots, mesh, scene));

  const dotAt = (at: Vector): Float64Array => inView(Float64Array.from(at)).map(inDots);
  return {
    width: TRIAD_ROOM + frame[0],
    height: frame[1],
    body: tag('image', { x: TRIAD_ROOM, width: frame[0], height: frame[1], href }) + drawTriad(frame[1], turn),
    place: (at) => ({ x: TRIAD_ROOM + dotAt(at)[0] / DENSITY, y: dotAt(at)[1] / DENSITY }),
    turn,
    isHidden(at) {
      const [x, y, near] = dotAt(at);
      return raster.nearness[Math.floor(y) * raster.width + Math.floor(x)] > near + 3 * DEPTH_SLACK;
    },
  };
}

/** Takes points to the picture's axes: to the right, down, and toward the eye. */
function viewFrom(azimuth: number): (points: Float64Array) => Float64Array {
  const [cosA, sinA, cosE, sinE] = [azimuth, ABOVE].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
  const axes = [
    [-sinA, cosA, 0],
    [sinE * cosA, sinE * sinA, -cosE],
    [cosE * cosA, cosE * sinA, sinE],
  ];
  return (points) =>
    points.map((_, slot) => {
      const axis = axes[slot % 3];
      const at = slot - (slot % 3);
      return axis[0] * points[at] + axis[1] * points[at + 1] + axis[2] * points[at + 2];
    });
}

/** The colours, and for each corner a place among them. */
function paintOf({ cells, groups }: Mesh, { colouring }: Scene): { colours: readonly string[]; indices: Float64Array } {
  if (!colouring) {
    const tintAt = (slot: number): number => Math.abs(groups?.[slot >> 2] ?? 1) % TINTS.length;
    return { colours: TINTS, indices: new Float64Array(cells.length).map((_, slot) => tintAt(slot) + 0.5) };
  }
  const { edges, colours } = colouring.bands;
  const step = edges[1] - edges[0] || Infinity;
  const place = (value: number): number => Math.min(colours.length - 1e-3, (value - edges[0]) / step);
  const indices = colouring.corners.map((value) => (Number.isNaN(value) ? colours.length + 0.5 : place(value)));
  return { colours: [...colours, TINTS[4]], indices };
}

function linesOn(raster: Raster, dots: Float64Array, mesh: Mesh, { grid }: Scene): Uint8Array {
  const { width, nearness } = raster;
  const lines = new Uint8Array(nearness.length);
  const draw = (pairs: readonly number[], line: number): void => {
    for (let i = 0; i < pairs.length; i += 2) {
      const [from, to] = [dots[3 * pairs[i] + 2], dots[3 * pairs[i + 1] + 2]];
      raster.trace(dots, pairs[i], pairs[i + 1], (pixel, share) => {
        if (from + share * (to - from) > nearness[pixel] - DEPTH_SLACK) lines[pixel] = line;
      });
    }
  };
  if (grid) draw(grid, Line.grid);
  else {
    const { inner, outline } = edgesOf(mesh);
    if (inner.length <= 2 * MOST_SIDES) draw(inner, Line.grid);
    draw(outline, Line.outline);
  }
  for (let cell = 0; cell < mesh.cells.length / 4; cell++) {
    if (cornersOf(mesh.cells, cell) === 2) draw([...mesh.cells.subarray(4 * cell, 4 * cell + 2)], Line.outline);
  }
  for (let pixel = width; pixel < lines.length - width; pixel++) {
    const farthest = Math.min(
      nearness[pixel - 1],
      nearness[pixel + 1],
      nearness[pixel - width],
      nearness[pixel + width],
    );
    if (nearness[pixel] - farthest > 4 * DEPTH_SLACK) lines[pixel] = Line.outline;
  }
  return lines;
}

function drawTriad(height: number, turn: Stage['turn']): string {
  const origin = { x: 40, y: height - 22 };
  const arms = ['x', 'y', 'z'].map((name, k) => {
    const { x, y } = turn([Number(k === 0), Number(k === 1), Number(k === 2)]);
    const along = (length: number): Pixel => ({ x: origin.x + length * x, y: origin.y + length * y });
    const label = text(along(35).x, along(35).y + 4, name, { 'text-anchor': 'middle', 'font-size': 11, fill: GREY });
    return stroke(through([origin, along(26)]), GREY, 1.2) + label;
  });
  return arms.join('');
}
