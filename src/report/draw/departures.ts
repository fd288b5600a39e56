/** How an imperfect wall departs from its shape, magnified. */
import type { Sketch } from '../../results/geometry.js';
import type { Board, Layer } from './layer.js';
import { brief, largestSize, measured, roundDown } from './numbers.js';
import { stroke, through } from './svg.js';

/** In pixels: the largest is magnified up to this. */
const LARGEST = 30;
const COLOUR = '#8a5a00';

export function departureLayer({ departures = [] }: Sketch, { stage, taken, labels }: Board): Layer {
  const largest = largestSize(departures.flat().map(({ vector }) => Math.hypot(...vector)));
  if (!(largest > 0)) return { marks: [], key: [] };
  const scale = stage.place([1, 0, 0]).x - stage.place([0, 0, 0]).x;
  const times = Math.max(1, roundDown(LARGEST / (scale * largest)));
  const lines = departures.map((line) =>
    line.map(({ at, vector }) => stage.place([at[0] + times * vector[0], at[1] + times * vector[1], 0])),
  );
  for (const line of lines) for (let i = 1; i < line.length; i++) taken.cover(line[i - 1], line[i], 2);
  const words = `imperfection, up to ${measured(largest, labels?.length)}, drawn ${brief(times)} times`;
  return {
    marks: [stroke(lines.map((line) => through(line)).join(''), COLOUR, 1.5)],
    key: [{ symbol: stroke('M-9 0h18', COLOUR, 1.5), words }],
  };
}
