import { inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import {
  expansionOf,
  freeAxis,
  isDefiniteInPlaneStress,
  isIsotropic,
  isotropicModuli,
  lameRatio,
  planeStressModuli,
  plateRigidity,
  solidModuli,
} from './elasticity.js';
import { isIsotropicLamina, isotropic, lamina } from './material.js';

const stretching = { E1: 11, E2: 2, E3: 3, nu12: 0.3, nu13: 0.2, nu23: 0.4 };
const wood = { id: 'wood', ...stretching, G12: 0.7, G13: 0.9, G23: 0.2, density: 1, alpha1: 1, alpha2: 5, alpha3: 7 };
const near = (values) => Object.fromEntries(Object.entries(values).map(([k, v]) => [k, expect.closeTo(v, 12)]));

it('inverts the compliance that defines the engineering constants', () => {
  const { E1, E2, E3, nu12, nu13, nu23 } = wood;
  const compliance = new Matrix([
    [1 / E1, -nu12 / E1, -nu13 / E1],
    [-nu12 / E1, 1 / E2, -nu23 / E2],
    [-nu13 / E1, -nu23 / E2, 1 / E3],
  ]);
  const C = inverse(compliance);
  const [[c11, c12, c13], [, c22, c23], [, , c33]] = C.to2DArray();
  const [beta1, beta2, beta3] = C.mmul(Matrix.columnVector([1, 5, 7])).to1DArray();
  const shear = { g12: 0.7, g13: 0.9, g23: 0.2 };
  expect(solidModuli(wood)).toEqual(near({ c11, c12, c13, c22, c23, c33, ...shear, beta1, beta2, beta3 }));
  expect({ ...expansionOf(solidModuli(wood)) }).toEqual(near([1, 5, 7]));
});

it("gives Lamé's constants for an isotropic material, which are equal at ν = ¼", () => {
  expect(isotropicModuli(5, 0.25, 3)).toMatchObject({ c11: 6, c12: 2, g12: 2, beta1: 30 });
  expect(lameRatio(0.25)).toBe(1);
  expect(solidModuli(isotropic('a', 5, 0.3, 0, 3))).toEqual(near(isotropicModuli(5, 0.3, 3)));
});

it('reaches the same plane stress from the constants and from three dimensions', () => {
  expect(freeAxis(solidModuli(wood), 3)).toEqual(near(planeStressModuli(wood)));
  expect(freeAxis(solidModuli(lamina(wood)), 3)).toEqual(near(planeStressModuli(wood)));
});

it("leaves Young's modulus and the free expansion when two axes are free", () => {
  expect(freeAxis(freeAxis(solidModuli(wood), 2), 3)).toMatchObject(near({ c11: 11, beta1: 11, c22: 0, c33: 0 }));
});

it('gives an incompressible plate the rigidity E t³ / 9', () => {
  expect(plateRigidity(planeStressModuli(isotropic('rubber', 9, 0.5, 0, 0)).c11, 2)).toBeCloseTo(8, 12);
});

it('refuses what is not positive definite', () => {
  for (const nu of [-1, 0.5, 0.7]) expect(solidModuli(isotropic('a', 1, nu, 0, 0))).toBeUndefined();
  for (const E2 of [0, -1, Infinity, Number.NaN]) expect(solidModuli({ ...wood, E2 })).toBeUndefined();
  expect(isDefiniteInPlaneStress({ E1: 4, E2: 1, nu12: 1.99 })).toBe(true);
  expect(isDefiniteInPlaneStress({ E1: 4, E2: 1, nu12: -2 })).toBe(false);
});

it('tells an isotropic material from a cubic one', () => {
  const steel = isotropic('steel', 210, 0.3, 1, 1);
  const cubic = { ...steel, G12: 50, G13: 50, G23: 50 };
  expect([steel, cubic].map(isIsotropicLamina)).toEqual([true, false]);
  expect([steel, cubic].map(solidModuli).map(isIsotropic)).toEqual([true, false]);
});

it.each([1e-200, 1e200])('keeps the plane-stress moduli in range for E = %d', (E) => {
  const { c12, c22 } = planeStressModuli(isotropic('a', E, 0.5, 0, 0));
  expect({ c12: c12 / E, c22: c22 / E }).toEqual(near({ c12: 2 / 3, c22: 4 / 3 }));
});
