import type { Card } from '../../../cards/fixed/card.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Fields } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';

const MOST_LISTED = 12;

export function isNode(number: number, nodeCount: number): boolean {
  return number >= 1 && number <= nodeCount;
}

/** Reports each of a card's fields that names no node. */
export function namesNodes<F extends Fields>(
  reader: CardReader,
  card: Card<F>,
  fields: readonly (keyof F & string)[],
  nodeCount: number,
): boolean {
  const numberIn = (field: keyof F & string): number => Number(card.values[field]);
  const unknown = fields.filter((field) => !isNode(numberIn(field), nodeCount));
  for (const field of unknown) {
    const hint = hintForNode(numberIn(field), nodeCount, fields.map(numberIn));
    reader.error('unknown-id', `there is no node ${numberIn(field)}`, card.at(field), hint);
  }
  return unknown.length === 0;
}

/** `neighbours` are the node numbers on the same card: the one that was meant is likely to be close to them. */
function hintForNode(number: number, nodeCount: number, neighbours: readonly number[]): string {
  const range = `the nodes are numbered 1 to ${nodeCount}`;
  const digits = String(Math.abs(number));
  const shortened = [...digits].map((_, i) => Number(digits.slice(0, i) + digits.slice(i + 1)));
  const candidates = [nodeCount, Math.abs(number), ...shortened].filter(
    (node) => isNode(node, nodeCount) && !neighbours.includes(node),
  );
  const guess = closestTo(neighbours.findLast((node) => isNode(node, nodeCount)) ?? number, candidates);
  return number === 0 || guess === undefined ? range : `did you mean ${guess}? ${range}`;
}

export function reportUnknownMaterial(reader: CardReader, number: number, at: Location, known: number[]): void {
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  const others = known.length > 1 ? `the materials are ${listed}` : 'it is the only material';
  const hint = known.length > 0 ? `did you mean ${closestTo(number, known)}? ${others}` : undefined;
  reader.error('unknown-id', `there is no material ${number}`, at, hint);
}

function closestTo(target: number, candidates: readonly number[]): number | undefined {
  return candidates.toSorted((a, b) => Math.abs(a - target) - Math.abs(b - target))[0];
}
