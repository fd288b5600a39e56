import { patternAt } from '../../../fem/fourier/pattern.js';
import { wallAt } from '../../../materials/wall.js';
import type { Load } from '../../../solvers/revolution/index.js';
import { gather } from '../../shared/inp/lines.js';
import { profileValue } from '../report/loading.js';
import type { Bars } from './bars.js';
import type { Surface } from './surface.js';

/** A formula may jump at a belt's end, so it is read this share of the belt's length within. */
const INSET = 1e-11;

/** By node: the rise, and its gradient along the normal. A node at a jump takes the mean of its sides. */
export function temperaturesOn(
  surface: Surface,
  bars: Bars,
  loads: readonly Load[],
): { values: Map<number, number[]>; jumps: boolean } {
  const heats = loads.filter((load) => load.kind === 'temperature');
  // Heat in any step must be taken back in the others.
  const isHeated = surface.loads.some(({ kind }) => kind === 'temperature');
  const found = new Map<number, number[][]>();
  for (const { segment, from, to, circles } of isHeated ? surface.belts : []) {
    for (const [i, circle] of circles.entries()) {
      const { thickness } = wallAt(segment.section, (from + (i * (to - from)) / 2) / segment.curve.length, 1);
      const own = heats.filter((load) => load.segment === segment);
      const s = (from + to) / 2 + (i - 1) * (0.5 - INSET) * (to - from);
      const weightOf = (n: number): number => (n === 0 || circle.r > 0 ? 1 : 0);
      for (const [k, theta] of circle.angles.entries()) {
        const sum = (part: 'rise' | 'difference'): number =>
          own.reduce(
            (total, load) => total + load[part] * profileValue(load, s) * patternAt(load.pattern, theta, weightOf),
            0,
          );
        gather(found, circle.first + k, [sum('rise'), sum('difference') / thickness]);
      }
    }
  }
  for (const { heatedAs, centroid, nodes } of isHeated ? bars.stations : []) {
    const { segment, s } = heatedAs;
    const within = s + INSET * (segment.curve.length / 2 - s);
    const theta = Math.atan2(centroid[1], centroid[0]);
    const rise = heats
      .filter((load) => load.segment === segment)
      .reduce((total, load) => total + load.rise * profileValue(load, within) * patternAt(load.pattern, theta), 0);
    for (const node of nodes) gather(found, node, [rise, 0]);
  }
  const mean = (all: number[][]): number[] => [0, 1].map((i) => all.reduce((sum, one) => sum + one[i], 0) / all.length);
  const everywhere = [...found.values()].flat();
  const peaks = [0, 1].map((i) => everywhere.reduce((most, one) => Math.max(most, Math.abs(one[i])), 0));
  const differs = (all: number[][]): boolean =>
    all.some((one) => one.some((value, i) => Math.abs(value - all[0][i]) > 1e-6 * peaks[i]));
  return {
    values: new Map([...found].map(([node, all]) => [node, mean(all)])),
    jumps: [...found.values()].some(differs),
  };
}
