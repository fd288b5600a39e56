import { expect, test } from 'vitest';
import { circleOf } from '../../../fem/fourier/circle.js';
import { familiesOf } from '../../../fem/fourier/family.js';
import { SymmetricMatrix } from '../../../numerics/sparse/index.js';
import { addPieces } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import { smallCap } from '../assembly/testing/small-cap.js';
import { couple, KS, ROWS } from '../element/rows.js';
import { CoupledAssembly } from './coupled-assembly.js';
import { addedSeries, coupledTangent } from './coupled-tangent.js';

test('all pairs at once give the matrix of each by itself, also once bending joins in', () => {
  const space = new Space(smallCap(), [0, 1, 2].flatMap(familiesOf));
  let rows = KS;
  const addStiffness = (moduli, { r }, k) => {
    for (let i = 0; i < rows; i++) for (let j = i; j < rows; j++) couple(moduli, i, j, Math.sin(r + (i + j * j) * k));
  };
  const large = { space, circle: circleOf(space.families), addStiffness };
  const assembly = new CoupledAssembly(space, addedSeries(large));
  for (rows of [KS, ROWS]) {
    const [matrix, truth] = [0, 1].map(() => new SymmetricMatrix(space.pattern));
    assembly.addTo(matrix);
    addPieces(
      space,
      truth,
      coupledTangent(large, (_ip, _i, _j, mean) => mean.fill(0)),
      'ips',
      space.grid.pieces,
    );
    const misfit = Math.hypot(...matrix.values.map((value, at) => value - truth.values[at]));
    expect(misfit / Math.hypot(...truth.values)).toBeLessThan(1e-12);
  }
});
