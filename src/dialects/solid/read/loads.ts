/** The load cards of one case. */

import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import type { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields, Layout } from '../../../cards/layout.js';
import { type Pattern, UNIFORM } from '../../../fem/fourier/pattern.js';
import type { Edge } from '../../../fem/regions/curved-mesh.js';
import { expands } from '../../../materials/material.js';
import {
  type Body,
  type EdgeLoad,
  type EdgeValue,
  type Heating,
  isOnAxis,
  type LoadCase,
  partsOf,
  type RegionValue,
  type Spatial,
} from '../../../solvers/body/index.js';
import { EDGETEMP, FILM, FLUX, GRAVITY, HEAT, PRESSURE, SOURCE, SPIN, TEMP, TRACTION } from '../layouts.js';
import { placeInWords } from './drawing.js';
import type { Formulas } from './formulas.js';
import type { Places } from './places.js';

const NOTHING: Spatial = () => 0;

export interface LoadContext {
  readonly deck: KeyedDeck;
  readonly body: Omit<Body, 'supports'>;
  readonly places: Places;
  readonly formulas: Formulas;
  readonly patterns: Catalogue<Pattern>;
}

export class CaseReader {
  constructor(
    private readonly context: LoadContext,
    private readonly isOwn: (card: Card) => boolean,
  ) {}

  read(): LoadCase {
    const { deck, body } = this.context;
    const [gravity, spin] = [this.only(GRAVITY), this.only(SPIN)];
    for (const card of [gravity, spin]) {
      if (card && body.regions.every(({ material }) => material.density === 0)) {
        deck.reader.error('bad-material', 'this load has nothing to act on: no region has a density', card.at());
      }
    }
    const { x = 0, z = 0 } = gravity?.values ?? {};
    if (gravity?.isBlank('z') && gravity.isBlank('x'))
      deck.reader.warnUnused(gravity.at('z'), 'GRAVITY', 'since z is blank', 'give g in your units');
    const rises = this.cards(TEMP).flatMap((card) => this.inRegion(card, 'rise'));
    return {
      edgeLoads: this.edgeLoads(),
      rises,
      heating: this.heating(),
      gravity: { x, z },
      spinSquared: (spin?.values.speed ?? 0) ** 2,
    };
  }

  private cards<F extends Fields>(layout: Layout<F>): Card<F>[] {
    return this.context.deck.sound(layout).filter((card) => this.isOwn(card as Card));
  }

  private only<F extends Fields>(layout: Layout<F>): Card<F> | undefined {
    const [first, ...others] = this.cards(layout);
    for (const card of others)
      this.context.deck.reader.error('duplicate-id', `${layout.name} stands already on line ${first.line}`, card.at());
    return first;
  }

  private patternOn(card: Card): Pattern {
    const { deck, body, patterns } = this.context;
    if (card.isBlank('pattern')) return UNIFORM;
    new Checks(deck, card, 'conflicting-cards').that(
      !body.plane,
      'pattern',
      'a plane section has no ring for a pattern to go around',
      'write a formula of r and z',
    );
    return patterns.find(card, 'pattern') ?? UNIFORM;
  }

  /** @param isOnFace whether the card needs a face, and cannot act between two regions */
  private edgesOf(card: Card, isOnFace: boolean): Edge[] {
    const { deck, body, places, formulas } = this.context;
    const edges = places.edges(card, 'edge') ?? [];
    const isInner = edges.some(([a, b]) => body.mesh.cellLeftOf(b, a) !== undefined);
    const offAxis = edges.filter((edge) => !isOnAxis(body, edge));
    new Checks(deck, card, 'conflicting-cards')
      .that(!(isOnFace && isInner), 'edge', `edge ${card.values.edge} has material on both sides, so it is no face`)
      .that(
        edges.length === 0 || offAxis.length > 0,
        'edge',
        `edge ${card.values.edge} lies on the axis, and has no area`,
      );
    formulas.check(card, body.mesh, offAxis);
    return offAxis;
  }

