import { Checks } from '../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type ColumnSpec, tableOf } from '../../results/from-rows.js';
import type { Cell, LazyTable } from '../../results/table.js';
import {
  collocatedDeflections,
  fourierDeflections,
  isUniform,
  type Judged,
  legendreDeflections,
  type Pair,
  type Plate,
  sweptDeflections,
} from '../../solvers/plate/index.js';
import { MATERIAL } from '../shared/cards/materials/layouts.js';
import { noiseOf } from './columns.js';
import { COMPARE, PATCH, PLAN, TRANSIENT } from './layouts.js';

export interface Comparison {
  readonly title: string;
  readonly terms: number;
  /** At rest. */
  deflections(places: readonly Pair[]): number[];
}

interface Scheme {
  /** The fewest terms and the most. */
  readonly range: Pair;
  /** Whether each of its needs is met, by its wording. */
  needs(deck: KeyedDeck, plate: Plate): Record<string, boolean>;
  title(terms: number, samples: number): string;
  deflections(plate: Plate, places: readonly Pair[], terms: number, samples: number): number[];
}

const SCHEMES: Record<string, Scheme> = {
  FOURIER: {
    range: [1, 24],
    needs: (deck, { shearFactor, edges, shape }) => ({
      'no TRANSIENT or PATCH card': !deck.has(TRANSIENT, PATCH),
      'THEORY THIN': shearFactor === undefined,
      'a PLAN with b at most 4a': deck.has(PLAN) && shape.lengths[1] <= 4 * shape.lengths[0],
      'an isotropic MATERIAL': deck.has(MATERIAL),
      'HINGED edges at x = 0 and a': edges[1] === 'HINGED' && edges[3] === 'HINGED',
    }),
    title: (terms, samples) => `${terms} harmonics of ${samples} samples`,
    deflections: (plate, places, terms, samples) => fourierDeflections(plate, places, terms, samples / 2),
  },
  SPLINES: {
    range: [1, 240],
    needs: collocationNeeds,
    title: (terms) => `spline collocation at ${terms} pairs of points`,
    deflections: collocatedDeflections,
  },
  SWEEP: {
    range: [1, 12],
    needs: (deck, plate) => ({
      ...collocationNeeds(deck, plate),
      'the first and third edges CLAMPED': plate.edges[0] === 'CLAMPED' && plate.edges[2] === 'CLAMPED',
    }),
    title: (terms) => `spline collocation at ${terms} pairs of points, on the line solver`,
    deflections: sweptDeflections,
  },
  LEGENDRE: {
    range: [4, 24],
    needs: (_, { breaks }) => ({ 'a smooth thickness and load, with no PATCH': breaks.flat().length === 0 }),
    title: (terms) => `a Legendre series of degree ${terms}`,
    deflections: legendreDeflections,
  },
};

export function readComparison(deck: KeyedDeck, plate: Plate): Comparison | undefined {
  const card = deck.one(COMPARE);
  if (!card) return undefined;
  const { scheme: name, terms, samples } = card.values;
  const scheme = SCHEMES[name];
  const unmet = Object.entries(scheme.needs(deck, plate)).flatMap(([need, isMet]) => (isMet ? [] : [need]));
  if (unmet.length > 0 && !deck.incomplete)
    deck.reader.error('conflicting-cards', `${name} needs ${unmet.join('; ')}`, card.at('scheme'));
  const checks = new Checks(deck, card).within('terms', ...scheme.range);
  if (checks.ok && name === 'FOURIER' && checks.within('samples', 2 * terms + 2, 400).ok) {
    checks.that(samples % 2 === 0, 'samples', `samples is ${samples}; it must be even`);
  }
  const deflections = (places: readonly Pair[]): number[] => scheme.deflections(plate, places, terms, samples);
  return { title: scheme.title(terms, samples), terms, deflections };
}

/** Each row has its keys, the scheme's w and the converged w. */
export function comparisonTable(
  { title }: Comparison,
  judged: Judged,
  keys: readonly ColumnSpec[],
  rows: Cell[][],
): LazyTable {
  const noise = noiseOf(judged, 0);
  const specs = ['w', 'w_converged'].map((name): ColumnSpec => ({ name, quantity: 'displacement', noise }));
  return tableOf('comparison', `The deflection from ${title}, and the converged one`, [...keys, ...specs], rows);
}

function collocationNeeds(deck: KeyedDeck, plate: Plate): Record<string, boolean> {
  return {
    'no TRANSIENT or PATCH card': !deck.has(TRANSIENT, PATCH),
    'THEORY SHEAR': plate.shearFactor !== undefined,
    'a constant THICKNESS': isUniform(plate),
  };
}
