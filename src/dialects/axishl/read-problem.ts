import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import type { Values } from '../../cards/layout.js';
import { LIMITS } from '../../cards/limits.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { type Cone, type ConeModel, stiffenedWall, usedNodes, type WallAt } from '../../solvers/cones/index.js';
import { cardsAhead } from '../shared/legacy/card-shapes.js';
import { countOf } from '../shared/legacy/counts.js';
import { looksLikeMaterial } from './card-shapes.js';
import { CONTROL, ELEMENT, NODE } from './layouts.js';
import { type DeckElement, readElements } from './read-elements.js';
import { readFactors } from './read-factors.js';
import { type MaterialCard, readMaterials } from './read-materials.js';
import { type DeckNode, readNodes } from './read-nodes.js';

export interface AxishlProblem {
  readonly control: Values<typeof CONTROL.fields>;
  /** As punched. The model's factor 1 is the first of them. */
  readonly factors: readonly number[];
  readonly materials: readonly MaterialCard[];
  readonly nodes: readonly DeckNode[];
  readonly elements: readonly DeckElement[];
  readonly model: ConeModel;
  readonly wallAt: WallAt;
  nodeAt(node: number): Location;
  elementAt(element: number): Location;
}

/** The rows that a table of results may have: one for each node or element in each increment. */
const MOST_ROWS = LIMITS.elements;

/** Reads from the control card on. */
export function readProblem(reader: CardReader): AxishlProblem | undefined {
  const card = reader.read(CONTROL);
  if (!card || card.faulty || !countsAreSound(reader, card)) {
    // Nothing more can be read, but a material card in its place shows that the problem is AXISHL's.
    if (cardsAhead(reader, 4).some(({ text }) => looksLikeMaterial(text))) reader.fit = Infinity;
    return undefined;
  }
  const control = card.values;
  const factors = readFactors(reader, countOf(card, 'increments'));
  const materials = factors && readMaterials(reader, countOf(card, 'materials'));
  const nodes = materials && readNodes(reader, countOf(card, 'nodes'));
  if (!factors || !materials || !nodes) return undefined;
  const elements = readElements(reader, countOf(card, 'elements'), nodes, materials);
  if (reader.failed) return undefined;

  const parts = elements.flatMap((element) => {
    const material = materials.byNumber.get(element.values.material);
    return material ? { ...element, material } : [];
  });
  const wallAt: WallAt = (e, radius) => wallOf(parts[e], parts[e].material, radius);
  const cones = parts.map(({ i, j, values: { pressure } }, e): Cone => {
    return { i, j, wall: wallAt(e, (nodes[i].r + nodes[j].r) / 2), pressure };
  });
  const problem: AxishlProblem = {
    control,
    factors,
    materials: [...materials.byNumber.values()],
    nodes,
    elements,
    model: { nodes, cones },
    wallAt,
    nodeAt: (node) => reader.reread(nodes[node].line, NODE).at(),
    elementAt: (element) => reader.reread(elements[element].line, ELEMENT).at(),
  };
  warnOfUnusedNodes(reader, problem);
  const inUse = new Set(elements.map(({ values }) => values.material));
  const spare = problem.materials.find(({ values }) => !inUse.has(values.material));
  if (spare) {
    const hint = 'a generated element has the material of the card that follows it';
    reader.warnUnused(
      spare.at('material'),
      'this card',
      `since no element is of material ${spare.values.material}`,
      hint,
    );
  }
  return problem;
}

function countsAreSound(reader: CardReader, card: Card<typeof CONTROL.fields>): boolean {
  const checks = new Checks(reader, card, 'bad-count')
    .upTo('nodes', 2, LIMITS.nodes)
    .upTo('elements', 1, LIMITS.elements)
    .upTo('materials', 1, LIMITS.elements)
    .upTo('increments', 1, LIMITS.steps);
  const { nodes, elements, increments } = card.values;
  const rows = Math.max(nodes, elements) * increments;
  const message = `${increments} increments give ${rows} rows of results, more than the limit of ${MOST_ROWS}`;
  const hint = 'ask for fewer: the answer does not depend on the size of the increments';
  return checks.ok && checks.that(rows <= MOST_ROWS, 'increments', message, hint, 'limit-exceeded').ok;
}

function wallOf({ values }: DeckElement, { values: { E, nu } }: MaterialCard, radius: number): Cone['wall'] {
  const { thickness, ribs, rib_depth, rib_thickness, ring_spacing, ring_depth, ring_thickness } = values;
  return stiffenedWall(
    { E, nu, t: thickness },
    { density: ribs / (Math.PI * (2 * radius)), depth: rib_depth, thickness: rib_thickness },
    ring_spacing > 0 ? { density: 1 / ring_spacing, depth: ring_depth, thickness: ring_thickness } : undefined,
  );
}

function warnOfUnusedNodes(reader: CardReader, { model, nodeAt }: AxishlProblem): void {
  const used = usedNodes(model);
  const first = used.indexOf(0);
  if (first < 0) return;
  const others = used.filter((flag) => flag === 0).length - 1;
  const message = `node ${first + 1} ${others > 0 ? `and ${others} more belong` : 'belongs'} to no element`;
  reader.warn('doubtful-input', message, nodeAt(first), 'such a node is left out of the results');
}
