/**
 * Gmsh's text formats 2.2 and 4.1. A minus sign in a physical group reverses the elements: Gmsh does that itself as it
 * writes 2.2, and in 4.1 leaves the sign on the entity's tag for the reader.
 */

import type { Vec } from '../../../numerics/space-vectors.js';
import { PhysicalGroups, type Refusal } from './groups.js';
import { MshError, Section } from './sections.js';
import { type Count, checkTypes, TYPES } from './types.js';

/** A point, a line or a quadrilateral. Its nodes run along ξ first, then along η. */
export interface MshElement {
  readonly id: number;
  readonly dimension: number;
  readonly nodes: readonly number[];
  /** The names of its physical groups. */
  readonly groups: string[];
}

export interface Msh {
  readonly nodes: ReadonlyMap<number, Vec>;
  readonly elements: readonly MshElement[];
  readonly refusals: ReadonlyMap<string, Refusal>;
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

export function parseMsh(bytes: Uint8Array): Msh {
  const lines = new TextDecoder()
    .decode(bytes)
    .split('\n')
    .map((line) => line.trim());
  const start = lines.indexOf('$MeshFormat');
  if (start < 0 && !lines.includes('$NOD'))
    throw new MshError('it is not a Gmsh mesh', 'write one with gmsh -2 model.geo');
  const [version, binary] = start < 0 ? ['1'] : (lines[start + 1] ?? '').split(/\s+/);
  if (!/^(2(\.[0-2])?|4\.1)$/.test(version) || binary !== '0') {
    const message = binary === '1' ? 'it is a binary file' : `its version is "${version.slice(0, 10)}"`;
    throw new MshError(message, 'save it as text, with -format msh22 or msh41 and without -bin');
  }
  if (lines.includes('$PartitionedEntities')) throw new MshError('it is partitioned', 'save it without -part');
  const reader = new MshReader();
  const isNew = version === '4.1';
  const nodes = ['Nodes', ...(isNew ? [] : ['ParametricNodes'])].flatMap((name) => Section.all(lines, name));
  const elements = Section.all(lines, 'Elements');
  if (nodes.length === 0 && elements.length > 0) throw new MshError('it has elements, and no section $Nodes');
  for (const section of Section.all(lines, 'PhysicalNames')) reader.groups.read(section);
  for (const section of isNew ? Section.all(lines, 'Entities') : []) reader.readEntities(section);
  for (const section of nodes) {
    if (isNew) reader.readNodeBlocks(section);
    else reader.readNodes(section);
    section.close();
  }
  for (const section of elements) {
    if (isNew) reader.readElementBlocks(section);
    else reader.readElements(section);
    section.close();
  }
  return reader.checked();
}

class MshReader {
  readonly groups = new PhysicalGroups();
  private readonly nodes = new Map<number, Vec>();
  /** Until the names are resolved, their groups are keys. */
  private readonly elements: MshElement[] = [];
  private readonly counts = new Map<number, Count>();
  /** The physical tags of each entity, by its dimension and its tag. */
  private readonly physicals = new Map<string, number[]>();

  /** A parametric node has more numbers after its coordinates. */
  readNodes(section: Section): void {
    for (let [count] = section.integers(1); count > 0; count--) {
      const [id, ...place] = section.numbers(4);
      this.addNode(section, id, place);
    }
  }

  /** Version 2.2 lists an element once for each of its groups. */
  readElements(section: Section): void {
    const seen = new Map<string, { tags: number[]; element?: MshElement }>();
    for (let [count] = section.integers(1); count > 0; count--) {
      const [id, type, tagCount, ...rest] = section.integers(4);
      if (tagCount < 0) throw section.fault('a count of tags is due');
      const [tag = 0, entity = 0] = rest.slice(0, tagCount);
      const listed = { id, type, entity, nodes: rest.slice(tagCount), tags: tag === 0 ? [] : [tag] };
      const element = this.elementOf(section, listed);
      const key = `${type} ${entity} ${listed.nodes.toSorted((a, b) => a - b)}`;
      const twin = seen.get(key);
      if (!twin || tag === 0 || twin.tags.includes(tag)) {
        seen.set(key, { tags: [tag], element });
        this.add(listed, element);
        continue;
      }
      twin.tags.push(tag);
      if (!element || !twin.element) continue;
      if (element.dimension === 2 && String(element.nodes) !== String(twin.element.nodes)) {
        throw this.bothWays(entity, twin.element.groups[0], element.groups[0]);
      }
      twin.element.groups.push(...element.groups);
    }
  }

