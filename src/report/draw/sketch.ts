import { remembered } from '../../collections/collections.js';
import type { Arrow, LoadMark, Mesh, Sketch, SupportMark, Vector } from '../../results/geometry.js';
import { boundsOf, cornersOf } from '../fields/cells.js';
import { arrow, bearing, COLOURS, clamp, couple, offset, Room, ring } from './marks.js';
import { stageFor } from './mesh-view.js';
import { brief } from './numbers.js';
import type { Stage } from './stage.js';
import { type Drawing, INK, moved, type Pixel, type Size, shortened, tag, text, textWidth } from './svg.js';

/** Marks on the drawing, and the lines of the key that explain them. */
interface Layer {
  readonly marks: readonly string[];
  readonly key: readonly { readonly symbol: string; readonly words: string }[];
}

const MOST_NUMBERS = 150;
const LENGTHS = { force: 38, pressure: 24, moment: 30 } as const;
const RIGHTWARD = { x: 1, y: 0 };
const DOWNWARD = { x: 0, y: 1 };
const ORIGIN = { x: 0, y: 0 };

export function drawSketch(sketch: Sketch, room: Size): Drawing {
  const { mesh, loads } = sketch;
  const stage = stageFor(mesh, { points: mesh.points, margin: 44 }, room);
  const [x, y, z] = boundsOf(mesh.cells, [mesh.points]).map(([low, high]) => (low + high) / 2);
  const layers = [
    normalLayer(sketch.normals ?? [], stage),
    ...(['pressure', 'force', 'moment'] as const).map((kind) => loadLayer(loads, kind, stage)),
    supportLayer(sketch.supports, stage, stage.place([x, y, z])),
    nameLayer(sketch, stage),
  ];
  const width = Math.max(stage.width, 420);
  let [left, top] = [24, stage.height + 16];
  const key = layers
    .flatMap((layer) => layer.key)
    .map(({ symbol, words }) => {
      const length = 44 + textWidth(words, 11);
      if (left + length > width + 24) [left, top] = [24, top + 20];
      left += length;
      return moved(Math.round(left - length), top, symbol + text(16, 4, words, { 'font-size': 11 }));
    });
  const marks = layers.flatMap((layer) => layer.marks).join('');
  const drawn = moved(Math.round((width - stage.width) / 2), 0, stage.body + marks);
  return { title: 'Model', notes: sketch.notes ?? [], width, height: top + 14, body: drawn + key.join('') };
}

/** The direction of a vector on the drawing, or nothing if it points nearly at the eye. */
function seen(stage: Stage, vector: Vector): Pixel | undefined {
  const { x, y } = stage.turn(vector);
  const length = Math.hypot(x, y);
  return length > 0.05 * Math.hypot(...vector) ? { x: x / length, y: y / length } : undefined;
}

function normalLayer(normals: readonly Arrow[], stage: Stage): Layer {
  const room = new Room();
  const marks = normals.flatMap(({ at, vector }) => {
    const [place, direction] = [stage.place(at), seen(stage, vector)];
    if (!direction || stage.isHidden(at) || !room.claim(place, 54)) return [];
    return arrow(offset(place, direction, 17), direction, 17, COLOURS.normal);
  });
  const symbol = arrow({ x: 9, y: 0 }, RIGHTWARD, 17, COLOURS.normal);
  return { marks, key: marks.length > 0 ? [{ symbol, words: 'positive normal' }] : [] };
}

/** Loads of one kind. The larger ones have the first claim to room. */
function loadLayer(all: readonly LoadMark[], kind: LoadMark['kind'], stage: Stage): Layer {
  const loads = all.filter((load) => load.kind === kind);
  const sized = loads.map((load) => ({ ...load, size: Math.hypot(...load.vector) })).filter(({ size }) => size > 0);
  if (sized.length === 0) return { marks: [], key: [] };
  const largest = sized.reduce((most, { size }) => Math.max(most, size), 0);
  if (kind !== 'pressure') sized.sort((a, b) => b.size - a.size);
  const roomOf = remembered((_quadrant: number) => new Room());
  const marks = sized.flatMap(({ at, vector, size }) => {
    const [place, direction] = [stage.place(at), seen(stage, vector)];
    // Loads that act at one place in different directions are all shown.
    const quadrant = direction ? Math.round(Math.atan2(direction.y, direction.x) / (Math.PI / 2)) & 3 : 4;
    const room = roomOf(quadrant);
    if ((kind === 'pressure' && stage.isHidden(at)) || !room.claim(place, kind === 'pressure' ? 12 : 6)) return [];
    if (!direction) return kind === 'moment' ? couple(place, Math.sign(vector[2])) : ring(place, COLOURS[kind], 7);
    const length = Math.max(kind === 'pressure' ? 3 : 9, (LENGTHS[kind] * size) / largest);
    return arrow(place, direction, length, COLOURS[kind], kind === 'pressure' ? 1 : 1.7);
  });
  const symbol = kind === 'moment' ? couple(ORIGIN, 1, 7) : arrow({ x: 9, y: 0 }, RIGHTWARD, 18, COLOURS[kind]);
  return { marks, key: [{ symbol, words: `${kind}, up to ${brief(largest)}` }] };
}

