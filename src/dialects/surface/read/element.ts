import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { ELEMENTS, type Shell } from '../../../solvers/surface/index.js';
import { ELEMENT } from '../layouts/control.js';
import type { GivenElement, GivenMesh } from './given-mesh.js';

function orderOf({ nodes }: GivenElement): number {
  return nodes.length <= 4 ? 1 : nodes.length <= 9 ? 2 : 3;
}

/** That of the ELEMENT card, which must suit the given elements; or else the default of their order. */
export function readElement(deck: KeyedDeck, given: GivenMesh | undefined): Shell['element'] {
  const walls = given?.elements.filter(({ dimension }) => dimension === 2) ?? [];
  const [first] = walls;
  const fitting = ELEMENTS.find(({ cell }) => first && cell.order === orderOf(first)) ?? ELEMENTS[0];
  const chosen = deck.one(ELEMENT)?.values.element;
  const element = ELEMENTS.find(({ name }) => name === chosen) ?? fitting;
  const { order } = element.cell;
  deck.took(ELEMENT, { element: element.name });
  const triangle = walls.find(({ nodes }) => nodes.length === 3);
  if (first && order !== fitting.cell.order) {
    const message = `element ${first.id} has ${first.nodes.length} nodes, and the ELEMENT is of order ${order}`;
    const hint = `take the ELEMENT card out, or mesh with gmsh -order ${order}`;
    deck.reader.error('conflicting-cards', message, first.at, hint);
  } else if (triangle && element.drills) {
    const message = `element ${triangle.id} is a triangle, and ${element.name} takes none beside it`;
    deck.reader.error('conflicting-cards', message, triangle.at, 'take the ELEMENT card out');
  }
  return element;
}
