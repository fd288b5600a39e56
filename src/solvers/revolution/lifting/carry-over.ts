import { meanSquare } from '../../../fem/fourier/family.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { matrixOf } from '../assembly/assemble.js';
import { Space } from '../assembly/space.js';
import { addRowForces } from '../element/integration-point.js';
import { couple, GS, GT, ROWS, UR, UT, UZ, zeroModuli } from '../element/rows.js';
import { Probe } from '../results/probe.js';
import { Q } from '../results/quantities.js';
import type { ResultField } from '../results/recovery.js';

const NOTHING = zeroModuli();
const SQUARES = zeroModuli();
for (const row of [UR, UZ, UT, GS, GT]) couple(SQUARES, row, row, 1);

/** The free unknowns whose wall moves most nearly as that of a solution on another grid, or in other harmonics. */
export function carriedOver(fields: readonly ResultField[], { grid, families, starts, size }: Space): Float64Array {
  const u = new Float64Array(size);
  const rows = new Float64Array(ROWS);
  const probes = grid.elements.map(({ ips }) =>
    ips.filter(({ wall }) => wall).map((ip) => ({ ip, probe: new Probe(fields[0].grid, ip) })),
  );
  for (const [f, family] of families.entries()) {
    const field = fields.find((own) => own.family.n === family.n && own.family.sine === family.sine);
    if (!field) continue;
    const space = new Space(grid, [family]);
    const moments = space.vector();
    for (const element of grid.elements) {
      for (const { ip, probe } of probes[element.index]) {
        const values = probe.read(field, 0, Q.ns);
        rows[UR] = meanSquare(family) * values[Q.ur];
        rows[UZ] = meanSquare(family) * values[Q.uz];
        rows[UT] = meanSquare(family) * values[Q.ut];
        addRowForces(ip, family.n, rows, space.forces[0], UT + 1);
      }
      space.scatter(element, moments);
    }
    const ldlt = new Ldlt(space.pattern, { pivotTolerance: 0 });
    ldlt.factor(matrixOf(space, ({ wall }) => (wall ? SQUARES : NOTHING)));
    // Unknowns that are off the wall, as columns have, are not settled by it.
    if (ldlt.inertia.zero > 0) continue;
    const free = moments.subarray(0, space.size);
    ldlt.solve(free);
    u.set(free, starts[f]);
  }
  return u;
}
