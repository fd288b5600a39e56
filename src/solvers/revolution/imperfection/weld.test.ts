import { expect, test } from 'vitest';
import { weldDirection } from './weld.js';

test.each([1, -1])(
  'a weld sinks square to a cone and towards the axis, whichever way the segment runs (%i)',
  (sense) => {
    const point = { r: 1, z: 0 };
    const cone = { from: point, curve: { at: () => ({ tr: 0.6 * sense, tz: 0.8 * sense }) } };
    expect(weldDirection([cone], point)).toEqual({ r: -0.8, z: 0.6 });
  },
);
