/**
 * Linear forms in the jets: the value and two meridional derivatives of each of the five fields ur, uz, ut, γs, γθ.
 * A derivative by θ brings a factor n, so a form's coefficients are polynomials in n and serve every harmonic.
 */

import { ROWS } from './rows.js';

export const JETS = 15;
const POWERS = 3;

export interface Form {
  readonly odd: boolean;
  /** By jet, then by power of n. */
  readonly terms: readonly (readonly [slot: number, coefficient: number])[];
}

/** A field and its two derivatives. */
export function jetsOf(field: number, odd: boolean): Form[] {
  return [0, 1, 2].map((order) => ({ odd, terms: [[POWERS * (3 * field + order), 1]] }));
}

/** The sum of the factors times the first of these jets. */
export function formOn(jets: readonly number[], factors: readonly number[]): Form {
  return { odd: false, terms: factors.map((factor, i) => [POWERS * jets[i], factor]) };
}

/** a f + b g + c h, of forms that are all even or all odd. */
export function sum(a: number, f: Form, b = 0, g = f, c = 0, h = f): Form {
  const terms: [number, number][] = [];
  const add = (factor: number, form: Form): void => {
    for (let i = 0; factor !== 0 && i < form.terms.length; i++) {
      const slot = form.terms[i][0];
      const like = terms.find((term) => term[0] === slot);
      if (like) like[1] += factor * form.terms[i][1];
      else terms.push([slot, factor * form.terms[i][1]]);
    }
  };
  add(a, f);
  add(b, g);
  add(c, h);
  return { odd: f.odd, terms };
}

export function byTheta({ odd, terms }: Form): Form {
  return { odd: !odd, terms: terms.map((term) => [term[0] + 1, odd ? term[1] : -term[1]]) };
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

/** Rows that are not given are zero, and so are the fields from `fields` on. */
export function compile(rows: Readonly<Partial<Record<number, Form>>>, fields: number): Kinematics {
  const starts = new Int32Array(ROWS + 1);
  const [jets, powers, coefficients]: number[][] = [[], [], []];
  for (let row = 0; row < ROWS; row++) {
    for (const term of rows[row]?.terms ?? []) {
      if (term[0] >= 3 * POWERS * fields || term[1] === 0) continue;
      jets.push(Math.floor(term[0] / POWERS));
      powers.push(term[0] % POWERS);
      coefficients.push(term[1]);
    }
    starts[row + 1] = jets.length;
  }
  return {
    starts,
    jets: new Int32Array(jets),
    powers: new Int32Array(powers),
    coefficients: new Float64Array(coefficients),
  };
}
