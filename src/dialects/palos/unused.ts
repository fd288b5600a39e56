/** Warnings for cards and fields that the rest of the deck leaves without effect. */
import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { Role, Shape } from '../../solvers/solid/index.js';
import { type CONTROL, ELEMENT, NODE } from './layouts.js';
import type { PalosProblem } from './problem.js';

export function warnOfUnused(reader: CardReader, control: Card<typeof CONTROL.fields>, problem: PalosProblem): void {
  const { model, materials, nodeData, source } = problem;
  const { elements, nodes, referenceTemperature } = model;
  const inUse = new Set(elements.material);
  const used = materials.filter((_, index) => inUse.has(index));
  const spare = materials.find((_, index) => !inUse.has(index));
  if (spare) {
    const hint = 'a generated element has the material of the one before';
    reader.warnUnused(spare.card.at('material'), 'this card', `since no element is of material ${spare.number}`, hint);
  }

  const isWeightless = used.every(({ density }) => density === 0);
  for (const field of isWeightless ? (['acceleration_1', 'acceleration_3', 'spin'] as const) : []) {
    if (control.values[field] === 0) continue;
    const hint = 'give the density in columns 11-20 of the material card';
    reader.warnUnused(control.at(field), field, 'since no material has a density', hint);
  }

  const feelsHeat = used.some(({ moduli }) => moduli.length > 1 || moduli.some((m) => m.beta1 || m.beta2 || m.beta3));
  const isHeated = (temperature: number, node: number): boolean =>
    nodes.role[node] === Role.point && temperature !== 0 && temperature !== referenceTemperature;
  const heated = feelsHeat ? -1 : nodeData.temperature.findIndex(isHeated);
  if (heated >= 0) {
    const at = reader.reread(nodeData.line[heated], NODE).at('temperature');
    const hint = "fill in a thermal card; a shell's thickness goes on its dummy nodes";
    reader.warnUnused(at, 'the temperature', 'since no material expands', hint);
  }

  const turned = elements.angle.findIndex((angle, e) => angle !== 0 && elements.shape[e] === Shape.shell);
  if (turned >= 0) {
    const at = reader.reread(source.elementAt(turned).line, ELEMENT).at('angle');
    reader.warnUnused(at, 'the angle', `since element ${turned + 1} is a shell`, 'its axis 1 runs along it');
  }
}
