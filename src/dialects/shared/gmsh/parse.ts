/**
 * Gmsh's formats 2, 4.0 and 4.1, as text or binary. A minus sign in a physical group reverses the elements: Gmsh does
 * that itself as it writes 2.2, and in 4.1 leaves the sign on the entity's tag for the reader.
 */

import { reversed } from '../../../fem/cells/reversed.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { BinaryFile } from './binary.js';
import { Entities } from './entities.js';
import { PhysicalGroups, type Refusal } from './groups.js';
import { MshError, type Section, several, TextSection } from './sections.js';
import { type Count, checkTypes, SOLIDS, TYPES } from './types.js';

/**
 * A point, a line, a triangle or a quadrilateral; all of a file's are of one order. A line's nodes run from end to end.
 * A triangle has its corners and then the middles of the sides that leave them. A quadrilateral's run in rows, along ξ
 * first, and one of eight nodes lacks the centre.
 */
export interface MshElement {
  readonly id: number;
  readonly dimension: number;
  /** The number of its point, curve or surface in the geometry. */
  readonly entity?: number;
  readonly nodes: readonly number[];
  /** The names of its physical groups. */
  readonly groups: string[];
}

export interface Msh {
  readonly nodes: ReadonlyMap<number, Vec>;
  readonly elements: readonly MshElement[];
  readonly refusals: ReadonlyMap<string, Refusal>;
  /** How many solid elements were passed over. */
  readonly solids: number;
  readonly overruled: readonly Overruled[];
}

/** A group that gives a surface the opposite normal to that of a larger group. */
export interface Overruled {
  readonly entity?: number;
  readonly group: string;
  readonly ruler: string;
}

interface Read extends MshElement {
  /** Those of its groups that would have it reversed. */
  readonly against: string[];
}

/** An element as a line of the file has it. */
interface Listed {
  readonly id: number;
  readonly type: number;
  readonly entity: number;
  readonly nodes: readonly number[];
  readonly tags: readonly number[];
}

export const MOST_ID = 1e9;

/** By the count of nodes: where the corners stand, in order round the normal. */
const CORNERS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 1, 2],
  6: [0, 1, 2],
  4: [0, 1, 3, 2],
  8: [0, 2, 7, 5],
  9: [0, 2, 8, 6],
  16: [0, 3, 15, 12],
};

/** @param mayHoldSolids true to pass over solid elements that stand beside surfaces */
export function parseMsh(bytes: Uint8Array, mayHoldSolids = false): Msh {
  const lines = new TextDecoder()
    .decode(bytes)
    .split('\n')
    .map((line) => line.trim());
  const start = lines.indexOf('$MeshFormat');
  if (start < 0 && !lines.includes('$NOD'))
    throw new MshError('it is not a Gmsh mesh', 'write one with gmsh -2 model.geo');
  const [version, binary, sizeBytes] = start < 0 ? ['1'] : (lines[start + 1] ?? '').split(/\s+/);
  if (!/^(2(\.[0-2])?|4(\.[01])?)$/.test(version))
    throw new MshError(`its version is "${version.slice(0, 10)}"`, 'save it with -format msh22 or msh41');
  const file = binary === '1' ? new BinaryFile(bytes, Number(sizeBytes)) : undefined;
  const sections = (name: string): Section[] => file?.sections(name) ?? TextSection.all(lines, name);
  const hasBlocks = version[0] === '4';
  const reader = new MshReader(version === '4.1');
  const nodes = ['Nodes', ...(hasBlocks ? [] : ['ParametricNodes'])].flatMap(sections);
  const elements = sections('Elements');
  if (nodes.length === 0 && elements.length > 0) throw new MshError('it has elements, and no section $Nodes');
  for (const section of TextSection.all(lines, 'PhysicalNames')) reader.groups.read(section);
  for (const section of hasBlocks ? ['Entities', 'PartitionedEntities'].flatMap(sections) : [])
    reader.entities.read(section);
  for (const section of nodes) {
    if (hasBlocks) reader.readNodeBlocks(section);
    else reader.readNodes(section);
    section.close();
  }
  for (const section of elements) {
    if (hasBlocks) reader.readElementBlocks(section);
    else reader.readElements(section);
    section.close();
  }
  return reader.checked(mayHoldSolids);
}

