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
    const message = `${field} of node ${(idle >> 1) + 1} does nothing, since no boundary card holds it`;
    const at = reader.reread(source.nodeAt(idle >> 1).line, NODE).at(field);
    reader.warn('unused-card', message, at, 'add a boundary card to prescribe it; forces go in columns 21-40');
  }
  const heated = constants.some(({ alpha }) => alpha !== 0) ? -1 : model.elements.temperature.findIndex(Boolean);
  if (heated >= 0) {
    const at = reader.reread(source.elementAt(heated).line, ELEMENT).at('temperature');
    reader.warn('unused-card', 'the temperatures do nothing, since no element expands', at, 'give alpha');
  }
}
