import { expect, it } from 'vitest';
import { atTemperature } from './temperature.js';

it('is linear between the rows of a table, level beyond them, and leaves them alone', () => {
  const table = [
    { temperature: 0, E: 200 },
    { temperature: 100, E: 180 },
    { temperature: 300, E: 100 },
  ].map(Object.freeze);
  const out = { temperature: 0, E: 0 };
  const at = (temperature) => atTemperature(table, temperature, out).E;
  expect([-50, 0, 25, 100, 250, 300, 900].map(at)).toEqual([200, 200, 195, 180, 120, 100, 100]);
  expect(atTemperature(table.slice(0, 1), 50, out).E).toBe(200);
});
