/** What a state that has yielded adds to the results: its plastic strains, and its yielded zones. */

import { type ColumnSpec, tableOf, textKey } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import {
  fibresAt,
  placeOf,
  type State,
  sizeOf,
  type YieldedShell,
  yieldedShellOf,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { placeCells, placeColumns, placeInWords, THETA_COLUMN } from './tables/columns.js';
import { yieldedWarnings } from './warnings/yield-warnings.js';

/** The analyses that yield, by what their tables' names begin with and their words for the state. */
const ANALYSES = {
  static: { prefix: '', when: 'at the last step', suffix: '' },
  transient: { prefix: 'history-', when: 'at the end of the history', suffix: ' of the history' },
  collapse: { prefix: 'collapse-', when: 'at collapse', suffix: ' at collapse' },
};

/** Nothing, if the state's sections cannot yield. */
export function plasticResults(problem: Problem, state: State, analysis: keyof typeof ANALYSES = 'static'): Results {
  if (!state.nonlinear?.history) return {};
  const { prefix, when, suffix } = ANALYSES[analysis];
  const quantity = `greatest plastic strain${suffix}`;
  const yielded = yieldedShellOf(state);
  const table = strainTable(problem, yielded, `${prefix}plastic-strains`, when);
  if (!yielded) return { tables: [table], summary: [{ quantity, value: 0 }] };
  const { peak } = yielded;
  return {
    tables: [table],
    summary: [{ quantity, value: peak.value, at: `${peak.ring ? 'ring at ' : ''}${placeInWords(peak)}` }],
    figures: async () =>
      (await import('./figures/yielded-zones.js')).yieldedFigures(problem, state, yielded, `${prefix}yielded`, when),
    diagnostics: yieldedWarnings(problem, state, yielded),
  };
}

function strainTable(problem: Problem, yielded: YieldedShell | undefined, name: string, when: string): LazyTable {
  const { shell, request, degrees } = problem;
  const specs: ColumnSpec[] = [
    ...[...placeColumns(sizeOf(shell)), THETA_COLUMN, textKey('layer'), textKey('face')],
    { name: 'plastic_strain', quantity: 'strain', noise: 1e-12 },
    { name: 'yielded_share', quantity: 'ratio', noise: 1e-9 },
  ];
  const inWalls = (theta: number, a: number): Cell[][] =>
    request.stations.flatMap((place) => {
      const share = yielded?.yieldedShares(place, [theta])[0] ?? 0;
      return fibresAt(place).flatMap(({ layer, face, material }, slot) => {
        const strain = yielded?.plasticStrains(place, [theta], slot)[0] ?? 0;
        return material.hardening ? [[...placeCells(place), degrees[a], layer, face, strain, share]] : [];
      });
    });
  const inRings = (theta: number, a: number): Cell[][] =>
    shell.rings.flatMap((ring, index) => {
      const values = (['plasticStrain', 'yieldedShare'] as const).map(
        (kind) => yielded?.aroundRing(ring, [theta], kind)[0] ?? 0,
      );
      const place = placeCells(placeOf(shell.segments, ring.point));
      return ring.material.hardening ? [[...place, degrees[a], `ring ${index + 1}`, '', ...values]] : [];
    });
  const heading = `The equivalent plastic strain ${when}, and the share of the whole section that has yielded`;
  return tableOf(name, heading, specs, () =>
    request.angles.flatMap((theta, a) => [...inWalls(theta, a), ...inRings(theta, a)]),
  );
}
