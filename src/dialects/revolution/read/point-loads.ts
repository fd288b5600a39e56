import { impulses, onlyHarmonic } from '../../../fem/fourier/pattern.js';
import type { History } from '../../../solvers/revolution/model/history.js';
import type { Load } from '../../../solvers/revolution/model/load-case.js';
import type { Point } from '../../../solvers/revolution/model/structure.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { POINTLOAD } from '../layouts/loads.js';
import type { Names } from './names.js';

interface Group {
  readonly point: Point;
  readonly history: History;
  readonly forces: Readonly<Record<'theta' | 'fr' | 'fz' | 'ft', number>>[];
}

/** The forces on one ring share a pattern, so that the harmonics in which they cancel are never solved. */
export function readPointLoads(names: Names): Load[] {
  const groups = new Map<string, Group>();
  for (const card of names.deck.all(POINTLOAD)) {
    const [point, history] = [names.point(card), names.history(card)];
    if (!point || !history || card.faulty) continue;
    const key = `${point.id} ${history.id}`;
    if (!groups.get(key)?.forces.push(card.values)) groups.set(key, { point, history, forces: [card.values] });
  }
  return [...groups.values()].flatMap(({ point, history, forces }) =>
    (['r', 'z', 't'] as const).flatMap((axis): Load[] => {
      const samples = forces.map((force) => ({ theta: force.theta * DEGREE, value: force[`f${axis}`] }));
      if (samples.every(({ value }) => value === 0)) return [];
      const series = impulses(`f${axis} at ${point.id}`, samples);
      // A pole moves along the axis in harmonic 0 alone, and across it in harmonic 1 alone.
      const pattern = point.r > 0 ? series : onlyHarmonic(series, axis === 'z' ? 0 : 1);
      return [{ kind: 'point', point, force: { [axis]: 1 }, moment: 0, pattern, history }];
    }),
  );
}
