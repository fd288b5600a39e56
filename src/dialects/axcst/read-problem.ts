import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import { LIMITS } from '../../cards/limits.js';
import { type SolidModel, snapToAxis } from '../../solvers/solid/index.js';
import { countOf } from '../shared/legacy/counts.js';
import { checkMesh, type MeshSource } from '../shared/solid/check-mesh.js';
import { applyBoundaryCards, type BoundaryCard } from './boundary.js';
import { BOUNDARY, CONTROL, ELEMENT, NODE } from './layouts.js';
import { type Isotropic, MeshBuilder } from './mesh-builder.js';
import { readRun } from './read-cards.js';

export interface AxcstProblem {
  readonly control: Values<typeof CONTROL.fields>;
  readonly model: SolidModel;
  readonly source: MeshSource;
  /** The model's materials as the cards give them. */
  readonly constants: readonly Isotropic[];
  /** By slot: the displacements on the node cards. */
  readonly given: Float64Array;
  readonly boundaryCards: readonly BoundaryCard[];
}

/** Reads from the control card on. */
export function readProblem(reader: CardReader): AxcstProblem | undefined {
  const control = reader.read(CONTROL);
  if (!control || control.faulty) return undefined;
  const { ok } = new Checks(reader, control, 'bad-count')
    .upTo('elements', 1, LIMITS.elements)
    .upTo('nodes', 3, LIMITS.nodes)
    .upTo('supports', 0, 2 * LIMITS.nodes);
  if (!ok) return undefined;
  const elements = countOf(control, 'elements');
  const nodes = countOf(control, 'nodes');
  const supports = countOf(control, 'supports');

  const mesh = new MeshBuilder(reader, nodes.value, elements.value);
  const boundaryCards: BoundaryCard[] = [];
  if (!readRun(reader, ELEMENT, elements, (card, e) => mesh.addElement(card, e))) return undefined;
  const material = mesh.constants.at(-1);
  if (!readRun(reader, NODE, nodes, (card, node) => mesh.addNode(card, node), elements, material)) return undefined;
  if (!readRun(reader, BOUNDARY, supports, (card) => boundaryCards.push(card), nodes)) return undefined;
  const { model, source, constants, given } = mesh;
  snapToAxis(model.nodes);
  mesh.reportUnknownNodes();
  applyBoundaryCards(reader, boundaryCards, model.nodes, given);
  checkMesh(reader, model, source, true);
  if (!reader.failed) warnOfUnused(reader, mesh);
  return { control: control.values, model, source, constants, given, boundaryCards };
}

/** Warns of fields that the rest of the deck leaves without effect. */
function warnOfUnused(reader: CardReader, { model, source, constants, given }: MeshBuilder): void {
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
