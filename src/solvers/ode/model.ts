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

export interface Coefficient {
  at(x: number): number;
  /** Its value, if it does not vary. */
  readonly constant?: number;
}

/** Σ factor · derivative = load. */
export interface Equation<C extends Coefficient = Coefficient> {
  readonly terms: readonly (Derivative & { readonly factor: C })[];
  readonly load: C;
}

export interface Condition {
  readonly terms: readonly (Derivative & { readonly x: number; readonly factor: number })[];
  readonly value: number;
}

export interface LinearOde {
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
}

/** Values, round-off and relative errors are by component. */
export interface OdeSolution {
  readonly method: 'sweep' | 'series';
  /** The side is L before a jump and R after it. */
  readonly stations: readonly { x: number; side: string; values: readonly number[] }[];
  readonly noise: ArrayLike<number>;
  readonly errors: ArrayLike<number>;
  readonly condition?: number;
  /** On the whole line, the Chebyshev series if it settles. */
  readonly series?: { readonly coefficients: Float64Array; readonly noise: number };
}

/** The components of the state: each unknown and its derivatives below the highest. */
export function componentsOf(unknowns: readonly Unknown[]): (Derivative & { name: string })[] {
  return unknowns.flatMap(({ name, order: count }, unknown) =>
    Array.from({ length: count }, (_, order) => ({ unknown, order, name: name + "'".repeat(order) })),
  );
}
