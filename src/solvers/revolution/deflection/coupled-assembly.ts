/**
 * Assembles moduli that vary around the ring, and so couple every pair of families. All pairs share an integration
 * point's terms and basis, so each step is taken for all of them at once, in a list by pair.
 */

import { pulse } from '../../../diagnostics/activity.js';
import type { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import type { Element } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { JETS } from '../element/form.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ROWS } from '../element/rows.js';
import type { ModuliSeries } from './coupled-tangent.js';

/** The links of an element's first few fields, and among the matrix's values the places of their pairs k <= l. */
interface Places {
  readonly fields: number;
  readonly links: Int32Array;
  readonly places: Int32Array;
}

const POWERS = 3;
const ORDERS = 3;

export class CoupledAssembly {
  /** Of the pairs of families i <= j, which go by i and then by j. */
  private readonly count: number;
  /** Lists by pair: the two harmonics' powers, and the sums on two jets and on two coefficients. */
  private readonly powers: Float64Array;
  private readonly onJets: Float64Array;
  private readonly onFields: Float64Array;
  private readonly halfway: Float64Array;
  private readonly isUsed = new Uint8Array(JETS * JETS);
  private readonly places = new Map<Element, Places>();
  /** How many of its fields the present element has loaded. */
  private fields = 0;

  /** @param seriesAt its answer need only serve until the next is asked for */
  constructor(
    private readonly space: Space,
    private readonly seriesAt: (ip: IntegrationPoint) => ModuliSeries,
  ) {
    const pairs = space.families.flatMap((a, i) => space.families.slice(i).map((b) => [a.n, b.n]));
    const { length } = pairs;
    this.count = length;
    this.powers = new Float64Array(POWERS * POWERS * length);
    for (let p = 0; p < POWERS * POWERS; p++) {
      for (const [at, [m, n]] of pairs.entries())
        this.powers[p * length + at] = m ** Math.floor(p / POWERS) * n ** (p % POWERS);
    }
    this.onJets = new Float64Array(JETS * JETS * length);
    this.onFields = new Float64Array(space.grid.coefficients ** 2 * length);
    this.halfway = new Float64Array(ORDERS * length);
  }

  /** Adds the elements, but not the attachments, whose rows are no polynomials in n. The matrix has the space's pattern. */
  addTo(matrix: SymmetricMatrix): void {
    for (const element of this.space.grid.elements) {
      pulse('assembling');
      this.fields = 0;
      this.onFields.fill(0);
      for (const ip of element.ips) {
        this.seriesAt(ip).visitMeans((at, means) => this.addToJets(ip, at, means));
        this.addToFields(ip.basis);
      }
      this.addElement(matrix, element);
    }
  }

  private addToJets({ kinematics, weight }: IntegrationPoint, entry: number, means: Float64Array): void {
    const { onJets, powers, count, isUsed } = this;
    const { starts, jets, powers: powerOf, coefficients } = kinematics;
    const row = Math.floor(entry / ROWS);
    const column = entry % ROWS;
    for (let a = starts[row]; a < starts[row + 1]; a++) {
      for (let b = starts[column]; b < starts[column + 1]; b++) {
        const factor = weight * coefficients[a] * coefficients[b];
        const from = count * (POWERS * powerOf[a] + powerOf[b]);
        const to = count * (JETS * jets[a] + jets[b]);
        isUsed[JETS * jets[a] + jets[b]] = 1;
        for (let p = 0; p < count; p++) onJets[to + p] += factor * powers[from + p] * means[p];
      }
    }
  }

  /** Empties `onJets`. */
  private addToFields(basis: Float64Array): void {
    const { onJets, count, isUsed } = this;
    for (let left = 0; left < JETS; left += ORDERS) {
      for (let right = 0; right < JETS; right += ORDERS) {
        const corner = JETS * left + right;
        let used = 0;
        for (let at = corner; at < corner + ORDERS * JETS; at += JETS)
          used |= isUsed[at] | isUsed[at + 1] | isUsed[at + 2];
        if (!used) continue;
        this.fields = Math.max(this.fields, left / ORDERS + 1);
        this.addBlock(basis, left / ORDERS, right / ORDERS);
        for (let at = corner; at < corner + ORDERS * JETS; at += JETS)
          onJets.fill(0, count * at, count * (at + ORDERS));
      }
    }
    isUsed.fill(0);
  }

  /** Between fields f and g. */
  private addBlock(basis: Float64Array, f: number, g: number): void {
    const { onJets, onFields, halfway, count } = this;
    const { coefficients, degree } = this.space.grid;
    const functions = degree + 1;
    const corner = count * ORDERS * (JETS * f + g);
    for (let a = 0; a < functions; a++) {
      halfway.fill(0);
      addByBasis(basis, a, onJets, corner, count * JETS, halfway, 0, ORDERS * count);
      const first = coefficients * (f * functions + a) + g * functions;
      for (let b = 0; b < functions; b++) addByBasis(basis, b, halfway, 0, count, onFields, count * (first + b), count);
    }
  }

  /** The links go family by family, so k <= l is a pair i <= j. */
  private addElement({ values }: SymmetricMatrix, element: Element): void {
    const { onFields, count, space } = this;
    const { coefficients, factors, free } = space.links[element.index];
    const { links, places } = this.placesOf(element);
    const width = space.grid.coefficients;
    const familyOf = links.map((link) => coefficients[link] / width);
    const columns = links.map((link, k) => count * (coefficients[link] % width) + familyOf[k]);
    for (let k = 0, at = 0; k < links.length; k++) {
      const a = links[k];
      const i = familyOf[k];
      const row = count * width * (coefficients[a] % width) + i * space.families.length - (i * (i + 1)) / 2;
      for (let l = k; l < links.length; l++, at++) {
        const b = links[l];
        values[places[at]] +=
          (l > k && free[a] === free[b] ? 2 : 1) * factors[a] * factors[b] * onFields[row + columns[l]];
      }
    }
  }

  private placesOf(element: Element): Places {
    const { space, fields } = this;
    const known = this.places.get(element);
    if (known && known.fields >= fields) return known;
    const { pattern, grid } = space;
    const { coefficients, free } = space.links[element.index];
    const isLoaded = (k: number): boolean =>
      free[k] >= 0 && coefficients[k] % grid.coefficients < fields * (grid.degree + 1);
    const links = Int32Array.from(free.keys()).filter(isLoaded);
    const places = new Int32Array((links.length * (links.length + 1)) / 2);
    for (let k = 0, at = 0; k < links.length; k++) {
      for (let l = k; l < links.length; l++, at++) {
        const column = Math.min(free[links[k]], free[links[l]]);
        places[at] = pattern.locate(Math.max(free[links[k]], free[links[l]]), column, pattern.columnStarts[column]);
      }
    }
    const made = { fields, links, places };
    this.places.set(element, made);
    return made;
  }
}

/** Adds three lists that stand `apart`, times the value, the slope and the bend of function k. */
function addByBasis(
  basis: Float64Array,
  k: number,
  from: Float64Array,
  first: number,
  apart: number,
  sums: Float64Array,
  to: number,
  length: number,
): void {
  const value = basis[3 * k];
  const slope = basis[3 * k + 1];
  const bend = basis[3 * k + 2];
  for (let p = 0, at = first; p < length; p++, at++)
    sums[to + p] += value * from[at] + slope * from[at + apart] + bend * from[at + 2 * apart];
}
