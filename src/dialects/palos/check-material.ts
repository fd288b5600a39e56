import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Analysis, SolidMaterial, TabulatedModuli } from '../../solvers/solid/model/material.js';
import { isPositiveDefinite } from '../../solvers/solid/model/material.js';
import type { MATERIAL, MODULI } from './layouts.js';

export function checkMaterialCard(reader: CardReader, card: Card<typeof MATERIAL.fields>): void {
  const { density, kind } = card.values;
  new Checks(reader, card).within('material', 1);
  new Checks(reader, card, 'bad-count').notNegative('temperatures');
  if (density < 0)
    reader.warn('doubtful-input', 'the density is negative, which reverses the body forces', card.at('density'));
  if (kind === 'SHELL' && card.values.yield !== 0) {
    reader.warn('doubtful-input', 'the yield criterion is not evaluated for a shell', card.at('yield'));
  }
}

export function checkModuli(
  reader: CardReader,
  card: Card<typeof MODULI.fields>,
  moduli: TabulatedModuli,
  kind: SolidMaterial['kind'],
  analysis: Analysis,
  before?: TabulatedModuli,
): boolean {
  if (!isPositiveDefinite(moduli, kind, analysis)) {
    const needed = kind === 'solid' ? (['c11', 'c33', 'c44'] as const) : (['c11'] as const);
    const field = [...needed, ...(analysis === 'axisymmetric' ? (['c22'] as const) : [])].find(
      (name) => card.values[name] <= 0,
    );
    const hint = field
      ? `${field} must be above 0`
      : 'c12, c13 or c23 is too large beside c11, c22 and c33; if isotropic, nu must lie between -1 and 0.5';
    reader.error('bad-material', 'the moduli are not positive definite', card.at(field), hint);
    return false;
  }
  if (!before || moduli.temperature > before.temperature) return true;
  const message = `temperature ${moduli.temperature} comes after ${before.temperature}`;
  reader.error('out-of-order', message, card.at('temperature'), "a material's temperatures go in rising order");
  return false;
}
