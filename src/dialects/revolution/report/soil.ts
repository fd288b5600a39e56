import { type ColumnSpec, tableOf } from '../../../results/from-rows.js';
import type { Cell, LazyTable } from '../../../results/table.js';
import {
  harmonicRange,
  impedanceError,
  impedanceSweep,
  type SoilFooting,
  type SoilMatrices,
} from '../../../solvers/revolution/index.js';
import { unmetTolerance } from '../../shared/results/accuracy.js';
import type { Problem } from '../read/problem.js';
import type { Soil } from '../read/read-soil.js';
import type { HarmonicResults } from './harmonic-results.js';
import { tidy } from './tables/columns.js';

const FREEDOMS = ['ur', 'uz', 'ut', 'rotation'];
const PAIRS = [0, 1, 2, 3].flatMap((i) => [0, 1, 2, 3].slice(i).map((j) => [i, j]));
/** The corners of a rigid footing are singular, and soil's properties are seldom known better than this. */
const SOIL_TOLERANCE = 0.02;

function matrixTable(name: string, heading: string, parts: string[], entries: readonly SoilMatrices[]): LazyTable {
  const areSprings = parts[1] === 'dashpot';
  const keys: ColumnSpec[] = [
    { name: 'harmonic', quantity: 'id', key: true },
    { name: 'frequency', quantity: 'frequency', key: !areSprings },
    { name: 'force', quantity: 'text', key: true },
    { name: 'motion', quantity: 'text', key: true },
  ];
  const rows = entries.flatMap(({ n, omega, matrices }) =>
    PAIRS.map(([i, j]): Cell[] => [
      n,
      tidy(omega / (2 * Math.PI)),
      FREEDOMS[i],
      FREEDOMS[j],
      ...matrices.map((matrix) => matrix[4 * i + j]),
    ]),
  );
  // Both parts are judged against the geometric mean of the two diagonal entries.
  const values = parts.map((part): ColumnSpec => {
    const noise = entries.flatMap(({ matrices: [first, second], omega }) => {
      const size = (i: number): number => Math.abs(first[5 * i]) + Math.abs(second[5 * i]) * (areSprings ? omega : 1);
      return PAIRS.map(([i, j]) => (1e-7 * Math.sqrt(size(i) * size(j))) / (part === 'dashpot' ? omega || 1 : 1));
    });
    return { name: part, quantity: 'mixed', noise: Float64Array.from(noise) };
  });
  return tableOf(name, heading, [...keys, ...values], rows);
}

export function impedanceResults(
  { request }: Problem,
  soil: Soil,
  { frequencies }: NonNullable<Soil['impedance']>,
): HarmonicResults {
  const harmonics = harmonicRange(request.harmonics ?? { first: 0, last: 1 });
  const omegas = frequencies.map((frequency) => 2 * Math.PI * frequency);
  const { entries, error } = impedanceSweep(soil, harmonics, omegas);
  const heading =
    "The footing's dynamic stiffness per unit length, for motion as exp(i omega t); the matrix is symmetric";
  const errors = { impedance: error };
  return {
    tables: [matrixTable('impedance', heading, ['real', 'imaginary'], entries)],
    errors,
    diagnostics: unmetTolerance(errors, SOIL_TOLERANCE, soil.at),
  };
}

/** The springs that the analyses have used. */
export function springResults(soil: Soil, { known }: SoilFooting): HarmonicResults {
  const heading = "The soil's springs and dashpots per unit length of the footing, and the frequency that they are for";
  const used = [...known].sort(([a], [b]) => a - b);
  const entries = used.map(([n, { omega, springs, dashpots }]) => ({ n, omega, matrices: [springs, dashpots] }));
  const sample = entries.find(({ n }) => n === 1) ?? entries[0];
  const errors = { 'soil springs': impedanceError(soil, sample.n, sample.omega) };
  const tables = [matrixTable('soil-springs', heading, ['spring', 'dashpot'], entries)];
  return { tables, errors, diagnostics: unmetTolerance(errors, SOIL_TOLERANCE, soil.at) };
}
