import type { CardReader } from '../../cards/fixed/reader.js';
import type { Location } from '../../diagnostics/diagnostic.js';
import { coincide, cornerRole, distance, Role, Shape, type SolidModel } from '../../solvers/solid/index.js';
import { oncePerCard } from '../shared/solid/check-mesh.js';
import { ELEMENT, NODE } from './layouts.js';
import { CORNERS, type ElementData } from './read-elements.js';
import type { NodeData } from './read-nodes.js';

const SHELL_ORDER = 'a shell lists a real node I, a dummy node at I, a dummy node at L, and a real node L';

/** Makes each node real or dummy, by the way that the elements use it, and checks how the shells are joined. */
export function connect(reader: CardReader, model: SolidModel, nodeData: NodeData, elementData: ElementData): void {
  const joiner = new Joiner(reader, model, nodeData, elementData);
  const { shape } = model.elements;
  const sound = (e: number): boolean => !elementData.spoiled[e];
  // Real uses go first, so that a real node typed in a dummy's place is blamed there and not at all its neighbours.
  for (let e = 0; e < shape.length; e++) if (sound(e) && shape[e] !== Shape.shell) joiner.assignRoles(e);
  for (let e = 0; e < shape.length; e++) if (sound(e) && shape[e] === Shape.shell) joiner.joinShell(e);
  if (!elementData.spoiled.includes(1)) joiner.warnOfClampedJoints();
}

class Joiner {
  private readonly isFirstError = oncePerCard();
  private readonly isFirstWarning = oncePerCard();
  /** For each dummy node, the element whose I end it serves, then the one whose L end it serves; or −1. */
  private readonly served: Int32Array;

  constructor(
    private readonly reader: CardReader,
    private readonly model: SolidModel,
    private readonly nodeData: NodeData,
    private readonly elementData: ElementData,
  ) {
    this.served = new Int32Array(2 * model.nodes.count).fill(-1);
  }

  assignRoles(e: number): boolean {
    const { role } = this.model.nodes;
    const { nodes, shape } = this.model.elements;
    for (let c = 0; c < 4; c++) {
      const node = nodes[4 * e + c];
      const wanted = cornerRole(shape[e], c);
      if (role[node] !== Role.unattached && role[node] !== wanted) {
        return this.reject(e, c, `node ${node + 1} is used both as a real node and as a dummy node`, SHELL_ORDER);
      }
      role[node] = wanted;
    }
    return true;
  }

  joinShell(e: number): void {
    if (!this.assignRoles(e)) return;
    const [I, J, K, L] = this.model.elements.nodes.subarray(4 * e, 4 * e + 4);
    const { position, temperature: thickness, spoiled } = this.nodeData;
    if ([I, J, K, L].some((node) => spoiled[node])) return;
    if (J === K) this.reject(e, 2, `shell element ${e + 1} has dummy node ${J + 1} at both ends`, SHELL_ORDER);
    else if (coincide(position, I, L)) this.reject(e, 3, `shell element ${e + 1} has no length`, SHELL_ORDER);
    else if (this.model.analysis === 'axisymmetric' && position[2 * I] === 0 && position[2 * L] === 0) {
      this.reject(e, 3, `shell element ${e + 1} lies along the axis`, 'at most one of its ends may have r = 0');
    } else if (Math.min(thickness[J], thickness[K]) < 0 || thickness[J] + thickness[K] === 0) {
      const message = `shell element ${e + 1} has thicknesses ${thickness[J]} and ${thickness[K]}`;
      const hint = `the temperature field of dummy nodes ${J + 1} and ${K + 1} must give a thickness above 0`;
      this.reject(e, thickness[J] <= thickness[K] ? 1 : 2, message, hint);
    } else if (this.joinEnd(e, 0)) this.joinEnd(e, 1);
  }

  /** A dummy node that serves one element fixes that end's rotation, which is seldom meant where shells meet. */
  warnOfClampedJoints(): void {
    const { nodes, shape } = this.model.elements;
    const ends = new Int32Array(this.model.nodes.count);
    for (let at = 0; at < nodes.length; at++) if (shape[at >> 2] === Shape.shell) ends[nodes[at]]++;
    for (let at = 0; at < nodes.length; at++) {
      const dummy = nodes[at];
      if (cornerRole(shape[at >> 2], at & 3) !== Role.moment || ends[dummy] > 1) continue;
      const real = nodes[at ^ 1];
      if (ends[real] < 2 || this.nodeData.spoiled[dummy] || this.nodeData.code[dummy] % 10 === 1) continue;
      const outcome = `that element's rotation at node ${real + 1} is fixed`;
      const message = `dummy node ${dummy + 1} serves only element ${(at >> 2) + 1}, so ${outcome}`;
      const hint = 'two elements are continuous in bending only if they share a dummy node; code 1 makes a hinge';
      this.reader.warn('doubtful-input', message, this.reader.reread(this.nodeData.line[dummy], NODE).at('code'), hint);
    }
  }

  /** One moment serves two elements only if one ends where the other starts. */
  private joinEnd(e: number, end: number): boolean {
    const { nodes } = this.model.elements;
    const { position } = this.nodeData;
    const corner = 1 + end;
    const [dummy, real, far] = [nodes[4 * e + corner], nodes[4 * e + 3 * end], nodes[4 * e + 3 - 3 * end]];
    const [twin, neighbour] = [this.served[2 * dummy + end], this.served[2 * dummy + 1 - end]];
    if (twin >= 0) {
      const place = `their ${end ? 'L' : 'I'} end`;
      const message = `elements ${twin + 1} and ${e + 1} both have dummy node ${dummy + 1} at ${place}`;
      const hint = 'a dummy node joins the L end of one shell element to the I end of the next';
      return this.reject(e, corner, message, hint);
    }
    this.served[2 * dummy + end] = e;
    const across = neighbour < 0 ? real : nodes[4 * neighbour + 3 - 3 * end];
    if (distance(position, real, across) > 1e-6 * distance(position, real, far)) {
      const elsewhere = `node ${across + 1} in element ${neighbour + 1}`;
      const message = `dummy node ${dummy + 1} stands at node ${real + 1} here, and at ${elsewhere}`;
      return this.reject(e, corner, message, SHELL_ORDER);
    }
    const isPlaced = position[2 * dummy] !== 0 || position[2 * dummy + 1] !== 0;
    if (isPlaced && coincide(position, dummy, far) && this.isFirstWarning(this.cornerAt(e, corner))) {
      const message = `dummy node ${dummy + 1} lies at node ${far + 1}, but is taken to be at node ${real + 1}`;
      this.reader.warn('doubtful-input', message, this.cornerAt(e, corner), SHELL_ORDER);
    }
    return true;
  }

  private reject(e: number, corner: number, message: string, hint: string): false {
    const at = this.cornerAt(e, corner);
    this.elementData.spoiled[e] = 1;
    if (this.isFirstError(at)) this.reader.error('bad-element', message, at, hint);
    return false;
  }

  private cornerAt(e: number, corner: number): Location {
    return this.reader.reread(this.elementData.line[e], ELEMENT).at(CORNERS[corner]);
  }
}
