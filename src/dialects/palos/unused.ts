/** Warnings for cards and fields that the rest of the deck leaves without effect. */
import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { Role, Shape } from '../../solvers/solid/model/model.js';
import { type CONTROL, ELEMENT, NODE } from './layouts.js';
import type { PalosProblem } from './problem.js';

export function warnOfUnused(reader: CardReader, control: Card<typeof CONTROL.fields>, problem: PalosProblem): void {
  const { model, materials, nodeData, source } = problem;
  const { elements, nodes, referenceTemperature } = model;
  const inUse = new Set(elements.material);
  const used = materials.filter((_, index) => inUse.has(index));
  const spare = materials.find((_, index) => !inUse.has(index));
  if (spare) {
    const message = `no element is of material ${spare.number}`;
    reader.warn(
      'unused-card',
      message,
      spare.card.at('material'),
      'a generated element has the material of the one before',
    );
  }

  const isWeightless = used.every(({ density }) => density === 0);
  for (const field of isWeightless ? (['acceleration_1', 'acceleration_3', 'spin'] as const) : []) {
    if (control.values[field] === 0) continue;
    const hint = 'give the density in columns 11-20 of the material card';
    reader.warn('unused-card', `${field} does nothing, since no material has a density`, control.at(field), hint);
  }

  const feelsHeat = used.some(({ moduli }) => moduli.length > 1 || moduli.some((m) => m.beta1 || m.beta2 || m.beta3));
  const isHeated = (temperature: number, node: number): boolean =>
    nodes.role[node] === Role.point && temperature !== 0 && temperature !== referenceTemperature;
  const heated = feelsHeat ? -1 : nodeData.temperature.findIndex(isHeated);
  if (heated >= 0) {
    const at = reader.reread(nodeData.line[heated], NODE).at('temperature');
    const hint = "fill in a thermal card; a shell's thickness goes on its dummy nodes";
    reader.warn('unused-card', 'the temperatures do nothing, since no material expands', at, hint);
  }

  const turned = elements.angle.findIndex((angle, e) => angle !== 0 && elements.shape[e] === Shape.shell);
  if (turned >= 0) {
    const at = reader.reread(source.elementAt(turned).line, ELEMENT).at('angle');
    reader.warn(
      'unused-card',
      `element ${turned + 1} is a shell, on which the angle does nothing`,
      at,
      'its axis 1 runs along it',
    );
  }
}
