import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Nodes } from '../../solvers/solid/index.js';
import { namesNodes } from '../shared/legacy/ids.js';
import type { BOUNDARY } from './layouts.js';

export type BoundaryCard = Card<typeof BOUNDARY.fields>;

const Type = { fixed: 0, radial: 1, roller: 2 } as const;

/** Supports the nodes that the cards name, at the displacements `given` on their node cards. */
export function applyBoundaryCards(
  reader: CardReader,
  cards: readonly BoundaryCard[],
  nodes: Nodes,
  given: Float64Array,
): void {
  const earlier = new Map<number, BoundaryCard>();
  for (const card of cards) {
    if (card.faulty || !isSound(reader, card, nodes.count)) continue;
    const { node, type, slope } = card.values;
    const first = earlier.get(node);
    if (!first) {
      earlier.set(node, card);
      support(nodes, node - 1, type, slope, given);
      continue;
    }
    const same = first.values.type === type && (type !== Type.roller || first.values.slope === slope);
    const outcome = same ? 'this one adds nothing' : 'under both, the node is held in r and z';
    const message = `node ${node} has a boundary card already, on line ${first.line}`;
    reader.warn('duplicate-id', message, card.at('node'), outcome);
    if (!same) support(nodes, node - 1, Type.fixed, 0, given);
  }
}

function isSound(reader: CardReader, card: BoundaryCard, nodeCount: number): boolean {
  const { type, slope } = card.values;
  const nodeExists = namesNodes(reader, card, ['node'], nodeCount);
  const typeExists = type >= Type.fixed && type <= Type.roller;
  const hint = `expected ${card.layout.fields.type.help}`;
  new Checks(reader, card).that(typeExists, 'type', `there is no boundary type ${type}`, hint);
  if (typeExists && type !== Type.roller && slope !== 0) {
    const message = `a slope has no effect on a boundary of type ${type}`;
    reader.warn('doubtful-input', message, card.at('slope'), 'a roller is type 2');
  }
  return nodeExists && typeExists;
}

function support({ supports }: Nodes, node: number, type: number, slope: number, given: Float64Array): void {
  const [ur, uz] = given.subarray(2 * node);
  const length = Math.hypot(1, slope);
  const [c, s] = type === Type.roller ? [1 / length, slope / length] : [1, 0];
  const [along, across] = [type !== Type.roller, type !== Type.radial];
  supports.axis.set([c, s], 2 * node);
  supports.held.set([Number(along), Number(across)], 2 * node);
  supports.imposed.set([along ? ur : 0, across ? c * uz - s * ur : 0], 2 * node);
}