  private edgeLoads(): EdgeLoad[] {
    const { deck, body, formulas } = this.context;
    const pressures = this.cards(PRESSURE).map((card) => ({
      edges: this.edgesOf(card, true),
      pressure: formulas.on(card, 'value'),
      pattern: this.patternOn(card),
    }));
    const tractions = this.cards(TRACTION).map((card) => {
      const traction = ['fr', 'fz', 'ft'].map((field) => formulas.on(card, field));
      new Checks(deck, card, 'conflicting-cards').that(
        !(body.plane && traction[2]),
        'ft',
        'a plane section takes no force out of its plane',
      );
      return { edges: this.edgesOf(card, false), traction, pattern: this.patternOn(card) };
    });
    return [...pressures, ...tractions];
  }

  private onEdge(card: Card, field: string, isOnFace: boolean): EdgeValue {
    return {
      edges: this.edgesOf(card, isOnFace),
      at: this.context.formulas.on(card, field) ?? NOTHING,
      pattern: this.patternOn(card),
    };
  }

  private inRegion(card: Card, field: string): RegionValue[] {
    const { deck, body, places, formulas } = this.context;
    const regions = places.regions(card, 'region');
    const at = formulas.on(card, field);
    const pattern = this.patternOn(card);
    if (!regions || !at) return [];
    formulas.check(card, body.mesh, places.edgesIn(regions));
    if (card.layout === TEMP && !body.regions.some(({ material }) => expands(material))) {
      deck.reader.error(
        'bad-material',
        'TEMP has nothing to act on: no region has a coefficient of expansion',
        card.at(),
      );
    }
    return [{ regions, at, pattern }];
  }

  private heating(): Heating | undefined {
    const { deck, body, formulas } = this.context;
    const [first] = HEAT.flatMap((layout) => this.cards(layout as Layout)).sort((a, b) => a.line - b.line);
    if (!first) return undefined;
    const held = this.cards(EDGETEMP).map((card) => this.onEdge(card, 'rise', false));
    const films = this.cards(FILM).map((card) => {
      const film = { ...this.onEdge(card, 'rise', true), coefficient: formulas.on(card, 'coefficient') ?? NOTHING };
      const values = film.edges
        .flatMap(([a, b]) => [0, 0.5, 1].map((t) => body.mesh.along(a, b, t)))
        .map(({ x, y }) => film.coefficient(x, y));
      new Checks(deck, card).that(
        !values.some((value) => value < 0),
        'coefficient',
        'a film coefficient cannot be negative',
      );
      return values.some((value) => value > 0) ? film : { ...film, edges: [] };
    });
    const fluxes = this.cards(FLUX).map((card) => this.onEdge(card, 'value', false));
    const sources = this.cards(SOURCE).flatMap((card) => this.inRegion(card, 'value'));
    const bare = body.regions.find(({ conductivity }) => !conductivity);
    if (bare)
      deck.reader.error(
        'bad-material',
        `heat cannot flow through material ${bare.material.id}, which has no CONDUCT card`,
        first.at(),
      );
    const { ofVertex } = partsOf(body.mesh);
    const set = new Set([...held, ...films].flatMap(({ edges }) => edges.map(([a]) => ofVertex[a])));
    const loose = body.mesh.vertices.find((_, vertex) => !set.has(ofVertex[vertex]));
    if (loose && !deck.reader.failed) {
      deck.reader.error(
        'missing-card',
        `nothing sets the temperature of the body at ${placeInWords(loose)}`,
        first.at(),
        'give it an EDGETEMP or a FILM',
      );
    }
    if (!body.regions.some(({ material }) => expands(material))) {
      deck.reader.warn(
        'doubtful-input',
        'no region has a coefficient of expansion, so the temperature gives no stress',
        first.at(),
      );
    }
    return { held, films, fluxes, sources };
  }
}
