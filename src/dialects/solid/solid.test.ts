import { describe, expect, it } from 'vitest';
import { faultsOf } from '../../testing/run-deck.js';
import { deckOf, errorOf, rectangle, STEEL, solved } from './testing/decks.js';

describe('SOLID', () => {
  it("gives Lamé's cylinder and its linearised hoop stress", async () => {
    const run = await solved([STEEL, rectangle(1, 2, 1), 'FIX BOTTOM, SYMMETRY', 'PRESSURE INNER, 1', 'CUT W, A, B']);
    const error = errorOf(run.rows('edges'), ({ r }) => ({
      sigma_r: (1 - 4 / r ** 2) / 3,
      sigma_t: (1 + 4 / r ** 2) / 3,
      sigma_z: 0,
    }));
    expect(error).toBeLessThan(Math.min(1e-3, 3 * run.estimate('stresses')));
    const bending = 8 * (0.75 - Math.LN2);
    expect(run.rows('linearised').map(({ sigma_t }) => sigma_t)).toEqual(
      [1, 1 + bending, 1 - bending].map((value) => expect.closeTo(value, 4)),
    );
    expect(run.codes).toEqual([]);
  });

  it('twists and bends a bar, with a sine term', async () => {
    const loads = [
      'FOURIER P, 1, 3, 4',
      'TRACTION TOP, 0, r, 0, P',
      'TRACTION BOTTOM, 0, -r, 0, P',
      'TRACTION TOP, 0, 0, 2*r',
    ];
    const run = await solved([STEEL, rectangle(0, 1, 2), 'TRACTION BOTTOM, 0, 0, -2*r', ...loads, 'ANGLES 0, 90']);
    const truth = ({ r, theta }) => ({
      sigma_z: r * (theta === 0 ? 3 : 4),
      tau_zt: 2 * r,
      sigma_r: 0,
      sigma_t: 0,
      tau_rz: 0,
      tau_rt: 0,
    });
    expect(errorOf(run.rows('edges'), truth)).toBeLessThan(1e-7);
    expect(run.extreme('sigma_z', 'max')).toMatchObject({
      value: expect.closeTo(5, 5),
      theta: expect.closeTo(53.13, 0),
    });
    expect(run.codes).toEqual([]);
  });

  it('refuses an arc whose chord underflows, in plain words', async () => {
    const outline = rectangle(1, 2, 1e-200).replace('LINE INNER, D, A', 'ARC INNER, D, A, 2, 0');
    const faults = await faultsOf(deckOf(STEEL, outline, 'PRESSURE INNER, 1'));
    expect(faults.map(({ message }) => message)).toContainEqual(expect.stringMatching(/out of all proportion/));
  });

  const square = rectangle(1, 2, 1);
  it.each([
    ['is open', square.replace(', OUTER', ''), 11, /open at point/],
    [
      'crosses itself',
      square.replace('C, 2, 1', 'C, 0.5, 0.5'),
      10,
      /INNER crosses or touches edge OUTER at r = 1, z = 0.333/,
    ],
    ['has a negative radius', square.replace('A, 1', 'A, -1'), 3, /r is -1/],
    [
      'has an arc across the axis',
      square
        .replace('LINE INNER, D, A', 'ARC INNER, D, A, 1.01, 0.5')
        .replaceAll(/([AD]), 1,/g, '$1, 0.1,')
        .replace('1.01', '0.11'),
      10,
      /passes the axis/,
    ],
    ['overlaps another', `${square}\nREGION TWIN, 1, TOP, BOTTOM, INNER, OUTER`, 11, /overlaps region TWIN/],
    ['has a cut outside it', `${square}\nPOINT E, 3, 0\nCUT 1, A, E`, 13, /leaves the body/],
  ])('refuses an outline that %s', async (_, outline, line, message) => {
    const [fault] = await faultsOf(deckOf(STEEL, outline, 'PRESSURE INNER, 1'));
    expect(fault).toMatchObject({ code: 'bad-geometry', line, message: expect.stringMatching(message) });
  });
});
