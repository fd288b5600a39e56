/** The shape functions of a cell's nodes at one place, and their slopes. */
export interface ShapeValues {
  readonly xi: number;
  readonly eta: number;
  readonly N: Float64Array;
  readonly dXi: Float64Array;
  readonly dEta: Float64Array;
}

export interface QuadraturePoint extends ShapeValues {
  readonly weight: number;
}

/** The figure in ξ and η that elements are mapped from. Lists of its nodes run counter-clockwise. */
export interface ReferenceCell {
  /** The degree of its shape functions along a side, which is line.ts's cell of that order. */
  readonly order: number;
  readonly nodes: readonly (readonly [xi: number, eta: number])[];
  readonly sides: readonly (readonly number[])[];
  /** The corners of the straight-sided pieces into which its nodes cut it. */
  readonly tiles: readonly (readonly number[])[];
  /** It integrates the product of any two shape functions exactly. */
  readonly rule: readonly QuadraturePoint[];
  shapesAt(xi: number, eta: number): ShapeValues;
}

export function interpolate(N: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let a = 0; a < N.length; a++) sum += N[a] * values[a];
  return sum;
}
