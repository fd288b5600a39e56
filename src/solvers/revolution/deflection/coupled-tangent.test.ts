import { expect, test } from 'vitest';
import { circleOf } from '../../../fem/fourier/circle.js';
import { familiesOf, shapeAt } from '../../../fem/fourier/family.js';
import { ODD_ROWS, ROWS, zeroModuli } from '../element/rows.js';
import { ModuliSeries } from './coupled-tangent.js';

test.each([[[0, 1]], [[0, 3, 6]]])('the series of moduli gives the plain means, in harmonics %j', (harmonics) => {
  const families = harmonics.flatMap(familiesOf);
  const { angles } = circleOf(families);
  const placeOf = (at) => [Math.floor(at / ROWS), at % ROWS];
  const symmetric = ([row, column], k) => Math.sin((1 + row + column + row * column) * (k + 1) ** 2);
  const byAngle = angles.map((_, k) => zeroModuli().map((_, at) => symmetric(placeOf(at), k)));
  const series = new ModuliSeries(families, angles);
  series.expand(byAngle);
  for (const [i, a] of families.entries()) {
    for (const [j, b] of families.entries()) {
      const mean = zeroModuli();
      series.addMean(i, j, mean);
      const misfits = mean.map((value, at) => {
        const [left, right] = placeOf(at).map((row) => ODD_ROWS[row]);
        const terms = angles.map((theta, k) => byAngle[k][at] * shapeAt(a, left, theta) * shapeAt(b, right, theta));
        return Math.abs(value - terms.reduce((sum, term) => sum + term) / angles.length);
      });
      expect(Math.max(...misfits)).toBeLessThan(1e-13);
    }
  }
});
