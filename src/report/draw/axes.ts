import type { ScaleLinear } from 'd3-scale';
import { tickLabels, withUnit } from './numbers.js';
import { GREY, stroke, tag, text, textWidth } from './svg.js';

export interface Axis {
  /** From values to pixels. Its range is one side of the frame. */
  readonly scale: ScaleLinear<number, number>;
  readonly label: string;
  readonly unit?: string;
  readonly ticks?: readonly number[];
}

/** The room that axes need beside and below their frame. */
export const AXIS_ROOM = { left: 64, bottom: 44 } as const;

export function drawAxes(across: Axis, up: Axis, withGrid: boolean): string {
  const [left, right] = across.scale.range();
  const [bottom, top] = up.scale.range();
  const xTicks = across.ticks ?? across.scale.ticks(Math.max(1.5, (right - left) / 75));
  const yTicks = up.ticks ?? up.scale.ticks(Math.max(2, (bottom - top) / 50));
  const [xs, ys] = [xTicks.map(across.scale), yTicks.map(up.scale)].map((all) => all.map((at) => +at.toFixed(1)));
  const [xText, yText] = [tickLabels(xTicks), tickLabels(yTicks)];
  const grid = [...xs.map((x) => `M${x} ${top}V${bottom}`), ...ys.map((y) => `M${left} ${y}H${right}`)];
  const marks = [...xs.map((x) => `M${x} ${bottom}v4`), ...ys.map((y) => `M${left} ${y}h-4`)];
  const labelX = Math.max(12, left - 18 - Math.max(0, ...yText.labels.map((label) => textWidth(label, 11))));
  const xLabels = xs.map((x, i) => text(x, bottom + 17, xText.labels[i]));
  const yLabels = ys.map((y, i) => text(left - 7, y + 4, yText.labels[i]));
  return [
    withGrid ? stroke(grid.join(''), '#e4e8ec', 1) : '',
    stroke(`M${left} ${top}V${bottom}H${right}${marks.join('')}`, GREY, 1),
    tag('g', { 'font-size': 11, 'text-anchor': 'middle' }, xLabels.join('')),
    tag('g', { 'font-size': 11, 'text-anchor': 'end' }, yLabels.join('')),
    text((left + right) / 2, bottom + 36, withUnit(across.label, across.unit, xText.power), {
      'text-anchor': 'middle',
    }),
    text(-(top + bottom) / 2, labelX, withUnit(up.label, up.unit, yText.power), {
      'text-anchor': 'middle',
      transform: 'rotate(-90)',
    }),
  ].join('');
}
