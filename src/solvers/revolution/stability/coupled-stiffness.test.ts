import { expect, test } from 'vitest';
import { shapeAt } from '../../../fem/fourier/family.js';
import { waveClasses } from '../../../fem/fourier/wave-classes.js';
import { Space } from '../assembly/space.js';
import { smallCap } from '../assembly/testing/small-cap.js';
import { addRowForces, applyModuli, rowsAt } from '../element/integration-point.js';
import { couple, ES, EST, KS, ODD_ROWS, ROWS, UR, WS, WT, zeroModuli } from '../element/rows.js';
import { CoupledStiffness } from './coupled-stiffness.js';
import { Sampling, UnevenModuli } from './uneven-moduli.js';

const HARMONICS = Array.from({ length: 9 }, (_, n) => n);
const ANGLES = Array.from({ length: 32 }, (_, k) => (2 * Math.PI * k) / 32);

/** Neighbouring points differ in the entries that they have. */
function addModuli(moduli, { r, quadrature }, phase) {
  couple(moduli, WS, WS, r + Math.cos(phase + 1));
  couple(moduli, WS, WT, 0.3 - Math.sin(2 * phase));
  couple(moduli, UR, ES, r * Math.sin(phase));
  if (quadrature?.index === 1) couple(moduli, KS, EST, Math.cos(2 * phase));
}

function plainProduct(space, period, x) {
  const y = space.vector();
  const stresses = new Float64Array(ROWS);
  for (const element of space.grid.elements) {
    space.gather(element, x);
    for (const ip of element.ips) {
      const amplitudes = space.families.map(() => new Float64Array(ROWS));
      for (const [f, { n }] of space.families.entries()) rowsAt(ip, n, space.fields[f], amplitudes[f]);
      for (const theta of ANGLES) {
        const shapes = space.families.map((family) => ODD_ROWS.map((odd) => shapeAt(family, odd, theta)));
        const rows = stresses.map((_, row) => amplitudes.reduce((sum, own, f) => sum + own[row] * shapes[f][row], 0));
        const moduli = zeroModuli();
        addModuli(moduli, ip, period * theta);
        applyModuli(moduli, rows, stresses);
        for (const [f, { n }] of space.families.entries()) {
          const means = stresses.map((stress, row) => (stress * shapes[f][row]) / ANGLES.length);
          addRowForces(ip, n, means, space.forces[f]);
        }
      }
    }
    space.scatter(element, y);
  }
  return y;
}

test.each([1, 3, 4])('moduli of period %i give the forces of a plain sum round the ring, in every class', (period) => {
  const grid = smallCap();
  const sampling = new Sampling(period, 2 * period);
  const states = new Map(grid.elements.flatMap(({ ips }) => ips.map((ip) => [ip, undefined])));
  const moduli = new UnevenModuli(sampling, states, (sum, ip, _, k) =>
    addModuli(sum, ip, period * sampling.circle.angles[k]),
  );
  for (const { families } of waveClasses(HARMONICS, period, false)) {
    const space = new Space(grid, families);
    const x = space.vector().map((_, i) => Math.sin(i * i + 1));
    const y = space.vector();
    new CoupledStiffness(space, moduli).addVariation(x, y, y);
    const truth = plainProduct(space, period, x);
    const misfit = Math.hypot(...y.map((force, i) => force - truth[i]));
    expect(misfit / Math.hypot(...truth)).toBeLessThan(1e-12);
  }
});