class MshReader {
  readonly groups = new PhysicalGroups();
  private readonly nodes = new Map<number, Vec>();
  /** Until the names are resolved, their groups are keys. */
  private readonly elements: Read[] = [];
  private readonly counts = new Map<number, Count>();
  readonly entities: Entities;

  /** @param isLatest true for 4.1, whose blocks are laid out otherwise than those of 4.0 */
  constructor(private readonly isLatest: boolean) {
    this.entities = new Entities(isLatest);
  }

  /** A parametric node has its entity, and its place on that, after its coordinates. */
  readNodes(section: Section): void {
    for (let count = section.count(); count > 0; count--) {
      this.addNode(section, section.next().int());
      if (section.name === 'Nodes' || !section.isBinary) continue;
      const dimension = section.int();
      section.int();
      several(dimension % 3, () => section.real());
    }
  }

  /** Version 2.2 lists an element once for each of its groups, and some programs give each listing an entity of its own. */
  readElements(section: Section): void {
    const seen = new Map<string, Read | undefined>();
    for (const listed of this.listedIn(section)) {
      const element = this.elementOf(section, listed);
      const key = `${listed.type} ${listed.nodes.toSorted((a, b) => a - b)}`;
      const twin = seen.get(key);
      if (!seen.has(key) || listed.tags.length === 0 || twin?.groups.length === 0) {
        seen.set(key, element);
        this.add(listed, element);
      } else if (twin && element) {
        const [group] = element.groups;
        if (element.dimension === 2 && !isSameWay(element.nodes, twin.nodes)) twin.against.push(group);
        if (!twin.groups.includes(group)) twin.groups.push(group);
      }
    }
  }

  readNodeBlocks(section: Section): void {
    for (let blocks = this.countBlocks(section); blocks > 0; blocks--) {
      const { dimension, kind: isParametric, total } = this.openBlock(section);
      const ids = this.isLatest ? several(total, () => section.next().size()) : undefined;
      for (let k = 0; k < total; k++) {
        section.next();
        this.addNode(section, ids ? ids[k] : section.int());
        if (isParametric && section.isBinary) several(dimension, () => section.real());
      }
    }
  }

  readElementBlocks(section: Section): void {
    const tag = (): number => (this.isLatest ? section.size() : section.int());
    for (let blocks = this.countBlocks(section); blocks > 0; blocks--) {
      const { dimension, entity, kind: type, total } = this.openBlock(section);
      const { number, physicals, isCut } = this.entities.find(section, dimension, entity);
      if ((TYPES.get(type)?.dimension ?? dimension) !== dimension)
        throw section.fault(`type ${type} is not of dimension ${dimension}`);
      for (let count = 0; count < total; count++) {
        section.next();
        const id = tag();
        const listed = { id, type, entity: number, nodes: several(nodesDue(section, type), tag), tags: physicals };
        if (!isCut) this.add(listed, this.elementOf(section, listed));
      }
    }
  }

  checked(mayHoldSolids: boolean): Msh {
    const solids = checkTypes(this.counts, mayHoldSolids);
    const { names, refusals } = this.groups.resolve();
    const nameOf = (key: string): string => names.get(key) ?? key;
    const overruled = new Map<string, Overruled>();
    const elements = this.elements.map(({ against, ...element }) => {
      const named = { ...element, groups: element.groups.map(nameOf) };
      if (against.length === 0) return named;
      // The largest group is likeliest to be a whole wall, whose signs were chosen to agree.
      const [ruler] = element.groups.toSorted((a, b) => this.groups.sizeOf(b) - this.groups.sizeOf(a));
      const isReversed = against.includes(ruler);
      for (const group of element.groups.filter((own) => against.includes(own) !== isReversed))
        overruled.set(group, { entity: element.entity, group: nameOf(group), ruler: nameOf(ruler) });
      return isReversed ? { ...named, nodes: reversed(element.nodes) } : named;
    });
    return { nodes: this.nodes, elements, refusals, solids, overruled: [...overruled.values()] };
  }

