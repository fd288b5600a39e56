import { interpolateModuli, isotropicModuli, reduceModuli } from '../../../solvers/solid/model/material.js';
import type { Analysis } from '../../../solvers/solid/model/model.js';
import type { Material, Moduli } from '../../../solvers/solid/model/moduli.js';
import { comment, data } from '../inp/lines.js';

/** We interpolate β = C α, and the other programs α. Closer rows make the two agree. */
const ROWS_AN_INTERVAL = 8;

export function isIsotropic({ moduli }: Material, analysis: Analysis): boolean {
  return (
    analysis !== 'plane-stress' &&
    moduli.every((m) => {
      const stiffness = [m.c22 - m.c11, m.c33 - m.c11, m.c13 - m.c12, m.c23 - m.c12, m.c11 - m.c12 - 2 * m.c44];
      const isSmall = (scale: number) => (difference: number) => Math.abs(difference) <= 1e-12 * Math.abs(scale);
      return stiffness.every(isSmall(m.c11)) && [m.beta2 - m.beta1, m.beta3 - m.beta1].every(isSmall(m.beta1));
    })
  );
}

export interface Thermal {
  readonly reference: number;
  /** Multiplies the expansion. */
  readonly share: number;
}

/** Our axes 1 and 3 are theirs 1 and 2; our axis 2, round the ring or out of the plane, is their 3. */
export function* materialLines(material: Material, analysis: Analysis, thermal?: Thermal): Generator<string> {
  const table = refined(material.moduli.map((m) => reduceModuli(m, 'solid', analysis)));
  // An axis that is free of stress is uncoupled, so any stiffness serves.
  const rows = table.map((m) => ({ ...m, c22: m.c22 || m.c11 }));
  const isotropic = isIsotropic(material, analysis);
  const at = ({ temperature }: Moduli): number[] => (rows.length > 1 ? [temperature] : []);
  if (analysis === 'plane-stress') yield comment('Moduli reduced to plane stress, so that the thickness plays no part');
  yield isotropic ? '*ELASTIC' : '*ELASTIC, TYPE=ORTHO';
  for (const m of rows) {
    const nu = m.c12 / (m.c11 + m.c12);
    if (isotropic) yield data(2 * m.c44 * (1 + nu), nu, ...at(m));
    else yield* [data(m.c11, m.c13, m.c33, m.c12, m.c23, m.c22, m.c44, m.c44), data(m.c44, ...at(m))];
  }
  if (material.density !== 0) yield* ['*DENSITY', data(material.density)];
  if (!thermal) return;
  yield `*EXPANSION${isotropic ? '' : ', TYPE=ORTHO'}, ZERO=${data(thermal.reference)}`;
  for (const m of rows) {
    const alpha = expansion(m).map((value) => thermal.share * value);
    yield data(...alpha.slice(0, isotropic ? 1 : 3), ...at(m));
  }
}

function refined(table: readonly Moduli[]): Moduli[] {
  const between = table.slice(1).flatMap(({ temperature: to }, i) => {
    const from = table[i].temperature;
    return Array.from({ length: ROWS_AN_INTERVAL }, (_, k) => {
      const temperature = from + ((to - from) * (k + 1)) / ROWS_AN_INTERVAL;
      return { ...interpolateModuli(table, temperature, isotropicModuli(1, 0, 0)), temperature };
    });
  });
  return [table[0], ...between];
}

/** α = C⁻¹ β by Cramer's rule, on the axes 1, 3 and 2. */
function expansion({ c11, c12, c13, c22, c23, c33, beta1, beta2, beta3 }: Moduli): number[] {
  const columns = [
    [c11, c13, c12],
    [c13, c33, c23],
    [c12, c23, c22],
  ];
  const determinant = ([a, b, c]: number[][]): number =>
    a.reduce((sum, value, i) => sum + value * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]), 0);
  return columns.map((_, k) => determinant(columns.with(k, [beta1, beta3, beta2])) / determinant(columns));
}
