import { expansionOf, isIsotropic } from '../../../materials/elasticity.js';
import { atTemperature } from '../../../materials/temperature.js';
import { type Analysis, reduceModuli, type SolidMaterial, type TabulatedModuli } from '../../../solvers/solid/index.js';
import { comment, data } from '../inp/lines.js';

/** We interpolate β = C α, and the other programs α. Closer rows make the two agree. */
const ROWS_AN_INTERVAL = 8;

export function exportsAsIsotropic({ moduli }: SolidMaterial, analysis: Analysis): boolean {
  return analysis !== 'plane-stress' && moduli.every(isIsotropic);
}

export interface Thermal {
  readonly reference: number;
  /** Multiplies the expansion. */
  readonly share: number;
}

/** Our axes 1 and 3 are theirs 1 and 2; our axis 2, round the ring or out of the plane, is their 3. */
export function* materialLines(material: SolidMaterial, analysis: Analysis, thermal?: Thermal): Generator<string> {
  const table = refined(material.moduli.map((m) => reduceModuli(m, 'solid', analysis)));
  // An axis that is free of stress is uncoupled, so any stiffness serves.
  const rows = table.map((m) => ({ ...m, c22: m.c22 || m.c11 }));
  const isotropic = exportsAsIsotropic(material, analysis);
  const at = ({ temperature }: TabulatedModuli): number[] => (rows.length > 1 ? [temperature] : []);
  if (analysis === 'plane-stress') yield comment('Moduli reduced to plane stress, so that the thickness plays no part');
  yield isotropic ? '*ELASTIC' : '*ELASTIC, TYPE=ORTHO';
  for (const m of rows) {
    const nu = m.c12 / (m.c11 + m.c12);
    if (isotropic) yield data(2 * m.g13 * (1 + nu), nu, ...at(m));
    else yield* [data(m.c11, m.c13, m.c33, m.c12, m.c23, m.c22, m.g13, m.g12), data(m.g23, ...at(m))];
  }
  if (material.density !== 0) yield* ['*DENSITY', data(material.density)];
  if (!thermal) return;
  yield `*EXPANSION${isotropic ? '' : ', TYPE=ORTHO'}, ZERO=${data(thermal.reference)}`;
  for (const m of rows) {
    const [alpha1, alpha2, alpha3] = expansionOf(m).map((value) => thermal.share * value);
    yield data(...(isotropic ? [alpha1] : [alpha1, alpha3, alpha2]), ...at(m));
  }
}

function refined(table: readonly TabulatedModuli[]): TabulatedModuli[] {
  const between = table.slice(1).flatMap(({ temperature: to }, i) => {
    const from = table[i].temperature;
    return Array.from({ length: ROWS_AN_INTERVAL }, (_, k) => {
      const temperature = from + ((to - from) * (k + 1)) / ROWS_AN_INTERVAL;
      return { ...atTemperature(table, temperature, { ...table[0] }), temperature };
    });
  });
  return [table[0], ...between];
}
