import { scaleLinear } from 'd3-scale';
import { schemeCategory10 } from 'd3-scale-chromatic';
import { AXIS_ROOM, drawAxes } from './axes.js';
import { rangeOf } from './numbers.js';
import { type Drawing, GREY, type Pixel, type Size, shortened, stroke, text, textWidth, through } from './svg.js';
import { thinned } from './thinned.js';

/** NaN breaks a curve. */
export interface Curve {
  readonly name: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export interface Plot {
  readonly title: string;
  readonly notes?: readonly string[];
  readonly xLabel: string;
  readonly yLabel: string;
  readonly xUnit?: string;
  readonly yUnit?: string;
  readonly curves: readonly Curve[];
  /** Named stretches of the x axis. */
  readonly parts?: readonly { readonly name: string; readonly from: number; readonly to: number }[];
  readonly dots?: boolean;
  readonly xTicks?: readonly number[];
}

/** Dashes keep curves apart on a grey print. */
const DASHES = [undefined, '7 3', '2 2.5', '9 3 2 3'];
const MOST_CURVES = 12;
const MOST_DOTS = 120;
const MOST_PARTS = 24;

export function drawPlot(plot: Plot, { width }: Size): Drawing {
  const curves = plot.curves.slice(0, MOST_CURVES);
  const parts = plot.parts && plot.parts.length > 1 && plot.parts.length <= MOST_PARTS ? plot.parts : [];
  const legend = drawKey(curves, width);
  const top = legend.height + (parts.length > 0 ? 22 : 10);
  const height = top + Math.round(0.52 * width) + AXIS_ROOM.bottom;
  const bottom = height - AXIS_ROOM.bottom;
  const x = scaleLinear(domain(curves, 'x'), [AXIS_ROOM.left, width - 20]);
  const y = scaleLinear(domain(curves, 'y'), [bottom, top]).nice(6);
  if (plot.dots && !plot.xTicks) x.nice(6);
  // A load-deflection path is read from left to right, whichever way the structure moves.
  if (plot.dots && x.domain()[1] === 0) x.domain(x.domain().reverse());

  const rules = parts.map(({ name, from, to }, i) => {
    const fits = textWidth(name, 11) < x(to) - x(from);
    const label = fits
      ? text(x((from + to) / 2), top - 6, name, { 'font-size': 11, 'text-anchor': 'middle', fill: GREY })
      : '';
    return label + (i > 0 ? stroke(through([top - 14, bottom].map((y) => ({ x: x(from), y }))), GREY, 0.7) : '');
  });
  const lines = curves.map((curve, i) => {
    const runs = runsOf(curve, (at, value) => ({ x: x(at), y: y(value) }));
    const dotted =
      plot.dots && curve.x.length <= MOST_DOTS ? runs.flat() : runs.filter((run) => run.length === 1).flat();
    const dots = dotted.map((pixel) => `${through([pixel])}h0.01`).join('');
    const line = styled(runs.map((run) => through(thinned(run))).join(''), i);
    return line + stroke(dots, schemeCategory10[i % 10], 6, { 'stroke-linecap': 'round' });
  });
  const crossesZero = y.domain()[0] < 0 && y.domain()[1] > 0;
  const zero = crossesZero ? stroke(through(x.range().map((at) => ({ x: at, y: y(0) }))), GREY, 0.7) : '';
  const axes = drawAxes(
    { scale: x, label: plot.xLabel, unit: plot.xUnit, ticks: plot.xTicks },
    { scale: y, label: plot.yLabel, unit: plot.yUnit },
    true,
  );
  const leftOut = plot.curves.length > MOST_CURVES ? [`The first ${MOST_CURVES} of ${plot.curves.length} curves.`] : [];
  const body = [axes, zero, ...rules, ...lines, legend.body].join('');
  return { title: plot.title, notes: [...(plot.notes ?? []), ...leftOut], width, height, body };
}

/** A range with some width. One that comes near zero, or is a single value, takes zero in if it is that of y. */
function domain(curves: readonly Curve[], axis: 'x' | 'y'): [number, number] {
  const [low, high] = rangeOf(curves.map((curve) => curve[axis]));
  const size = Math.max(-low, high);
  if (!(size > 0)) return [-1, 1];
  const isUniform = high - low <= 1e-7 * size;
  if (axis === 'y' && isUniform) return [Math.min(0, 1.2 * low), Math.max(0, 1.2 * high)];
  if (axis === 'y' && high - low > size / 2) return [Math.min(0, low), Math.max(0, high)];
  return isUniform ? [low - size / 2, high + size / 2] : [low, high];
}

function runsOf({ x, y }: Curve, place: (x: number, y: number) => Pixel): Pixel[][] {
  const runs: Pixel[][] = [[]];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) runs.push([]);
    else runs[runs.length - 1].push(place(x[i], y[i]));
  }
  return runs.filter((run) => run.length > 0);
}

function styled(d: string, index: number): string {
  return stroke(d, schemeCategory10[index % 10], 1.7, { 'stroke-dasharray': DASHES[index % DASHES.length] });
}

function drawKey(curves: readonly Curve[], width: number): { body: string; height: number } {
  if (curves.every(({ name }) => name === '')) return { body: '', height: 0 };
  let [x, y] = [Number(AXIS_ROOM.left), 12];
  const entries = curves.map((curve, i) => {
    const name = shortened(curve.name, 48);
    const length = 44 + textWidth(name);
    if (x + length > width && i > 0) [x, y] = [AXIS_ROOM.left, y + 17];
    const left = Math.round(x);
    x += length;
    return styled(`M${left} ${y - 4}h24`, i) + text(left + 29, y, name);
  });
  return { body: entries.join(''), height: y + 4 };
}
