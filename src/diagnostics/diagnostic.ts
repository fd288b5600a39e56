import type { Code } from './codes.js';

/** A place in a deck. Lines and columns count from 1, and `last` is inclusive. */
export interface Location {
  readonly line: number;
  readonly text: string;
  readonly first: number;
  readonly last: number;
  readonly card?: string;
  readonly field?: string;
  /** Of a line in a file that the deck includes: that file's name, as from the deck's folder. */
  readonly file?: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: Code;
  readonly message: string;
  readonly location?: Location;
  /** What was expected, or how to put it right. */
  readonly hint?: string;
}

export function error(code: Code, message: string, location?: Location, hint?: string): Diagnostic {
  return { severity: 'error', code, message, location, hint };
}

export function warning(code: Code, message: string, location?: Location, hint?: string): Diagnostic {
  return { severity: 'warning', code, message, location, hint };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

export function wholeCard({ line, text }: Pick<Location, 'line' | 'text'>): Location {
  return { line, text, first: 1, last: Math.max(1, text.length) };
}

/** For sorting. What has no place comes last. */
export function lineOf({ location }: Diagnostic): number {
  return location?.line ?? Number.MAX_SAFE_INTEGER;
}

/** The text that a diagnostic points at. */
export function typedAt({ location }: Diagnostic): string {
  return location?.text.slice(location.first - 1, location.last).trim() ?? '';
}
