import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { LIMITS } from '../../cards/limits.js';
import {
  type Analysis,
  averageOverElements,
  createNodes,
  type SolidModel,
  snapToAxis,
} from '../../solvers/solid/index.js';
import { countOf } from '../shared/legacy/counts.js';
import { checkMesh, type MeshSource } from '../shared/solid/check-mesh.js';
import { connect } from './connect.js';
import { checkMaterialUse, interpretNodes } from './interpret.js';
import { CONTROL, ELEMENT, NODE } from './layouts.js';
import type { PalosProblem } from './problem.js';
import { type ElementData, readElements } from './read-elements.js';
import { readMaterials } from './read-materials.js';
import { type NodeData, readNodes } from './read-nodes.js';
import { checkSides, readPressures } from './read-pressures.js';
import { warnOfUnused } from './unused.js';

type ControlCard = Card<typeof CONTROL.fields>;

const ANALYSES: readonly Analysis[] = ['axisymmetric', 'plane-strain', 'plane-stress'];

/** Reads from the control card on. */
export function readProblem(reader: CardReader): PalosProblem | undefined {
  const card = reader.read(CONTROL);
  if (!card || card.faulty || !checkControl(reader, card)) return undefined;
  const control = card.values;
  const analysis = ANALYSES[control.analysis];
  const materials = readMaterials(reader, countOf(card, 'materials'), analysis);
  if (!materials) return undefined;
  const nodes = createNodes(control.nodes);
  const nodeData = readNodes(reader, countOf(card, 'nodes'), nodes.position);
  const elementData = nodeData && readElements(reader, countOf(card, 'elements'), nodes.count, materials);
  if (!nodeData || !elementData) return undefined;
  const pressures = readPressures(reader, countOf(card, 'pressures'), nodes.count);

  const model: SolidModel = {
    analysis,
    extent: 1,
    hoopRule: 'midside',
    nodes,
    elements: elementData.elements,
    materials,
    edgeLoads: pressures.map(({ values: { ii, jj, ...loads } }) => ({ from: ii - 1, to: jj - 1, ...loads })),
    nodeTemperature: nodeData.temperature,
    referenceTemperature: control.reference_temperature,
    acceleration: [control.acceleration_1, control.acceleration_3],
    spin: control.spin,
  };
  const source = sourceOf(reader, nodeData, elementData);
  if (analysis === 'axisymmetric') snapToAxis(nodes);
  connect(reader, model, nodeData, elementData);
  interpretNodes(reader, model, nodeData);
  checkMesh(reader, model, source, false);
  checkSides(reader, pressures, nodes.count, elementData);
  if (reader.failed) return undefined;
  averageOverElements(model.elements, nodeData.temperature);
  checkMaterialUse(reader, model, materials);
  const problem = { control, model, materials, nodeData, source };
  warnOfUnused(reader, card, problem);
  return problem;
}

function checkControl(reader: CardReader, card: ControlCard): boolean {
  const { analysis, acceleration_1 } = card.values;
  const checks = new Checks(reader, card, 'bad-count');
  const hint = `expected ${CONTROL.fields.analysis.help}`;
  checks.that(analysis in ANALYSES, 'analysis', `there is no analysis ${analysis}`, hint, 'bad-value');
  if (analysis === 0 && acceleration_1 !== 0) {
    const message = 'in an axisymmetric model this acceleration acts outward all round the ring, not sideways';
    const advice = 'acceleration along the axis goes in columns 61-70';
    reader.warn('doubtful-input', message, card.at('acceleration_1'), advice);
  }
  return checks
    .upTo('nodes', 3, LIMITS.nodes)
    .upTo('elements', 1, LIMITS.elements)
    .upTo('materials', 1, LIMITS.elements)
    .upTo('pressures', 0, 4 * LIMITS.elements).ok;
}

function sourceOf(reader: CardReader, nodeData: NodeData, elementData: ElementData): MeshSource {
  const fields = { radius: 'x1', 0: 'value1', 1: 'value3' } as const;
  return {
    nodeAt: (node, field) => reader.reread(nodeData.line[node], NODE).at(field === undefined ? field : fields[field]),
    elementAt: (element) => reader.reread(elementData.line[element], ELEMENT).at(),
    spoiledNodes: nodeData.spoiled,
    spoiledElements: elementData.spoiled,
  };
}
