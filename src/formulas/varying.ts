import { countUpTo } from './broken-line.js';

/** A property along a line. */
export interface Varying {
  at(x: number): number;
  readonly isConstant: boolean;
  readonly breaks: readonly number[];
}

/** The same with only the breaks between two places, so that a long table costs each stretch its own part. */
export function within(property: Varying, from: number, to: number): Varying {
  const { at, isConstant, breaks } = property;
  return { at, isConstant, breaks: breaks.slice(countUpTo(breaks, from), countUpTo(breaks, to)) };
}

export function sumOf(parts: readonly Varying[]): Varying {
  if (parts.length === 1) return parts[0];
  return {
    at: (x) => parts.reduce((sum, part) => sum + part.at(x), 0),
    isConstant: parts.every(({ isConstant }) => isConstant),
    breaks: parts.flatMap(({ breaks }) => breaks),
  };
}

export function vanishes(property: Varying): boolean {
  return property.isConstant && property.at(0) === 0;
}
