import { scaleLinear } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { brief, tickLabels, withUnit } from './numbers.js';
import { GREY, tag, text, textWidth } from './svg.js';

/** The colours of a field: band i lies between edges i and i + 1. A uniform field has one band, of no width. */
export interface Bands {
  readonly edges: readonly number[];
  readonly colours: readonly string[];
}

export interface Legend {
  readonly label: string;
  readonly unit?: string;
}

export const LEGEND_WIDTH = 96;
/** A field is drawn as having both signs when the lesser reaches this share of the greater. */
const BOTH_SIGNS = 0.1;

/** Blue to red through white at zero for a field of both signs, and otherwise viridis. */
export function bandsFor([low, high]: readonly [number, number], noise = 0): Bands {
  if (!(high - low > Math.max(2 * noise, 1e-7 * Math.abs(high)))) {
    return { edges: [high, high], colours: [interpolateViridis(0.55)] };
  }
  const slack = 1e-6 * (high - low);
  const about = (count: number): number[] =>
    scaleLinear([low + slack, high - slack], [0, 1])
      .nice(count)
      .ticks(count);
  const edges = about(10).length > 9 ? about(10) : about(15);
  const middles = edges.slice(1).map((edge, i) => (edge + edges[i]) / 2);
  const reach = Math.max(-edges[0], edges[middles.length]);
  const diverges = Math.min(-low, high) > BOTH_SIGNS * Math.max(-low, high);
  // Both bands that touch zero are white, so that the sign of next to nothing does not catch the eye.
  const half = (edges[1] - edges[0]) / 2;
  const strength = (middle: number): number => (middle - Math.sign(middle) * half) / (reach - 2 * half);
  const colours = middles.map((middle, i) =>
    diverges ? interpolateRdBu(0.5 - 0.46 * strength(middle)) : interpolateViridis((i + 0.8) / middles.length),
  );
  return { edges, colours };
}

export function bandOf({ edges, colours }: Bands, value: number): number {
  const band = Math.floor((value - edges[0]) / (edges[1] - edges[0]));
  return Math.max(0, Math.min(colours.length - 1, band || 0));
}

export function drawLegend({ edges, colours }: Bands, { label, unit }: Legend, left: number, height: number): string {
  const step = Math.min(24, (height - 40) / colours.length);
  const bottom = (height + step * colours.length) / 2;
  const boxes = colours.map((fill, i) =>
    tag('rect', { x: left, y: bottom - step * (i + 1), width: 14, height: step, fill }),
  );
  const { labels, power } = colours.length > 1 ? tickLabels(edges) : { labels: [brief(edges[0])], power: '' };
  const lift = colours.length > 1 ? 0 : step / 2;
  const outline = { x: left, y: height - bottom, width: 14, height: step * colours.length };
  const labelX = left + Math.min(82, 36 + Math.max(...labels.map((words) => textWidth(words, 11))));
  return [
    ...boxes,
    tag('rect', { ...outline, fill: 'none', stroke: GREY, 'stroke-width': 0.6 }),
    ...labels.map((words, i) =>
      step < 13 && i % 2 === 1 ? '' : text(left + 19, bottom - step * i - lift + 4, words, { 'font-size': 11 }),
    ),
    text(-height / 2, labelX, withUnit(label, unit, power), { 'text-anchor': 'middle', transform: 'rotate(-90)' }),
  ].join('');
}
