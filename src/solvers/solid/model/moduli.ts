/** What a material is given as. Axes 1 and 3 lie in the plane of the model; axis 2 is the hoop or out-of-plane one. */

export interface Moduli {
  temperature: number;
  c11: number;
  c12: number;
  c13: number;
  c22: number;
  c23: number;
  c33: number;
  c44: number;
  beta1: number;
  beta2: number;
  beta3: number;
}

export interface Material {
  readonly kind: 'solid' | 'shell';
  readonly density: number;
  /** Three-dimensional moduli by rising temperature. A zero c22 or c33 marks an axis already free of stress. */
  readonly moduli: readonly Moduli[];
}
