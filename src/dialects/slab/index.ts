/** SLAB: simply supported layered slabs and layered ground (Sonoda, Horikawa and Shiratori 1983). */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { closer } from '../../numerics/spacing.js';
import type { Dialect, Model } from '../shared/dialect.js';
import { solveSingle } from '../shared/results/single-analysis.js';
import { withSmoothCharts } from '../shared/results/smooth-charts.js';
import { analyse } from './analyse.js';
import { LAYOUTS } from './layouts.js';
import type { SlabModel } from './model.js';
import { readSlab } from './read-slab.js';

const CHART_INTERVALS = 40;

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readSlab(deck);
  if (!model) return undefined;
  const withCharts = () => withSmoothCharts(analyse(model), () => analyse(forCharts(model)));
  return { title: deck.title, solve: () => solveSingle(withCharts, model.tolerance, model.heading) };
}

function forCharts(model: SlabModel): SlabModel {
  const { layers } = model;
  const gap = (layers[layers.length - 1].to - layers[0].from) / CHART_INTERVALS;
  return { ...model, layers: layers.map((layer) => ({ ...layer, stations: closer(layer.stations, gap) })) };
}

export const dialect: Dialect = { layouts: LAYOUTS, read };
