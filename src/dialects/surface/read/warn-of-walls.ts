import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { inWords, vecAt } from '../../../solvers/surface/geometry/vector.js';
import type { Mesh } from '../../../solvers/surface/mesh/mesh.js';

/** For a card that uses the wall's axes where the walls disagree, and its place does not say which is meant. */
export function warnOfWalls(deck: KeyedDeck, card: Card, mesh: Mesh, station: number): void {
  const { node, part } = mesh.stations[station];
  const where = inWords(vecAt(mesh.positions, node));
  const message = `walls with different axes s, t, n meet at ${where}; this card takes those of the first, in ${mesh.parts[part].name}`;
  const hint = "use the axes x, y, z, or name one patch's own edge or corner, such as ROOF.S1";
  deck.reader.warn('doubtful-input', message, card.at(), hint);
}
