import { closest, distance } from 'fastest-levenshtein';

const MOST_LISTED = 12;

/** The known word that an unknown one is likely a slip for. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const best = closest(word, known);
  return distance(word, best) <= Math.min(Math.ceil(best.length / 3), best.length - 1) ? best : undefined;
}

/** A hint for an unknown word: the nearest known one, or else those there are. */
export function suggest(word: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const best = nearest(word, known);
  if (best !== undefined) return `did you mean ${best}?`;
  return `expected one of ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ', …' : ''}`;
}
