import { describe, expect, test } from 'vitest';
import { runDeck } from '../../../../testing/run-deck.js';
import { estimateOf, expectNear } from '../../testing/moving.js';

const [E, DENSITY, AREA, INERTIA, L] = [3e10, 2500, 0.5, 0.02, 12];
const PER_LENGTH = DENSITY * AREA;

/** Columns of 90 t under a rigid 60 t. */
function frame(cards, { columns = '6,VERTICAL,1', shearArea = '' } = {}) {
  return runDeck(`SHORE
MATERIAL,C,${E},0.2,${DENSITY}
MATERIAL,R,3E16,0.2
SECTION,1,R,0.5
POINT,F,5,0
POINT,A,5,${L}
POINT,B,5,13
LINE,D,A,B,1
COLUMNS,L,F,A,C,${columns}
+,${AREA},${INERTIA},,,${shearArea}
FIX,F,CLAMPED
MASS,B,6E4
${cards}
`);
}

/** The first root of x tan x = 1.5. */
const X = 0.98824073;
const BOUNCE = (X / L) * Math.sqrt(E / DENSITY);
const beam = (root, length = L) => (root / length) ** 2 * Math.sqrt((E * INERTIA) / PER_LENGTH);

test('the bounce is that of a rod with a mass on it, within the estimate', async () => {
  const run = await frame('MODES,2\nHARMONICS,0');
  expectNear(run.rows('modes')[1].omega, BOUNCE, 1e-6);
  expectNear(run.rows('column-modes')[0].omega, beam(4.73004074), estimateOf(run, 'frequencies'));
  expect(run.diagnostics).toEqual([]);
});

test('with ORDER the estimate covers the columns', async () => {
  const run = await frame('MODES,2\nHARMONICS,0\nORDER,3');
  const error = run.rows('column-modes')[0].omega / beam(4.73004074) - 1;
  expect(error).toBeGreaterThan(1e-3);
  expect(estimateOf(run, 'frequencies')).toBeGreaterThan(0.9 * error);
});

describe('between rings that are held', () => {
  const HELD = 'FIX,A,CLAMPED\nTOLERANCE,1E-5';
  const length = Math.hypot(L, 10 * Math.sin(Math.PI / 12));

  test('pinned pairs have the frequencies of a beam with shear, twice in each plane', async () => {
    const { rows } = await frame(`${HELD}\nMODES,5\nHARMONICS,2`, { columns: '12,V,3', shearArea: 0.02 });
    const truth = (waves) =>
      beam(waves * Math.PI, length) / Math.sqrt(1 + (2.4 * INERTIA * ((waves * Math.PI) / length) ** 2) / 0.02);
    for (const [i, waves] of [1, 1, 1, 1, 2].entries()) expectNear(rows('column-modes')[i].omega, truth(waves), 1e-5);
  });

  test.each([
    [1, { out_start: -1 / 12, out_middle: 1 / 24, shear_out_start: 1 / 2 / L, shear_out_end: -1 / 2 / L }],
    [4, { out_start: 0, out_end: -1 / 8, shear_out_start: 3 / 8 / L }],
    [3, { out_end: 0, out_middle: 1 / 8 }],
  ])('with end condition %i, a sideways weight bends them as it does a beam', async (ends, shares) => {
    const { rows, diagnostics } = await frame(`${HELD}\nGRAVITY,0,2\nSTATIC`, { columns: `8,VERTICAL,${ends}` });
    const [front, , side] = rows('columns-with-weight');
    const moment = 2 * PER_LENGTH * L * L;
    for (const [name, share] of Object.entries(shares)) {
      expect(front[name] / moment).toBeCloseTo(share, 8);
      expect(side[name.replace('out', 'in')] / moment).toBeCloseTo(-share, 8);
    }
    expect(diagnostics.map(({ hint }) => hint)).toEqual(['size them from the table columns-with-weight']);
  });

  test('both members of a leaning pair carry their own weight', async () => {
    const { rows } = await frame(`${HELD}\nGRAVITY,-10\nSTATIC`, { columns: '12,V,3' });
    const span = Math.sqrt(length ** 2 - L ** 2);
    for (const [j, member] of rows('columns-with-weight').slice(0, 2).entries()) {
      expectNear(member.axial_start, -5 * PER_LENGTH * L, 1e-8);
      expectNear(member.in_middle, ((j === 0 ? 10 : -10) * PER_LENGTH * span * length) / 8, 1e-8);
    }
  });
});

test("in a spectrum, a member's force grows towards its foot as the rod's does", async () => {
  const run = await frame('SPECTRAL,S,0,0\nSPECTRAL,S,0.01,0\nSPECTRAL,S,0.02,1\nSPECTRAL,S,1,1\nSPECTRUM,Z,S');
  const [{ axial_start, axial_end }] = run.rows('spectrum-columns');
  expectNear(axial_end / axial_start, Math.cos(X), 1e-4);
  expectNear(6 * axial_start, run.rows('spectrum-base')[0].fz, 1e-4);
  expect(estimateOf(run, 'spectrum column forces')).toBeLessThan(1e-3);
});

test('in a history, the bounce keeps the period of the rod', async () => {
  const period = (2 * Math.PI) / BOUNCE;
  const pulse = `RINGLOAD,A,0,1000,,,,H\nHISTORY,H,0,0\nHISTORY,H,${period / 2},1\nHISTORY,H,${period},0`;
  const run = await frame(`${pulse}\nDAMPING,0,2E-5\nWATCH,A\nTRANSIENT,NEWMARK,${period / 100},${6 * period}`);
  // After a pulse that is even about half a period, the mode is at rest at every whole one.
  const history = run.rows('history').map(({ uz }) => uz);
  expect(Math.abs(history.at(-1) / history.at(-26))).toBeLessThan(0.03);
  expect(estimateOf(run, 'column force histories')).toBeLessThan(0.02);
});
