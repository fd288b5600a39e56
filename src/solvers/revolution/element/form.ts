/**
 * Linear forms in the jets: the value and two meridional derivatives of each of the five fields ur, uz, ut, γs, γθ.
 * A derivative by θ brings a factor n, so a form's coefficients are polynomials in n and serve every harmonic.
 */

import { smallVector } from '../../../numerics/slab.js';
import { ROWS } from './rows.js';

export const JETS = 15;
const POWERS = 3;

export interface Form {
  readonly odd: boolean;
  /** A slot and its coefficient, in turn. Slots go by jet, then by power of n. */
  readonly terms: readonly number[];
}

/** A field and its two derivatives. */
export function jetsOf(field: number, odd: boolean): Form[] {
  return [0, 1, 2].map((order) => ({ odd, terms: [POWERS * (3 * field + order), 1] }));
}

/** The sum of the factors times the first of these jets. */
export function formOn(jets: readonly number[], factors: readonly number[]): Form {
  return { odd: false, terms: factors.flatMap((factor, i) => [POWERS * jets[i], factor]) };
}

/** a f + b g + c h, of forms that are all even or all odd. */
export function sum(a: number, f: Form, b = 0, g = f, c = 0, h = f): Form {
  const terms: number[] = [];
  addTerms(terms, a, f.terms);
  addTerms(terms, b, g.terms);
  addTerms(terms, c, h.terms);
  return { odd: f.odd, terms };
}

function addTerms(terms: number[], factor: number, added: readonly number[]): void {
  for (let i = 0; factor !== 0 && i < added.length; i += 2) {
    let like = 0;
    while (like < terms.length && terms[like] !== added[i]) like += 2;
    if (like < terms.length) terms[like + 1] += factor * added[i + 1];
    else terms.push(added[i], factor * added[i + 1]);
  }
}

export function byTheta({ odd, terms }: Form): Form {
  const turned: number[] = [];
  for (let i = 0; i < terms.length; i += 2) turned.push(terms[i] + 1, odd ? terms[i + 1] : -terms[i + 1]);
  return { odd: !odd, terms: turned };
}

/**
 * The rows at one integration point: row i is the sum of coefficient × n^power × jet over its terms, from starts[i] on.
 */
export interface Kinematics {
  readonly starts: Int32Array;
  readonly jets: Int32Array;
  readonly powers: Int32Array;
  readonly coefficients: Float64Array;
}

type Layout = Omit<Kinematics, 'coefficients'>;

/** Neighbouring points have the same terms as a rule, with other coefficients, so the latest layouts are shared. */
const KEPT_LAYOUTS = 8;
const layouts: Layout[] = [];
const rowStarts = new Int32Array(ROWS + 1);
const slots = new Int32Array(ROWS * JETS * POWERS);
const values = new Float64Array(slots.length);

/** Rows that are not given are zero, and so are the fields from `fields` on. */
export function compile(rows: Readonly<Partial<Record<number, Form>>>, fields: number): Kinematics {
  let count = 0;
  for (let row = 0; row < ROWS; row++) {
    const terms = rows[row]?.terms;
    for (let i = 0; terms && i < terms.length; i += 2) {
      if (terms[i] >= 3 * POWERS * fields || terms[i + 1] === 0) continue;
      slots[count] = terms[i];
      values[count++] = terms[i + 1];
    }
    rowStarts[row + 1] = count;
  }
  const { starts, jets, powers } = layouts.find(isPresentLayout) ?? newLayout(count);
  const coefficients = smallVector(count);
  for (let term = 0; term < count; term++) coefficients[term] = values[term];
  return { starts, jets, powers, coefficients };
}

function isPresentLayout({ starts, jets, powers }: Layout): boolean {
  for (let row = 1; row <= ROWS; row++) if (starts[row] !== rowStarts[row]) return false;
  for (let term = 0; term < jets.length; term++) if (POWERS * jets[term] + powers[term] !== slots[term]) return false;
  return true;
}

function newLayout(count: number): Layout {
  const used = slots.subarray(0, count);
  const jets = used.map((slot) => Math.floor(slot / POWERS));
  const layout = { starts: rowStarts.slice(), jets, powers: used.map((slot) => slot % POWERS) };
  if (layouts.unshift(layout) > KEPT_LAYOUTS) layouts.pop();
  return layout;
}