function supportLayer(supports: readonly SupportMark[], stage: Stage, centre: Pixel): Layer {
  const room = new Room();
  const key = new Map<string, string>();
  const marks = supports.flatMap(({ at, held, clamped, elastic }) => {
    const place = stage.place(at);
    const symbols = held.map((vector) => {
      const direction = seen(stage, vector);
      if (!direction) {
        key.set('held out of the plane', ring(ORIGIN, COLOURS.support));
        return ring(place, COLOURS.support);
      }
      const away = direction.x * (place.x - centre.x) + direction.y * (place.y - centre.y);
      const outward = offset(ORIGIN, direction, Math.sign(Math.round(away) || direction.y || -direction.x));
      key.set(elastic ? 'spring' : 'held this way', bearing({ x: 0, y: -5 }, DOWNWARD, elastic));
      return room.claim(offset(place, outward, 7), 7) ? bearing(place, outward, elastic) : '';
    });
    if (clamped) key.set('rotation held', clamp(ORIGIN));
    const all = symbols.join('') + (clamped && (held.length === 0 || symbols.some(Boolean)) ? clamp(place) : '');
    return all && stage.isHidden(at) ? tag('g', { opacity: 0.3 }, all) : all;
  });
  return { marks, key: [...key].map(([words, symbol]) => ({ words, symbol })) };
}

function nameLayer({ mesh, labels = [] }: Sketch, stage: Stage): Layer {
  const room = new Room();
  const write = (at: Vector, words: string, fill: string, size: number, shifts: readonly number[][]): string => {
    const width = textWidth(words, size);
    const { x, y } = stage.place(at);
    const places = shifts.map(([dx, dy]) => ({ x: x + dx * (width / 2 + 4), y: y + dy * (size / 2 + 2) }));
    const place = stage.isHidden(at) ? undefined : places.find((candidate) => room.claim(candidate, width, size));
    return place ? text(place.x, place.y + 0.35 * size, words, { fill, 'font-size': size }) : '';
  };
  const corners = [
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ];
  const few = (ids?: Int32Array): number[] => (ids && ids.length <= MOST_NUMBERS ? [...ids] : []);
  const wideCorners = corners.map(([x, y]) => [1.25 * x, 1.5 * y]);
  const names = labels.map(({ at, text: words }) => write(at, shortened(words, 24), INK, 12, wideCorners));
  const nodes = few(mesh.pointIds).map((id, point) => write(meanOf(mesh, [point]), String(id), INK, 9, corners));
  const elements = few(mesh.cellIds).map((id, cell) => {
    const points = [...mesh.cells.subarray(4 * cell, 4 * cell + cornersOf(mesh.cells, cell))];
    const shifts = points.length > 2 ? [[0, 0]] : corners.toReversed();
    return write(meanOf(mesh, points), String(id), COLOURS.normal, 9, shifts);
  });
  const halo = {
    'text-anchor': 'middle',
    stroke: '#fff',
    'stroke-width': 2,
    'stroke-opacity': 0.8,
    'paint-order': 'stroke',
  };
  const entry = (written: string[], noun: string, fill: string) => {
    const words = written.every(Boolean) ? noun : `${noun}, where there is room`;
    return written.some(Boolean) ? [{ symbol: text(0, 3, '12', { fill, 'font-size': 9 }), words }] : [];
  };
  return {
    marks: [tag('g', halo, [...names, ...nodes, ...elements].join(''))],
    key: [...entry(nodes, 'node', INK), ...entry(elements, 'element', COLOURS.normal)],
  };
}

function meanOf({ points }: Mesh, chosen: readonly number[]): Vector {
  const mean = (axis: number): number => chosen.reduce((sum, i) => sum + points[3 * i + axis], 0) / chosen.length;
  return [mean(0), mean(1), mean(2)];
}
