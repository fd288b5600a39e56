import { memoised } from '../../../collections/collections.js';
import { type Combination, eliminate, times } from '../../../fem/numbering/constraints.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { fieldCount } from '../element/make-points.js';
import type { Direction, Point, Segment, Shell } from '../model/structure.js';
import { type Condition, columnEnd, poleConditions, supportConditions } from './conditions.js';
import type { Grid, Node } from './grid.js';
import { FREEDOM, freedomsOf } from './node-freedoms.js';

/** An element's `Links` in the making, for one family. */
export interface LinkLists {
  readonly coefficients: number[];
  /** Held unknown h stands as -1 - h. */
  readonly unknowns: number[];
  readonly factors: number[];
}

export interface Held {
  readonly point: Point;
  readonly direction: Direction;
  /** The held quantity's factors of ur, uz, ut and the rotation. */
  readonly along: readonly number[];
}

/** The unknowns of one harmonic. */
export interface HarmonicNumbering {
  /** For each free unknown, about the largest displacement that a unit of it causes; 0 for slopes and strains. */
  readonly reach: number[];
  readonly held: Held[];
  readonly links: readonly LinkLists[];
}

/** Links a coefficient of an element to a combination of one node's freedoms. */
type Linker = (element: LinkLists, coefficient: number, combination: Combination) => void;

const BUBBLE_REACH = 0.05;
const numberings = new WeakMap<Grid, Map<number, HarmonicNumbering>>();
const latest = new WeakMap<Grid, { key: string; numbering: HarmonicNumbering }>();
const freedomsByNode = new WeakMap<Node, ReturnType<typeof freedomsOf>>();

export function numberingOf(grid: Grid, n: number): HarmonicNumbering {
  const known = numberings.get(grid) ?? new Map<number, HarmonicNumbering>();
  const numbering = known.get(n) ?? numberingLike(grid, n);
  // The harmonics of a long series are each used once.
  if (known.size < 64) numberings.set(grid, known.set(n, numbering));
  return numbering;
}

/** Only poles and supports tell one harmonic from another, and as a rule not even they do. */
function numberingLike(grid: Grid, n: number): HarmonicNumbering {
  const special = specialNodes(grid);
  const key = JSON.stringify(special.map((node) => conditionsAt(grid.shell, node, n)));
  const known = latest.get(grid);
  if (known?.key === key) return known.numbering;
  const numbering = number(grid, n);
  latest.set(grid, { key, numbering });
  return numbering;
}

const specialNodes = memoised(({ nodes, shell }: Grid) => {
  const held = new Set([...shell.supports, ...shell.loadDemand.settled].map(({ point }) => point));
  return nodes.filter(({ point }) => point && (point.r === 0 || held.has(point)));
});

function freedomsAt(shell: Shell, node: Node): ReturnType<typeof freedomsOf> {
  const freedoms = freedomsByNode.get(node) ?? freedomsOf(node, shell.shearFactor !== undefined);
  freedomsByNode.set(node, freedoms);
  return freedoms;
}

function conditionsAt(shell: Shell, node: Node, n: number): Condition[] {
  const { point } = node;
  if (!point) return [];
  const { ends } = freedomsAt(shell, node);
  return [
    ...(point.r === 0 ? poleConditions(ends, n) : []),
    ...supportConditions(shell, point, ends[0] ?? columnEnd(shell, point), n),
  ];
}

function number(grid: Grid, n: number): HarmonicNumbering {
  const { degree, elements, attachments, pieces, nodes, shell, ties } = grid;
  const links = pieces.map((): LinkLists => ({ coefficients: [], unknowns: [], factors: [] }));
  const numbering: HarmonicNumbering = { reach: [], held: [], links };
  const linkers = new Map<Point | undefined, Linker>();
  for (const node of nodes) {
    if (!ties.some(({ point }) => point === node.point)) linkers.set(node.point, numberNode(grid, node, n, numbering));
  }
  for (const { point, base, segment } of ties) {
    const node = nodes[shell.points.indexOf(point)];
    linkers.set(point, numberNode(grid, node, n, numbering, { segment, linkBase: linkers.get(base) }));
  }
  for (const element of links.slice(0, elements.length)) {
    for (let field = 0; field < fieldCount(shell); field++) {
      for (let k = 4; k <= degree; k++) {
        link(element, field * (degree + 1) + k, numbering.reach.push(field < 3 ? BUBBLE_REACH : 0) - 1, 1);
      }
    }
  }
  for (const { index, hasOwnFreedom } of attachments) {
    if (hasOwnFreedom) link(links[index], coefficientOf(OWN_FREEDOM, degree), numbering.reach.push(1) - 1, 1);
  }
  return numbering;
}

function numberNode(
  { shell, degree, attachments }: Grid,
  node: Node,
  n: number,
  { reach, held, links }: HarmonicNumbering,
  tie?: { readonly segment: Segment; readonly linkBase?: Linker },
): Linker {
  const { point } = node;
  const { count, ends } = freedomsAt(shell, node);
  const conditions = conditionsAt(shell, node, n);
  const { solved, supports } = eliminate(count, conditions, ({ direction }) => direction !== undefined);
  const unknownOf: number[] = [];
  for (let i = 0; i < count; i++) unknownOf.push(solved.has(i) ? Number.NaN : reach.push(Number(i < 3)) - 1);
  for (const { row, direction } of supports) {
    const along = [0, 1, 2, 3].map((i) => row.reduce((sum, term) => sum + (term[0] === i ? term[1] : 0), 0));
    if (point && direction) unknownOf.push(-held.push({ point, direction, along }));
  }
  const linkOwn: Linker = (element, coefficient, combination) => {
    for (const term of combination) {
      const parts = solved.get(term[0]);
      if (!parts) link(element, coefficient, unknownOf[term[0]], term[1]);
      else for (const part of parts) link(element, coefficient, unknownOf[part[0]], term[1] * part[1]);
    }
  };
  const linkAll: Linker = (element, coefficient, combination) => {
    linkOwn(element, coefficient, combination);
    if (!tie?.linkBase) return;
    const translation = combination.filter(([freedom]) => freedom <= FREEDOM.ut);
    tie.linkBase(element, coefficient, translation);
  };
  for (const { index, points } of attachments) {
    const side = point ? points.indexOf(point) : -1;
    for (let i = 0; side >= 0 && i < 4; i++) linkAll(links[index], coefficientOf(4 * side + i, degree), [[i, 1]]);
  }
  for (const { end, fields } of ends) {
    for (let field = 0; field < fields.length; field++) {
      const first = field * (degree + 1) + 2 * end.side;
      const isDifference = end.element.segment === tie?.segment;
      (isDifference ? linkOwn : linkAll)(links[end.element.index], first, fields[field][0]);
      linkAll(links[end.element.index], first + 1, fields[field][1]);
      // The shear strains have the same basis, but their unknowns are no differences.
      if (field <= FREEDOM.ut || end.element.base !== end.side) continue;
      linkAll(links[end.element.index], first + 2 - 4 * end.side, times(-1, fields[field][0]));
    }
  }
  return linkAll;
}

function link(links: LinkLists, coefficient: number, unknown: number, factor: number): void {
  if (factor === 0) return;
  links.coefficients.push(coefficient);
  links.unknowns.push(unknown);
  links.factors.push(factor);
}
