import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import { LIMITS } from '../../cards/limits.js';
import { snapToAxis } from '../../solvers/solid/model/geometry.js';
import type { SolidModel } from '../../solvers/solid/model/model.js';
import { countOf } from '../shared/legacy/counts.js';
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
