import { remembered } from '../../collections/collections.js';
import type { Arrow, LoadMark, Sketch, SupportMark } from '../../results/geometry.js';
import { boundsOf } from '../fields/cells.js';
import { LINE_MOMENT, MOMENT, STRESS } from '../units/dimension.js';
import type { Labels } from '../units/labels.js';
import { departureLayer } from './departures.js';
import { type Board, type Layer, seen } from './layer.js';
import { arrow, bearing, COLOURS, clamp, couple, offset, Room, ring } from './marks.js';
import { stageFor } from './mesh-view.js';
import { nameLayer } from './names.js';
import { measured, withShortNumbers } from './numbers.js';
import { drawPlot } from './plot.js';
import { type Drawing, moved, type Pixel, type Size, tag, text, textWidth } from './svg.js';
import { ringLayer, wallLayer } from './walls.js';

/** The loads that share a scale. */
const LOADS = [
  { kind: 'pressure', isPerLength: false, name: 'pressure', dimension: STRESS, colour: COLOURS.pressure },
  { kind: 'pressure', isPerLength: true, name: 'load per length', dimension: 'F/L', colour: COLOURS.pressure },
  { kind: 'force', isPerLength: true, name: 'force per length', dimension: 'F/L', colour: COLOURS.line },
  { kind: 'force', isPerLength: false, name: 'force', dimension: 'F', colour: COLOURS.force },
  { kind: 'moment', isPerLength: true, name: 'moment per length', dimension: LINE_MOMENT, colour: COLOURS.moment },
  { kind: 'moment', isPerLength: false, name: 'moment', dimension: MOMENT, colour: COLOURS.moment },
] as const;
/** Pixels beside the stage, into which names may reach. */
const ROOM_FOR_NAMES = 110;
const LENGTHS = { force: 38, pressure: 24, moment: 30 } as const;
const MOST_CASES = 24;
const RIGHTWARD = { x: 1, y: 0 };
const DOWNWARD = { x: 0, y: 1 };
const ORIGIN = { x: 0, y: 0 };

/** The model, and after it each load case on the model's outline. */
export function drawSketches(sketch: Sketch, room: Size, caseRoom: Size, labels?: Labels): Drawing[] {
  const { mesh, supports, cases = [] } = sketch;
  const drawn = cases.slice(0, MOST_CASES).map(({ name, loads, notes = [] }) => {
    const bare = { ...mesh, pointIds: undefined, cellIds: undefined };
    return {
      ...drawSketch({ mesh: bare, supports, loads, notes }, caseRoom, labels),
      title: `The loads of case ${name}`,
    };
  });
  const model = drawSketch(sketch, room, labels);
  const rest =
    cases.length > MOST_CASES ? [`The loads of the first ${MOST_CASES} of ${cases.length} cases are drawn.`] : [];
  return [{ ...model, notes: [...model.notes, ...rest] }, ...drawn];
}

export function drawPatterns({ patterns = [] }: Sketch, room: Size): Drawing[] {
  if (patterns.length === 0) return [];
  const curves = patterns.map(({ name, values }) => ({
    name,
    x: values.map((_, i) => (360 * i) / (values.length - 1)),
    y: values,
  }));
  const xTicks = [0, 45, 90, 135, 180, 225, 270, 315, 360];
  return [
    drawPlot(
      { title: 'The patterns of the loads', xLabel: 'θ (degrees)', yLabel: 'factor on the load', curves, xTicks },
      room,
    ),
  ];
}

function drawSketch(sketch: Sketch, room: Size, labels?: Labels): Drawing {
  const { mesh, loads } = sketch;
  const beside = sketch.thicknesses ? ROOM_FOR_NAMES : 0;
  const scene = { points: mesh.points, margin: 44, unit: labels?.length };
  const stage = stageFor(mesh, scene, { ...room, width: room.width - beside });
  const board: Board = { stage, taken: new Room(), labels };
  const [x, y, z] = boundsOf(mesh.cells, [mesh.points]).map(([low, high]) => (low + high) / 2);
  // The names come last, and take what room is left.
  const layers = [
    wallLayer(sketch, board),
    departureLayer(sketch, board),
    normalLayer(sketch.normals ?? [], board),
    ...LOADS.map((group) => loadLayer(loads, group, board)),
    ringLayer(sketch.rings ?? [], board),
    supportLayer(sketch.supports, board, stage.place([x, y, z])),
    nameLayer(sketch, board, stage.width + beside),
  ];
  const width = Math.max(stage.width + beside, 420);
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
  const drawn = moved(Math.round((width - stage.width - beside) / 2), 0, stage.body + marks);
  const notes = (sketch.notes ?? []).map(withShortNumbers);
  return { title: 'Model', notes, width, height: top + 14, body: drawn + key.join('') };
}

function normalLayer(normals: readonly Arrow[], { stage, taken }: Board): Layer {
  const room = new Room();
  const marks = normals.flatMap(({ at, vector }) => {
    const [place, direction] = [stage.place(at), seen(stage, vector)];
    if (!direction || stage.isHidden(at) || !room.claim(place, 54)) return [];
    taken.cover(place, offset(place, direction, 17), 6);
    return arrow(offset(place, direction, 17), direction, 17, COLOURS.normal);
  });
  const symbol = arrow({ x: 9, y: 0 }, RIGHTWARD, 17, COLOURS.normal);
  return { marks, key: marks.length > 0 ? [{ symbol, words: 'positive normal' }] : [] };
}

/** Loads of one kind. The larger ones have the first claim to room. */
function loadLayer(all: readonly LoadMark[], group: (typeof LOADS)[number], { stage, taken, labels }: Board): Layer {
  const { kind, colour } = group;
  const loads = all.filter(
    ({ isPerLength = false, ...load }) => load.kind === kind && isPerLength === group.isPerLength,
  );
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
    if (!direction) {
      taken.cover(place, place, kind === 'moment' ? 30 : 15);
      return kind === 'moment' ? couple(place, Math.sign(vector[2])) : ring(place, colour, 7);
    }
    const length = Math.max(kind === 'pressure' ? 3 : 9, (LENGTHS[kind] * size) / largest);
    taken.cover(place, offset(place, direction, -length), 6);
    return arrow(place, direction, length, colour, kind === 'pressure' ? 1 : 1.7);
  });
  const symbol = kind === 'moment' ? couple(ORIGIN, 1, 7) : arrow({ x: 9, y: 0 }, RIGHTWARD, 18, colour);
  return { marks, key: [{ symbol, words: `${group.name}, up to ${measured(largest, labels?.of(group.dimension))}` }] };
}

function supportLayer(supports: readonly SupportMark[], { stage, taken }: Board, centre: Pixel): Layer {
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
      taken.cover(place, offset(place, outward, elastic ? 14 : 6), 9);
      return room.claim(offset(place, outward, 7), 7) ? bearing(place, outward, elastic) : '';
    });
    if (clamped) key.set('rotation held', clamp(ORIGIN));
    const all = symbols.join('') + (clamped && (held.length === 0 || symbols.some(Boolean)) ? clamp(place) : '');
    return all && stage.isHidden(at) ? tag('g', { opacity: 0.3 }, all) : all;
  });
  return { marks, key: [...key].map(([words, symbol]) => ({ words, symbol })) };
}
