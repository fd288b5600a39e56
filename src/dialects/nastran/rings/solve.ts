/** Solves a model of rings harmonic by harmonic, and sums the harmonics where the deck asks. */

import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Family } from '../../../fem/fourier/family.js';
import { type Errors, mergeErrors } from '../../../fem/refinement/errors.js';
import type { Cell } from '../../../results/table.js';
import type { Subcase } from '../read/case-control.js';
import type { Eigenproblem, Plan } from '../read/plan.js';
import { DEGREE } from '../read/systems.js';
import {
  balanceSheet,
  type Mode,
  type Sheet,
  type SheetName,
  type SheetRow,
  type Solved,
  type Static,
} from '../report/sheets.js';
import { rootsOf } from '../roots.js';
import { inSection } from './marks.js';
import {
  type Amplitudes,
  type Engine,
  type Harmonic,
  isLoaded,
  isOdd,
  type RingCell,
  type RingModel,
  shareAt,
} from './model.js';

export interface Recovery<Item> {
  /** Which of an element's values go as the component along φ does. */
  readonly odd: readonly number[];
  /** @param place its harmonic and its angle, of which one is blank; nothing without AXIC */
  sheetsOf(cell: Item, place: readonly Cell[], values: readonly number[]): Partial<Record<SheetName, Sheet>>;
}

interface Term {
  readonly family: Family;
  readonly displacements: Float64Array;
}

type Part = Amplitudes & Harmonic;

export function solveRings<Item extends RingCell>(
  plan: Plan,
  model: RingModel<Item>,
  engine: Engine,
  recovery: Recovery<Item>,
): Solved {
  const diagnostics: Diagnostic[] = [];
  let errors: Errors | undefined;
  const note = (own?: Errors): void => {
    errors = own ? mergeErrors(errors ?? {}, own) : errors;
  };
  const harmonicsOf = ({ id }: Subcase): readonly Harmonic[] => model.harmonics.get(id) ?? [];

  const statics = plan.statics.map((subcase) => {
    const loaded = harmonicsOf(subcase).filter(isLoaded);
    const found = engine.statics(loaded);
    const parts = harmonicsOf(subcase).map(
      (harmonic): Part => ({ ...harmonic, ...(found[loaded.indexOf(harmonic)] ?? atRest(model)) }),
    );
    for (const part of parts) note(part.errors);
    return staticOf(subcase, model, parts, recovery);
  });
  const modesOf = (problem: Eigenproblem): Mode[] => {
    const lowest = (count: number) => {
      const found = harmonicsOf(problem.subcase).flatMap((harmonic) => {
        const { modes, errors } =
          (problem.loaded && engine.buckling?.(harmonic, harmonicsOf(problem.loaded)[0], count)) ||
          engine.modes(harmonic, count);
        return modes.map((mode) => ({ ...mode, family: harmonic.family, errors }));
      });
      return found.sort((a, b) => a.value - b.value).slice(0, count);
    };
    return rootsOf(problem, lowest, diagnostics).map((root) => {
      const term = { family: root.family, displacements: normalised(root.displacements) };
      note(root.errors);
      const harmonic = model.lastHarmonic === undefined ? undefined : root.family.n;
      return {
        value: root.value,
        harmonic,
        shape: () => displacementsOf(model, [term]),
        motion: () => motionOf(model, [term]),
      };
    });
  };
  const spectra = plan.eigenproblems.map((problem) => ({ problem, modes: modesOf(problem) }));
  return { statics, spectra, errors, diagnostics };
}

function atRest({ points, cells }: RingModel): Amplitudes {
  const none = new Float64Array(6 * points.length);
  const totals = [0, 0, 0, 0, 0, 0];
  return {
    displacements: none,
    reactions: none,
    elements: cells.map(() => []),
    totals: { loads: totals, supports: totals },
  };
}