  /** In a binary file, elements come in runs that share their type and their count of tags. */
  private *listedIn(section: Section): Generator<Listed> {
    const int = (): number => section.int();
    for (let left = section.count(); left > 0; ) {
      section.next();
      const [first, second, tagCount] = several(3, int);
      const [type, run] = section.isBinary ? [first, second] : [second, 1];
      if (tagCount < 0 || run < 1) throw section.fault('a count of tags is due');
      for (let k = 0; k < run; k++, left--) {
        const id = section.isBinary ? int() : first;
        const [tag = 0, entity = 0] = several(tagCount, int);
        yield { id, type, entity, nodes: several(nodesDue(section, type), int), tags: tag === 0 ? [] : [tag] };
      }
    }
  }

  private countBlocks(section: Section): number {
    section.next();
    return several(this.isLatest ? 4 : 2, () => section.size())[0];
  }

  private openBlock(section: Section): { dimension: number; entity: number; kind: number; total: number } {
    section.next();
    const [first, second, kind] = several(3, () => section.int());
    const [dimension, entity] = this.isLatest ? [first, second] : [second, first];
    return { dimension, entity, kind, total: section.size() };
  }

  private addNode(section: Section, id: number): void {
    if (!isId(id) || this.nodes.has(id)) throw section.fault(`${id} cannot number a new node`);
    this.nodes.set(id, [section.real(), section.real(), section.real()]);
  }

  private add({ type, tags }: Listed, element: Read | undefined): void {
    const count = this.counts.get(type) ?? { all: 0, grouped: 0 };
    count.all++;
    if (tags.length > 0) count.grouped++;
    this.counts.set(type, count);
    if (element) this.elements.push(element);
  }

  /** Undefined if its type is not read. */
  private elementOf(section: Section, { id, type, entity, nodes, tags }: Listed): Read | undefined {
    const kind = TYPES.get(type);
    if (!kind) return undefined;
    const { dimension, order } = kind;
    if (!isId(id) || nodes.length !== order.length) throw section.fault(`a number and ${order.length} nodes are due`);
    const lost = nodes.find((node) => !this.nodes.has(node));
    if (lost !== undefined) throw section.fault(`element ${id} has node ${lost}, which the file does not define`);
    const keys = tags.map((tag) => this.groups.use(dimension, Math.abs(tag)));
    const ordered = order.map((at) => nodes[at]);
    const isMinus = (k: number): boolean => dimension === 2 && tags[k] < 0;
    const against = keys.filter((_, k) => isMinus(k) !== isMinus(0));
    return {
      id,
      dimension,
      entity,
      nodes: isMinus(0) ? reversed(ordered) : ordered,
      groups: [...new Set(keys)],
      against,
    };
  }
}

/** Of two listings of one surface element, which may begin at different corners. */
function isSameWay(nodes: readonly number[], others: readonly number[]): boolean {
  const [corners, otherCorners] = [nodes, others].map((own) => CORNERS[own.length].map((place) => own[place]));
  return otherCorners[(otherCorners.indexOf(corners[0]) + 1) % corners.length] === corners[1];
}

/** Text tells how many nodes an element has. A binary file cannot be read past a type whose nodes we cannot count. */
function nodesDue(section: Section, type: number): number {
  if (section instanceof TextSection) return section.left;
  const count = TYPES.get(type)?.order.length ?? SOLIDS.get(type);
  if (!count) checkTypes(new Map([[type, { all: 1, grouped: 1 }]]), false);
  return count ?? 0;
}

function isId(id: number): boolean {
  return Number.isInteger(id) && id > 0 && id <= MOST_ID;
}
