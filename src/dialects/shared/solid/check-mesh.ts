import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import {
  cornerCount,
  overlapsOf,
  Role,
  runsAlongAxis,
  Shape,
  type SolidModel,
  type Winding,
  winding,
} from '../../../solvers/solid/index.js';

/** Where a mesh's items stand in the deck, and which of them were read well enough to be checked. */
export interface MeshSource {
  /** The card that gives or generates a node, or its field for the radius or for a load along one axis. */
  nodeAt(node: number, field?: 'radius' | 0 | 1): Location;
  elementAt(element: number): Location;
  /** 1 where a fault has been reported already, so that further complaints would only echo it. */
  readonly spoiledNodes: Uint8Array;
  readonly spoiledElements: Uint8Array;
}

const MOST_NAMED = 8;

/** The checks that both dialects share. */
export function checkMesh(reader: CardReader, model: SolidModel, source: MeshSource, allowClockwise: boolean): void {
  if (model.analysis === 'axisymmetric') checkRadii(reader, model, source);
  const windings = checkWindings(reader, model, source, allowClockwise);
  // A lost or mistyped element leaves loose nodes and overlaps behind it.
  if (source.spoiledElements.includes(1)) return;
  for (const { element, other, from, to } of overlapsOf(model, windings)) {
    const message = `element ${element + 1} overlaps element ${other + 1} along nodes ${from + 1} and ${to + 1}`;
    const hint = 'both are counted; look for a repeated card or a misplaced node';
    reader.warn('doubtful-input', message, source.elementAt(element), hint);
  }
  checkUnattached(reader, model, source);
}

/** Reports a fault once for a card, however many generated items share it. */
export function oncePerCard(): (at: Location) => boolean {
  const seen = new Set<number>();
  return ({ line }) => !seen.has(line) && Boolean(seen.add(line));
}

function checkRadii(reader: CardReader, { nodes }: SolidModel, source: MeshSource): void {
  const { position, load, supports } = nodes;
  for (let node = 0, negativeBefore = false; node < nodes.count; node++) {
    const r = 2 * node;
    const checked = nodes.role[node] === Role.point && !source.spoiledNodes[node];
    const negative = checked && position[r] < 0;
    if (negative && !negativeBefore) {
      const message = `node ${node + 1} has the negative radius ${inBrief(position[r])}`;
      reader.error('bad-geometry', message, source.nodeAt(node, 'radius'), 'an axisymmetric model lies at r ≥ 0');
    }
    negativeBefore = negative;
    if (negative) source.spoiledNodes[node] = 1;
    if (!checked || position[r] !== 0) continue;
    const imposed = runsAlongAxis(supports, node) ? supports.imposed[r + 1] : supports.held[r] * supports.imposed[r];
    if (imposed !== 0 || (load[r] !== 0 && supports.axis[r] === 1)) {
      const idle = imposed ? 'displacement' : 'force';
      const message = `node ${node + 1} is on the axis, where ur = 0: its radial ${idle} has no effect`;
      reader.warn('doubtful-input', message, source.nodeAt(node, imposed ? undefined : 0));
    }
  }
}

const WINDING_FAULTS = {
  flat: ['is flat', 'its nodes are in line, or one is repeated, or a side points at its centre'],
  folded: ['is twisted or folded', 'its nodes must go round it in order, and its centre must see every side'],
  clockwise: ['is inverted: its nodes run clockwise', 'list them counter-clockwise'],
} as const;

function checkWindings(
  reader: CardReader,
  model: SolidModel,
  source: MeshSource,
  allowClockwise: boolean,
): (Winding | undefined)[] {
  const { elements } = model;
  const isFirst = oncePerCard();
  return Array.from(elements.shape, (shape, e) => {
    for (let c = 0; c < 4 && !source.spoiledElements[e]; c++) {
      source.spoiledElements[e] = source.spoiledNodes[elements.nodes[4 * e + c]];
    }
    if (shape === Shape.shell || source.spoiledElements[e]) return undefined;
    const found = winding(model.nodes.position, elements, e);
    if (found === 'counter-clockwise' || (found === 'clockwise' && allowClockwise)) return found;
    source.spoiledElements[e] = 1;
    const [fault, hint] = WINDING_FAULTS[found];
    const corners = elements.nodes.slice(4 * e, 4 * e + cornerCount(shape)).map((node) => node + 1);
    const at = source.elementAt(e);
    if (isFirst(at)) reader.error('bad-element', `element ${e + 1} (nodes ${corners.join(', ')}) ${fault}`, at, hint);
    return undefined;
  });
}

function checkUnattached(reader: CardReader, { nodes }: SolidModel, source: MeshSource): void {
  const idle: number[] = [];
  for (let node = 0; node < nodes.count; node++) {
    if (nodes.role[node] !== Role.unattached || source.spoiledNodes[node]) continue;
    const loaded = ([0, 1] as const).find((i) => nodes.load[2 * node + i] !== 0);
    if (loaded === undefined) idle.push(node);
    else {
      const message = `node ${node + 1} carries a load, but belongs to no element`;
      reader.error('conflicting-cards', message, source.nodeAt(node, loaded), 'connect the node, or move its load');
    }
  }
  if (idle.length === 0) return;
  const named = idle.slice(0, MOST_NAMED).map((node) => node + 1);
  const more = idle.length > MOST_NAMED ? ` and ${idle.length - MOST_NAMED} more` : '';
  const message = idle.length === 1 ? `node ${named[0]} belongs` : `nodes ${named.join(', ')}${more} belong`;
  const hint = 'such a node takes no part in the analysis, and its displacement is zero or as prescribed';
  reader.warn('doubtful-input', `${message} to no element`, source.nodeAt(idle[0]), hint);
}

export function warnOfLocking(reader: CardReader, at: Location): void {
  const message = 'the material is nearly incompressible (nu above 0.495), so the elements may be far too stiff';
  reader.warn('doubtful-input', message, at, '--converge estimates the error; or try nu = 0.49');
}