function normalised(displacements: Float64Array): Float64Array {
  const sizes = displacements.map((value, i) => (i % 6 < 3 ? Math.abs(value) : 0));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const peak = displacements[sizes.findIndex((size) => size >= (1 - 1e-4) * largest)] || 1;
  return displacements.map((value) => value / peak);
}

function displacementsOf({ points, stations, lastHarmonic }: RingModel, terms: readonly Term[]): Sheet {
  const sums = stations.map(({ id, ring, share }) => ({
    key: [id, null],
    values: [0, 1, 2, 3, 4, 5].map((k) =>
      terms.reduce((sum, { family, displacements }) => sum + share(family, isOdd(k)) * displacements[6 * ring + k], 0),
    ),
  }));
  const amplitudes = terms.flatMap(({ family, displacements }) =>
    points.map(({ id }, node) => ({
      key: [id, lastHarmonic === undefined ? null : family.n],
      values: [...displacements.subarray(6 * node, 6 * node + 6)],
    })),
  );
  return [...sums, ...amplitudes];
}

/** Drawn in the plane where the family moves most: φ = 0, or for the sine family a quarter wave of each harmonic on. */
function motionOf({ points }: RingModel, terms: readonly Term[]): Float64Array {
  const motion = new Float64Array(3 * points.length);
  for (const { displacements } of terms) {
    for (let node = 0; node < points.length; node++) {
      const [r, z] = inSection(displacements.subarray(6 * node, 6 * node + 3));
      motion[3 * node] += r;
      motion[3 * node + 1] += z;
    }
  }
  return motion;
}

function staticOf<Item extends RingCell>(
  subcase: Subcase,
  model: RingModel<Item>,
  parts: readonly Part[],
  recovery: Recovery<Item>,
): Static {
  const { points, cells, lastHarmonic } = model;
  const reactions = parts.flatMap(({ family, held, reactions }) =>
    points.flatMap(({ id }, node) => {
      const values = [0, 1, 2, 3, 4, 5].map((k) => (held[6 * node + k] ? reactions[6 * node + k] : 0));
      return values.some(Boolean) ? { key: [id, lastHarmonic === undefined ? null : family.n], values } : [];
    }),
  );
  const sheets: Partial<Record<SheetName, SheetRow[]>> = {};
  const put = (cell: Item, place: readonly Cell[], values: readonly number[]): void => {
    for (const [name, rows] of Object.entries(recovery.sheetsOf(cell, place, values)) as [SheetName, Sheet][]) {
      if (!sheets[name]?.push(...rows)) sheets[name] = [...rows];
    }
  };
  for (const [e, cell] of cells.entries()) {
    const sumAt = (angle: number, only?: Part): number[] =>
      Array.from({ length: 8 }, (_, k) =>
        (only ? [only] : parts).reduce(
          (sum, { family, elements }) =>
            sum + (elements[e][k] ?? 0) * (only ? 1 : shareAt(family, recovery.odd.includes(k), angle)),
          0,
        ),
      );
    if (lastHarmonic === undefined) put(cell, [], sumAt(0));
    for (const angle of cell.angles) put(cell, [null, angle], sumAt(angle * DEGREE));
    for (const part of lastHarmonic === undefined ? [] : parts) put(cell, [part.family.n, null], sumAt(0, part));
  }
  const [loads, supports] = (['loads', 'supports'] as const).map((source) => {
    const [fx, fy, fz, mx, my, mz] = [0, 1, 2, 3, 4, 5].map((k) =>
      parts.reduce((sum, { totals }) => sum + totals[source][k], 0),
    );
    return subcase.isSine ? [-fy, fx, fz, -my, mx, mz] : [fx, fy, fz, mx, my, mz];
  });
  const all = {
    displacements: displacementsOf(model, parts),
    reactions,
    ...sheets,
    balance: balanceSheet(loads, supports),
  };
  return { subcase, sheets: all, motion: motionOf(model, parts) };
}
