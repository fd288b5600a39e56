/** The values on the load cards, which may be formulas of r and z. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { fieldsOf } from '../../../cards/layout.js';
import type { CurvedMesh, Edge } from '../../../fem/regions/curved-mesh.js';
import { type Curve, lineBetween, turningPlaces } from '../../../fem/regions/curves.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import { areaFeaturesOf } from '../../../formulas/area-features.js';
import { type Features, marksOf } from '../../../formulas/features.js';
import type { Spatial } from '../../../solvers/body/index.js';
import { type Law, Laws } from '../../shared/cards/laws/laws.js';
import { LOADS, VARIABLES } from '../layouts.js';
import { type NamedCurve, placeInWords } from './drawing.js';

interface Formula {
  readonly card: Card;
  readonly field: string;
  readonly law: Law;
}

/** A formula with more kinks along one edge is left to the refinement. */
const MOST_MARKS = 100;
/** The most sides of elements along which one formula is searched. */
const MOST_SEARCHED = 2000;

export class Formulas {
  private readonly laws: Laws;
  private readonly all: readonly Formula[];

  constructor(private readonly deck: KeyedDeck) {
    this.laws = new Laws(deck, VARIABLES, { tablesNeedPlace: true });
    this.all = LOADS.flatMap((layout): readonly Card[] => deck.sound(layout as Card['layout'])).flatMap((card) =>
      fieldsOf(card.layout).flatMap(([field, { variables }]) => {
        const law = variables && !card.isBlank(field) ? this.laws.read(card, field) : undefined;
        return law ? [{ card, field, law }] : [];
      }),
    );
    this.laws.warnUncalled();
  }

  /** Undefined if it is blank, 0 or at fault. */
  on(card: Card, field: string): Spatial | undefined {
    const law = this.all.find((own) => own.card === card && own.field === field)?.law;
    return law?.constant === 0 ? undefined : law?.at;
  }

  /** @param regions those that the edge bounds */
  marksAlong({ id, curve }: NamedCurve, regions: readonly string[]): number[] {
    const acting = this.varying().filter(
      ({ card: { values } }) => values.edge === id || regions.includes(String(values.region)),
    );
    return acting.flatMap((formula) => {
      const marks = this.featuresAlong(formula, curve).flatMap(marksOf);
      return marks.length > MOST_MARKS ? [] : marks;
    });
  }

  /** @param edges the sides of elements on which the card acts, or which its regions have */
  check(card: Card, mesh: CurvedMesh, edges: readonly Edge[]): void {
    const { reader } = this.deck;
    for (const formula of this.varying().filter((own) => own.card === card)) {
      const { law, field } = formula;
      const places = edges.flatMap(([a, b]) => [0, 0.5, 1].map((t) => mesh.along(a, b, t)));
      const bad = places.find(({ x, y }) => !Number.isFinite(law.at(x, y)));
      if (bad) {
        reader.error('bad-formula', `the formula has no finite value at ${placeInWords(bad)}`, card.at(field));
        continue;
      }
      const size = places.reduce((most, { x, y }) => Math.max(most, Math.abs(law.at(x, y))), 0);
      const isOfRegion = 'region' in card.values;
      const straight = edges.filter(([a, b]) => isOfRegion || !mesh.isCurved(a, b)).slice(0, MOST_SEARCHED);
      const jump = straight
        .flatMap(([a, b]) => this.jumpsWithin(formula, lineBetween(mesh.vertices[a], mesh.vertices[b]), size))
        .at(0);
      const hint = isOfRegion ? 'draw the two sides of the jump as regions of their own' : 'put a node there';
      const message =
        jump && `the formula jumps within an element, at ${placeInWords(jump)}, so the results converge slowly`;
      if (message) reader.warn('doubtful-input', message, card.at(field), hint);
      else if (isOfRegion) this.checkSpots(formula, mesh);
    }
  }

  private varying(): Formula[] {
    return this.all.filter(({ law }) => law.constant === undefined);
  }

  private featuresAlong({ law, card, field }: Formula, curve: Curve): Features[] {
    const at = (s: number): number[] => [curve.at(s).x, curve.at(s).y];
    const ends = turningPlaces(curve);
    const found = ends.slice(1).map((to, k) => law.featuresAlong({ from: ends[k], to, at }));
    const doubt = found.find((own) => own.doubt !== undefined)?.doubt;
    if (doubt !== undefined) this.laws.warnUnresolved(card.at(field), { r: at(doubt)[0], z: at(doubt)[1] });
    return found;
  }

  private jumpsWithin({ law }: Formula, line: Curve, size: number): PlanePoint[] {
    const at = (s: number): number[] => [line.at(s).x, line.at(s).y];
    const step = 1e-9 * line.length;
    const { breaks } = law.featuresAlong({ from: 1e-4 * line.length, to: (1 - 1e-4) * line.length, at });
    const valueAt = (s: number): number => law.at(line.at(s).x, line.at(s).y);
    return breaks.filter((s) => Math.abs(valueAt(s + step) - valueAt(s - step)) > 1e-3 * size).map(line.at);
  }

  /** A peak much smaller than the cell that holds it could fall between all the integration points. */
  private checkSpots({ law, card, field }: Formula, mesh: CurvedMesh): void {
    const half = mesh.size / 2;
    const at = (u: number, v: number): number[] => [
      mesh.centre.x + (2 * u - 1) * half,
      mesh.centre.y + (2 * v - 1) * half,
    ];
    const { spots, bands } = areaFeaturesOf(law.expression, { variables: VARIABLES, at }, 1e-4);
    const width = Math.min(0.1, ...bands.flat().map(([from, to]) => to - from)) * mesh.size;
    const middles = bands[0].flatMap((u) => bands[1].map((v) => [(u[0] + u[1]) / 2, (v[0] + v[1]) / 2]));
    const missed = [...spots, ...middles]
      .map(([u, v]) => at(u, v))
      .find(([x, y]) =>
        mesh.placesOf({ x, y }).some(({ cell }) => mesh.map(cell, 1 / 3, 1 / 3).jacobian > (3 * width) ** 2),
      );
    if (missed) this.laws.warnUnresolved(card.at(field), { r: missed[0], z: missed[1] });
  }
}
