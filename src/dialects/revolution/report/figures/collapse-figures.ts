import { groupBy } from '../../../../collections/collections.js';
import type { Figure, MeridianView, Term } from '../../../../results/figure.js';
import {
  crestOf,
  DISPLACEMENTS,
  type Eigenmode,
  isCoupled,
  normalShape,
  type Straining,
  shapeOf,
} from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';
import { buckleChart } from './buckle-chart.js';
import { Sampler } from './sampler.js';

export function collapseModeFigures({ request }: Problem, mode: Eigenmode, title: string): Figure[] {
  const sampler = new Sampler(mode.space.grid, request.stations);
  const shape = shapeOf(mode);
  const crest = isCoupled(mode) ? crestOf(mode.space, mode.vector) : undefined;
  const factor = 1 / (normalShape(shape, request.stations, crest).peak || 1);
  const frames = [{ title, fields: sampler.quantities(shape, DISPLACEMENTS, [1e3, 1e3, 1e3, 1e3, 0], factor) }];
  const view: Figure = { kind: 'meridian', name: 'collapse', series: 'shapes', meridian: sampler.meridian, frames };
  return crest ? [view, buckleChart(mode, 'mode of collapse')] : [view];
}

/** The walls, at their integration points. One that cannot yield has no strain. */
export function yieldedZonesView({ grid, angles, points }: Straining, title: string, scale: number): MeridianView {
  const ips = grid.elements.flatMap((element) => element.ips.filter(({ wall }) => wall));
  const parts = [...groupBy(ips, ({ segment }) => segment)].map(([{ id }, own]) => ({ name: id, count: own.length }));
  const meridian = { r: Float64Array.from(ips, ({ r }) => r), z: Float64Array.from(ips, ({ z }) => z), parts };
  const count = angles.length;
  const period = count > 1 ? Math.round((2 * Math.PI) / (count * (angles[1] - angles[0]))) : 1;
  const terms = Array.from({ length: Math.ceil(count / 2) }, (_, waves): Term => {
    const n = period * waves;
    const weight = (scale * (n === 0 ? 1 : 2)) / count;
    const amplitudes = (shape: (angle: number) => number): Float64Array => {
      const values = angles.map((theta) => weight * shape(n * theta));
      return Float64Array.from(
        ips,
        (ip) => points.get(ip)?.around.reduce((sum, strain, k) => sum + strain * values[k], 0) ?? 0,
      );
    };
    return { n, cos: amplitudes(Math.cos), sin: amplitudes(Math.sin) };
  });
  const frames = [{ title, fields: [{ name: 'plastic_strain', quantity: 'strain' as const, terms }] }];
  return { kind: 'meridian', name: 'collapse-zones', series: 'steps', meridian, frames, contours: ['plastic_strain'] };
}
