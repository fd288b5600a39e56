import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import { LIMITS } from '../../cards/limits.js';
import { snapToAxis } from '../../solvers/solid/model/geometry.js';
import type { SolidModel } from '../../solvers/solid/model/model.js';
import { type Count, checkCount } from '../shared/legacy/counts.js';
import { checkMesh, type MeshSource } from '../shared/solid/check-mesh.js';
import { applyBoundaryCards, type BoundaryCard } from './boundary.js';
import { BOUNDARY, CONTROL, ELEMENT, NODE } from './layouts.js';
import { type Isotropic, MeshBuilder } from './mesh-builder.js';
import { readRun } from './read-cards.js';
import { warnOfUnused } from './unused.js';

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
  const count = (noun: string, field: 'elements' | 'nodes' | 'supports'): Count => {
    return { noun, value: control.values[field], at: control.at(field) };
  };
  const [elements, nodes, supports] = [
    count('element', 'elements'),
    count('node', 'nodes'),
    count('support', 'supports'),
  ];
  const sound = [
    checkCount(reader, elements, 1, LIMITS.elements),
    checkCount(reader, nodes, 3, LIMITS.nodes),
    checkCount(reader, supports, 0, 2 * LIMITS.nodes),
  ];
  if (sound.includes(false)) return undefined;

  const mesh = new MeshBuilder(reader, nodes.value, elements.value);
  const boundaryCards: BoundaryCard[] = [];
  const complete =
    readRun(reader, {
      kind: 'element',
      layout: ELEMENT,
      count: elements,
      take: (card, e) => mesh.addElement(card, e),
    }) &&
    readRun(
      reader,
      {
        kind: 'node',
        layout: NODE,
        count: nodes,
        material: mesh.constants.at(-1),
        take: (card, n) => mesh.addNode(card, n),
      },
      elements,
    ) &&
    readRun(
      reader,
      { kind: 'boundary', layout: BOUNDARY, count: supports, take: (card) => boundaryCards.push(card) },
      nodes,
    );
  if (!complete) return undefined;
  const { model, source, constants, given } = mesh;
  snapToAxis(model.nodes);
  mesh.reportUnknownNodes();
  applyBoundaryCards(reader, boundaryCards, model.nodes, given);
  checkMesh(reader, model, source, true);
  if (!reader.failed) warnOfUnused(reader, mesh);
  return { control: control.values, model, source, constants, given, boundaryCards };
}
