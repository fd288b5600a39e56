/** Warnings for fields that the rest of the deck leaves without effect. */
import type { CardReader } from '../../cards/fixed/reader.js';
import { ELEMENT, NODE } from './layouts.js';
import type { MeshBuilder } from './mesh-builder.js';

export function warnOfUnused(reader: CardReader, { model, source, constants, given }: MeshBuilder): void {
  const { axis, held } = model.nodes.supports;
  // On a sloping roller, both values have a part across the slope.
  const isHeld = (slot: number): boolean => held[slot] === 1 || (held[slot | 1] === 1 && axis[slot | 1] !== 0);
  const idle = given.findIndex((value, slot) => value !== 0 && !isHeld(slot));
  if (idle >= 0) {
    const field = idle % 2 === 0 ? 'ur' : 'uz';
    const at = reader.reread(source.nodeAt(idle >> 1).line, NODE).at(field);
    const hint = 'add a boundary card to prescribe it; forces go in columns 21-40';
    reader.warnUnused(at, `${field} of node ${(idle >> 1) + 1}`, 'since no boundary card holds it', hint);
  }
  const heated = constants.some(({ alpha }) => alpha !== 0) ? -1 : model.elements.temperature.findIndex(Boolean);
  if (heated >= 0) {
    const at = reader.reread(source.elementAt(heated).line, ELEMENT).at('temperature');
    reader.warnUnused(at, 'the temperature', 'since no element expands', 'give alpha');
  }
}
