import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { isotropicModuli } from '../../materials/elasticity.js';
import {
  createElements,
  createNodes,
  isNearlyIncompressible,
  Role,
  type SolidMaterial,
  type SolidModel,
} from '../../solvers/solid/index.js';
import { checkIsotropic, type Ratios } from '../shared/cards/materials/isotropic.js';
import { isNode, namesNodes } from '../shared/legacy/ids.js';
import { type MeshSource, warnOfLocking } from '../shared/solid/check-mesh.js';
import { ELEMENT, NODE } from './layouts.js';

export interface Isotropic {
  readonly E: number;
  readonly nu: number;
  readonly alpha: number;
}

const RATIOS: Ratios = { allows: (nu) => nu > -1 && nu < 0.5, range: 'above -1, and below 0.5' };
const CORNERS = ['i', 'j', 'k'] as const;

export class MeshBuilder {
  readonly model: SolidModel;
  readonly source: MeshSource;
  readonly constants: Isotropic[] = [];
  readonly given: Float64Array;
  private readonly materials: SolidMaterial[] = [];
  private readonly materialIndex = new Map<string, number>();
  private readonly nodeLines: Int32Array;
  private readonly elementLines: Int32Array;
  /** Held back until the counts are known to be right: a wrong count of nodes would be the one cause of them all. */
  private readonly unconnected: number[] = [];
  private warnedOfLocking = false;

  constructor(
    private readonly reader: CardReader,
    nodeCount: number,
    elementCount: number,
  ) {
    this.given = new Float64Array(2 * nodeCount);
    this.nodeLines = new Int32Array(nodeCount);
    this.elementLines = new Int32Array(elementCount);
    this.model = {
      analysis: 'axisymmetric',
      extent: 2 * Math.PI,
      hoopRule: 'exact',
      nodes: createNodes(nodeCount),
      elements: createElements(elementCount),
      materials: this.materials,
      edgeLoads: [],
      referenceTemperature: 0,
      acceleration: [0, 0],
      spin: 0,
    };
    const fields = { radius: 'r', 0: 'fr', 1: 'fz' } as const;
    this.source = {
      nodeAt: (node, field) =>
        reader.reread(this.nodeLines[node], NODE).at(field === undefined ? field : fields[field]),
      elementAt: (element) => reader.reread(this.elementLines[element], ELEMENT).at(),
      spoiledNodes: new Uint8Array(nodeCount),
      spoiledElements: new Uint8Array(elementCount).fill(1),
    };
  }

  addElement(card: Card<typeof ELEMENT.fields>, e: number): void {
    const { elements, nodes } = this.model;
    const { i, j, k, temperature } = card.values;
    this.elementLines[e] = card.line;
    if (card.faulty) return;
    elements.material[e] = this.materialOf(card);
    elements.temperature[e] = temperature;
    if (!isNode(i, nodes.count) || !isNode(j, nodes.count) || !isNode(k, nodes.count)) {
      this.unconnected.push(card.line);
      return;
    }
    elements.nodes.set([i - 1, j - 1, k - 1, k - 1], 4 * e);
    for (const corner of CORNERS) nodes.role[card.values[corner] - 1] = Role.point;
    this.source.spoiledElements[e] = 0;
  }

  addNode(card: Card<typeof NODE.fields>, node: number): void {
    const { r, z, fr, fz, ur, uz } = card.values;
    this.nodeLines[node] = card.line;
    this.source.spoiledNodes[node] = Number(card.faulty);
    this.model.nodes.position.set([r, z], 2 * node);
    this.model.nodes.load.set([fr, fz], 2 * node);
    this.given.set([ur, uz], 2 * node);
  }

  reportUnknownNodes(): void {
    for (const line of this.unconnected) {
      namesNodes(this.reader, this.reader.reread(line, ELEMENT), CORNERS, this.model.nodes.count);
    }
  }

  /** Elements with the same constants share a material, so a bad one is reported once. */
  private materialOf(card: Card<typeof ELEMENT.fields>): number {
    const { E, nu, alpha } = card.values;
    const key = `${E} ${nu} ${alpha}`;
    const known = this.materialIndex.get(key);
    if (known !== undefined) return known;
    checkIsotropic(this.reader, card, RATIOS);
    const moduli = { temperature: 0, ...isotropicModuli(E, nu, alpha) };
    if (E > 0 && nu < 0.5 && !this.warnedOfLocking && isNearlyIncompressible(moduli)) {
      this.warnedOfLocking = true;
      warnOfLocking(this.reader, card.at('nu'));
    }
    this.materialIndex.set(key, this.materials.length);
    this.constants.push({ E, nu, alpha });
    return this.materials.push({ kind: 'solid', density: 0, moduli: [moduli] }) - 1;
  }
}
