/** The formulas of shapes, in s and t, and of loads, in x, y and z. LAW and TABLE cards serve both. */

import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Fields, Layout } from '../../../cards/layout.js';
import { nodesOf } from '../../../fem/cells/connectivity.js';
import { callsIn, compile, FormulaError } from '../../../formulas/expression.js';
import { inWords, mean, type Vec, vecAt } from '../../../numerics/space-vectors.js';
import type { Mesh, Place } from '../../../solvers/surface/index.js';
import { Laws } from '../../shared/cards/laws/laws.js';
import { LAW, TABLE } from '../../shared/cards/laws/layouts.js';
import { COORDINATES } from '../layouts/conditions.js';

const ON_SHAPE = ['s', 't'];

export class Formulas extends Laws {
  constructor(deck: KeyedDeck) {
    // A law or a table may bear a coordinate's name, and then hides it.
    const names = [...deck.all(LAW), ...deck.all(TABLE)].map(({ values }) => values.name.toLowerCase());
    super(deck, [...ON_SHAPE, ...COORDINATES.filter((name) => !names.includes(name))]);
  }

  /** Undefined if the field is blank or has a fault, which is reported. */
  evaluator<F extends Fields>(card: Card<F>, field: keyof F & string) {
    const law = this.read(card, field);
    const variables = this.variablesIn(card.layout, field);
    return (
      law &&
      this.reporting(card, field, () => {
        const stray = [...callsIn(law.expression)].find(
          ({ name, args }) => args.length === 0 && !variables.includes(name),
        );
        if (stray)
          throw new FormulaError(
            `"${stray.name}" is not known here`,
            `this card's formulas are in ${variables.join(', ')}`,
          );
        return compile(law.expression, variables);
      })
    );
  }

  protected override variablesIn(layout: Layout, field: string): readonly string[] {
    return layout.fields[field].variables ?? ON_SHAPE;
  }
}

/** A formula that strays by this share of its peak from what the nodes make of it is not the load that acts. */
const MISSED = 0.1;

/** A load's value at each node of an area. Faults are reported, and give zero. */
export function valuesAtNodes<F extends Fields>(
  deck: KeyedDeck,
  card: Card<F>,
  field: keyof F & string,
  formula: ReturnType<Formulas['evaluator']>,
  mesh: Mesh,
  { nodes, elements }: Place,
): (node: number) => number {
  const typed = card.values[field];
  if (typeof typed === 'number') return () => typed;
  if (!formula) return () => 0;
  const at = (place: Vec): number => formula(...place);
  const values = new Map(nodes.map((node) => [node, at(vecAt(mesh.positions, node))]));
  const valueAt = (node: number): number => values.get(node) ?? 0;
  const bad = nodes.find((node) => !Number.isFinite(values.get(node)));
  if (bad !== undefined) {
    deck.reader.error(
      'bad-formula',
      `the formula has no finite value at ${inWords(vecAt(mesh.positions, bad))}`,
      card.at(field),
    );
    return () => 0;
  }
  const peak = nodes.reduce((most, node) => Math.max(most, Math.abs(valueAt(node))), 0);
  for (const e of elements) {
    for (const tile of mesh.cells[e].tiles) {
      const corners = tile.map((place) => nodesOf(mesh, e)[place]);
      const middle = mean(corners.map((node) => vecAt(mesh.positions, node)));
      const taken = corners.reduce((sum, node) => sum + valueAt(node), 0) / corners.length;
      if (!(Math.abs(at(middle) - taken) > MISSED * peak)) continue;
      const message = `the formula is taken at the nodes, which lie too far apart to follow it near ${inWords(middle)}`;
      deck.reader.warn(
        'simplification',
        message,
        card.at(field),
        'use more elements; for a step, load two areas by a card each',
      );
      return valueAt;
    }
  }
  return valueAt;
}
