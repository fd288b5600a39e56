import type { Location } from '../../diagnostics/diagnostic.js';
import type { Law } from '../shared/laws/laws.js';

export interface Unknown {
  readonly name: string;
  /** Of its highest derivative. */
  readonly order: number;
}

/** One derivative of one unknown, which is given by its index. */
export interface Derivative {
  readonly unknown: number;
  readonly order: number;
}

/** Σ factor · derivative = load. */
export interface Equation {
  readonly terms: readonly (Derivative & { readonly factor: Law })[];
  readonly load: Law;
}

export interface Condition {
  readonly terms: readonly (Derivative & { readonly x: number; readonly factor: number })[];
  readonly value: number;
}

export interface OdeModel {
  readonly unknowns: readonly Unknown[];
  readonly equations: readonly Equation[];
  readonly conditions: readonly Condition[];
  /** Each has one term. */
  readonly jumps: readonly Condition[];
  readonly from: number;
  readonly to: number;
  /** In rising order. */
  readonly stations: readonly number[];
  /** Where the data jump, kink or peak narrowly, in rising order. */
  readonly cuts: readonly number[];
  readonly tolerance: number;
  readonly wholeLine?: { readonly length: number; readonly centre: number; readonly degree?: number };
  readonly heading: Location;
}

/** The components of the state: each unknown and its derivatives below the highest. */
export function componentsOf(unknowns: readonly Unknown[]): (Derivative & { name: string })[] {
  return unknowns.flatMap(({ name, order: count }, unknown) =>
    Array.from({ length: count }, (_, order) => ({ unknown, order, name: name + "'".repeat(order) })),
  );
}
