import { expect, test } from 'vitest';
import { parse } from '../../../formulas/parse.js';
import { meanOf, profileOf } from './profile.js';

/** A half circle of radius 1 from the lower pole, along which r rises and falls again. */
const at = (s) => ({ r: Math.sin(s), z: -Math.cos(s), tr: Math.cos(s), tz: Math.sin(s), k: 1 });
const segment = { id: 'S', curve: { length: Math.PI, knots: [], at } };

test('the slope follows r, z and s along the meridian', () => {
  expect(profileOf(parse('r*z + s^2'), segment).slopeAt(0.4)).toBeCloseTo(0.8 - Math.cos(0.8), 12);
});

test('both edges of a band are found where r turns back, and a kink on the turn itself', () => {
  const edge = Math.asin(0.999999);
  const band = profileOf(parse('r > 0.999999'), segment);
  expect(band.breaks).toEqual([expect.closeTo(edge, 9), expect.closeTo(Math.PI - edge, 9)]);
  expect(meanOf(band)).toBeCloseTo(1 - (2 * edge) / Math.PI, 10);
  expect(profileOf(parse('abs(z)'), segment).breaks).toEqual([expect.closeTo(Math.PI / 2, 12)]);
});

test('beyond its stretch a profile is zero, whatever the formula', () => {
  const profile = profileOf(parse('sqrt(s - 1)'), segment, { from: 1, to: 2 });
  expect([0.5, 1.25, 2.5].map(profile.at)).toEqual([0, 0.5, 0]);
  expect(profile.breaks).toEqual([1, 2]);
});
