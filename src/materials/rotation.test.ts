import { expect, it } from 'vitest';
import { lamina } from './material.js';
import { plyLaw } from './plies.js';
import { turnModuli } from './rotation.js';

const normal = { c11: 13, c12: 2, c13: 3, c22: 7, c23: 1, c33: 5 };
const moduli = { ...normal, g12: 0.7, g13: 0.9, g23: 0.2, beta1: 4, beta2: 6, beta3: 11 };
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

it.each([2, 3])('keeps the energy of every strain in a turn about axis %i', (axis) => {
  const c = Math.cos(0.6);
  const s = Math.sin(0.6);
  const C = new Float64Array(16);
  const beta = new Float64Array(4);
  turnModuli(moduli, axis, c, s, C, beta);
  // Three values of each component fix a quadratic form.
  for (let n = 0; n < 81; n++) {
    const strain = [1, 3, 9, 27].map((place) => (Math.floor(n / place) % 3) - 1);
    const [x, y, gamma, axial] = strain;
    const e1 = x * c * c + y * s * s + gamma * c * s;
    const across = x + y - e1;
    const shear = 2 * (y - x) * c * s + gamma * (c * c - s * s);
    const [e2, e3, G] = axis === 3 ? [across, axial, 0.7] : [axial, across, 0.9];
    const work = 13 * e1 ** 2 + 7 * e2 ** 2 + 5 * e3 ** 2 + 2 * (2 * e1 * e2 + 3 * e1 * e3 + e2 * e3) + G * shear ** 2;
    const stress = strain.map((_, i) => dot(strain, C.subarray(4 * i)));
    expect(dot(strain, stress)).toBeCloseTo(work, 12);
    expect(dot(strain, beta)).toBeCloseTo(4 * e1 + 6 * e2 + 11 * e3, 12);
  }
});

it('makes a balanced layer the mean of its two plies', () => {
  const shear = { G12: 7, G13: 6, G23: 3 };
  const material = lamina({ id: 'a', E1: 181, E2: 10, nu12: 0.28, ...shear, density: 1, alpha1: 1, alpha2: 20 });
  const entries = (angle, single) => Object.values(plyLaw(material, angle, single)).flat();
  const mean = entries(0.5, true).map((value, k) => (value + entries(-0.5, true)[k]) / 2);
  expect(entries(0.5, false)).toEqual(mean.map((value) => expect.closeTo(value, 11)));
  expect(plyLaw(material, Math.PI / 4, true).crossG).toBeCloseTo((6 - 3) / 2, 12);
});
