/** The names and numbers on a model's drawing, each in a place that is clear of the marks and of the others. */
import type { Mesh, Sketch, Vector } from '../../results/geometry.js';
import { cornersOf } from '../fields/cells.js';
import { AXIS_ROOM } from './axes.js';
import type { Board, Layer } from './layer.js';
import { COLOURS, offset } from './marks.js';
import { GREY, INK, type Pixel, shortened, stroke, tag, text, textWidth, through } from './svg.js';

interface Lettering {
  readonly fill: string;
  readonly size: number;
  /** The gaps from the place that are tried, in pixels. */
  readonly gaps: readonly number[];
}

const MOST_NUMBERS = 150;
const NAME: Lettering = { fill: INK, size: 12, gaps: [7, 12, 20, 28, 36, 46, 58, 72] };
const NODE: Lettering = { fill: INK, size: 9, gaps: [2, 6, 11] };
const ELEMENT: Lettering = { ...NODE, fill: COLOURS.normal };
/** From this gap on, a line leads from a name to its place. */
const LED = 20;
const SIDES: readonly Pixel[] = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 1, y: -1 },
  { x: -1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];
const CENTRE: readonly Pixel[] = [{ x: 0, y: 0 }];
const HALO = {
  'text-anchor': 'middle',
  stroke: '#fff',
  'stroke-width': 2,
  'stroke-opacity': 0.8,
  'paint-order': 'stroke',
};

/** @param right how far the names may reach, in pixels */
export function nameLayer({ mesh, labels = [] }: Sketch, { stage, taken }: Board, right: number): Layer {
  const [left, bottom] = mesh.space === 'space' ? [0, stage.height] : [AXIS_ROOM.left, stage.height - AXIS_ROOM.bottom];
  const write = (at: Vector, words: string, { fill, size, gaps }: Lettering, sides = SIDES): string => {
    if (stage.isHidden(at)) return '';
    // Capitals are a quarter wider than the mean character.
    const extra = ' '.repeat(Math.ceil((words.match(/[A-Z]/g)?.length ?? 0) / 4));
    const [anchor, width] = [stage.place(at), textWidth(words + extra, size)];
    for (const gap of gaps) {
      for (const side of sides) {
        const edge = offset(anchor, side, gap);
        const [x, y] = [edge.x + (side.x * width) / 2, edge.y + (side.y * size) / 2];
        const isInside = x - width / 2 >= left && x + width / 2 <= right && y >= size / 2 && y + size / 2 <= bottom;
        if (!isInside || !taken.claim({ x, y }, width, size)) continue;
        const leader = gap >= LED ? stroke(through([anchor, edge]), GREY, 0.5) : '';
        return leader + text(x, y + 0.35 * size, words, { fill, 'font-size': size });
      }
    }
    return '';
  };
  const few = (ids?: Int32Array): number[] => (ids && ids.length <= MOST_NUMBERS ? [...ids] : []);
  const names = labels.map(({ at, text: words }) => write(at, shortened(words, 36), NAME));
  const nodes = few(mesh.pointIds).map((id, point) => write(meanOf(mesh, [point]), String(id), NODE, SIDES.slice(2)));
  const elements = few(mesh.cellIds).map((id, cell) => {
    const points = [...mesh.cells.subarray(4 * cell, 4 * cell + cornersOf(mesh.cells, cell))];
    return write(meanOf(mesh, points), String(id), ELEMENT, points.length > 2 ? CENTRE : SIDES.toReversed());
  });
  const entry = (written: string[], noun: string, fill: string) => {
    const words = written.every(Boolean) ? noun : `${noun}, where there is room`;
    return written.some(Boolean) ? [{ symbol: text(0, 3, '12', { fill, 'font-size': 9 }), words }] : [];
  };
  return {
    marks: [tag('g', HALO, [...names, ...nodes, ...elements].join(''))],
    key: [...entry(nodes, 'node', INK), ...entry(elements, 'element', COLOURS.normal)],
  };
}

function meanOf({ points }: Mesh, chosen: readonly number[]): Vector {
  const mean = (axis: number): number => chosen.reduce((sum, i) => sum + points[3 * i + axis], 0) / chosen.length;
  return [mean(0), mean(1), mean(2)];
}
