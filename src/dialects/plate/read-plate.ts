import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../cards/layout.js';
import type { Material } from '../../materials/material.js';
import { type Duration, mergeBreaks, type Plate } from '../../solvers/plate/index.js';
import { readStations } from '../shared/cards/accuracy.js';
import { readShearFactor } from '../shared/cards/analyses.js';
import { MATERIAL, ORTHO } from '../shared/cards/materials/layouts.js';
import { readMaterials } from '../shared/cards/materials/read-materials.js';
import { type Comparison, readComparison } from './compare.js';
import { GRAIN, GRAVITY, STATIONS, THICKNESS, TOLERANCE, TRANSIENT } from './layouts.js';
import { PlateLaws } from './read-laws.js';
import { MOST_INTERVALS, readDuration, readLoads } from './read-loads.js';
import { type Point, readEdges, readPoints, readShape } from './read-outline.js';

export interface PlateModel {
  readonly plate: Plate;
  readonly points: readonly Point[];
  readonly intervals: number;
  readonly duration?: Duration;
  readonly comparison?: Comparison;
  readonly tolerance: number;
}

const MOST_STATIONS = 50;
const MOST_BREAKS = 48;
const MOST_ROWS = 50_000;

export function readPlate(deck: KeyedDeck): PlateModel | undefined {
  const [shape, edges, material] = [readShape(deck), readEdges(deck), readMaterial(deck)];
  const laws = new PlateLaws(deck, shape);
  deck.require([THICKNESS], 'THICKNESS card');
  const card = deck.one(THICKNESS);
  const thickness = card && laws.with(card, 'formula', (formula) => laws.inPlan(card, 'thickness', formula, true));
  const steps = mergeBreaks(laws.lines);
  const loads = readLoads(deck, laws, shape, (x, y) => (material?.density ?? 0) * (thickness?.(x, y) ?? 0));
  const duration = readDuration(deck, laws);
  const shearFactor = readShearFactor(deck, 'conflicting-cards');
  const intervals = readStations(deck, STATIONS, { most: MOST_STATIONS, code: 'bad-value' });
  const tolerance = TOLERANCE.read(deck);
  const angle = ((deck.one(GRAIN)?.values.angle ?? 0) * Math.PI) / 180;
  const points = shape ? readPoints(deck, shape) : [];
  const breaks = mergeBreaks(laws.lines);
  if (breaks.some((places) => places.length > MOST_BREAKS)) {
    const message = `patches, steps and tables cut the plate at more than ${MOST_BREAKS} places in one direction`;
    deck.reader.error('limit-exceeded', message, deck.heading);
  }
  if (duration && Math.min(duration.intervals, MOST_INTERVALS) * points.length > MOST_ROWS) {
    deck.reader.error('limit-exceeded', `the history would have more than ${MOST_ROWS} rows`, deck.heading);
  }
  if (!shape || !edges || !material || !thickness) return undefined;
  const plate = { shape, edges, material, angle, thickness, shearFactor, loads, breaks, steps };
  const comparison = readComparison(deck, plate);
  laws.warnUncalled();
  if (duration) deck.warnUnused([STATIONS], 'with TRANSIENT', 'results in time are given at the POINT cards');
  if (deck.has(MATERIAL)) deck.warnUnused([GRAIN], 'for an isotropic material', 'give an ORTHO card');
  return { plate, points, intervals, duration, comparison, tolerance };
}

function readMaterial(deck: KeyedDeck): Material | undefined {
  const cards = [...deck.all(MATERIAL), ...deck.all(ORTHO)].sort((a, b) => a.line - b.line);
  deck.require([MATERIAL, ORTHO], 'MATERIAL or ORTHO card');
  if (cards.length > 1) {
    deck.reader.error('conflicting-cards', `a plate has one material, given on line ${cards[0].line}`, cards[1].at());
    return undefined;
  }
  const [material] = readMaterials(deck).items;
  const user = [TRANSIENT, GRAVITY].find((layout: Layout) => deck.has(layout));
  if (user && material?.density === 0) deck.reader.error('bad-material', `${user.name} needs a density`, cards[0].at());
  return material;
}
