import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';

const MOST_LISTED = 12;

export function isNode(number: number, nodeCount: number): boolean {
  return number >= 1 && number <= nodeCount;
}

/** `neighbours` are the node numbers on the same card: the one that was meant is likely to be close to them. */
export function reportUnknownNode(
  reader: CardReader,
  number: number,
  at: Location,
  nodeCount: number,
  neighbours: readonly number[] = [],
): void {
  const range = `the nodes are numbered 1 to ${nodeCount}`;
  const digits = String(Math.abs(number));
  const shortened = [...digits].map((_, i) => Number(digits.slice(0, i) + digits.slice(i + 1)));
  const candidates = [nodeCount, Math.abs(number), ...shortened].filter(
    (node) => isNode(node, nodeCount) && !neighbours.includes(node),
  );
  const guess = closestTo(neighbours.findLast((node) => isNode(node, nodeCount)) ?? number, candidates);
  const hint = number === 0 || guess === undefined ? range : `did you mean ${guess}? ${range}`;
  reader.error('unknown-id', `there is no node ${number}`, at, hint);
}

export function reportUnknownMaterial(reader: CardReader, number: number, at: Location, known: number[]): void {
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  const others = known.length > 1 ? `the materials are ${listed}` : 'it is the only material';
  const hint = `did you mean ${closestTo(number, known)}? ${others}`;
  reader.error('unknown-id', `there is no material ${number}`, at, hint);
}

function closestTo(target: number, candidates: readonly number[]): number | undefined {
  return candidates.toSorted((a, b) => Math.abs(a - target) - Math.abs(b - target))[0];
}