  readEntities(section: Section): void {
    for (const [dimension, count] of section.integers(4).slice(0, 3).entries()) {
      const at = dimension === 0 ? 4 : 7;
      for (let i = 0; i < count; i++) {
        const numbers = section.numbers(at + 1);
        const tags = numbers.slice(at + 1, at + 1 + numbers[at]);
        if (tags.length !== numbers[at] || !tags.every(Number.isInteger))
          throw section.fault('a count of physical tags is due, and then the tags');
        this.physicals.set(`${dimension} ${numbers[0]}`, tags);
      }
    }
  }

  readNodeBlocks(section: Section): void {
    for (let [blocks] = section.integers(4); blocks > 0; blocks--) {
      const ids: number[] = [];
      for (let count = section.integers(4)[3]; count > 0; count--) ids.push(section.numbers(1)[0]);
      for (const id of ids) this.addNode(section, id, section.numbers(3));
    }
  }

  readElementBlocks(section: Section): void {
    for (let [blocks] = section.integers(4); blocks > 0; blocks--) {
      const [dimension, entity, type, total] = section.integers(4);
      const tags = this.physicals.get(`${dimension} ${entity}`);
      if (!tags && dimension < 3 && this.physicals.size > 0)
        throw section.fault('the block is of an entity that $Entities does not have');
      if ((TYPES.get(type)?.dimension ?? dimension) !== dimension)
        throw section.fault(`type ${type} is not of dimension ${dimension}`);
      for (let count = 0; count < total; count++) {
        const [id, ...nodes] = section.integers(2);
        const listed = { id, type, entity, nodes, tags: tags ?? [] };
        this.add(listed, this.elementOf(section, listed));
      }
    }
  }

  checked(): Msh {
    checkTypes(this.counts);
    const { names, refusals } = this.groups.resolve();
    const elements = this.elements.map((element) => ({
      ...element,
      groups: element.groups.map((key) => names.get(key) ?? key),
    }));
    return { nodes: this.nodes, elements, refusals };
  }

  private addNode(section: Section, id: number, [x, y, z]: readonly number[]): void {
    if (!isId(id) || this.nodes.has(id)) throw section.fault(`${id} cannot number a new node`);
    this.nodes.set(id, [x, y, z]);
  }

  private add({ type, tags }: Listed, element: MshElement | undefined): void {
    const count = this.counts.get(type) ?? { all: 0, grouped: 0 };
    count.all++;
    if (tags.length > 0) count.grouped++;
    this.counts.set(type, count);
    if (element) this.elements.push(element);
  }

  /** Undefined if its type is not read. */
  private elementOf(section: Section, { id, type, entity, nodes, tags }: Listed): MshElement | undefined {
    const kind = TYPES.get(type);
    if (!kind) return undefined;
    const { dimension, order } = kind;
    if (!isId(id) || nodes.length !== order.length) throw section.fault(`a number and ${order.length} nodes are due`);
    const lost = nodes.find((node) => !this.nodes.has(node));
    if (lost !== undefined) throw section.fault(`element ${id} has node ${lost}, which the file does not define`);
    const groups = tags.map((tag) => this.groups.use(dimension, Math.abs(tag)));
    const ordered = order.map((at) => nodes[at]);
    if (dimension < 2 || tags.every((tag) => tag > 0)) return { id, dimension, nodes: ordered, groups };
    const other = tags.findIndex((tag) => tag < 0 !== tags[0] < 0);
    if (other >= 0) throw this.bothWays(entity, groups[0], groups[other]);
    return { id, dimension, nodes: transposed(ordered), groups };
  }

  private bothWays(entity: number, first: string, second: string): MshError {
    const groups = `${this.groups.describe(first)} and ${this.groups.describe(second)}`;
    return new MshError(
      `surface ${entity} has opposite normals in its physical groups ${groups}`,
      'give it the same sign in both, and reverse a pressure on its card',
    );
  }
}

/** Exchanges ξ and η, which reverses the normal. */
function transposed(nodes: readonly number[]): number[] {
  const row = Math.sqrt(nodes.length);
  return nodes.map((_, i) => nodes[(i % row) * row + Math.floor(i / row)]);
}

function isId(id: number): boolean {
  return Number.isInteger(id) && id > 0 && id <= MOST_ID;
}
