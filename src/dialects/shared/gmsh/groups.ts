/** The names by which cards know a mesh's physical groups. */

import { asId, asWord } from '../../../cards/text/source.js';
import { groupBy } from '../../../collections/collections.js';
import type { TextSection } from './sections.js';

/** Why a name that the file has cannot be used. */
export interface Refusal {
  readonly code: 'conflicting-cards' | 'unknown-id';
  readonly message: string;
  readonly hint: string;
}

interface Group {
  readonly dimension: number;
  readonly tag: number;
  /** As the file spells it; blank if it has no name. */
  readonly given: string;
  /** How many elements it has. */
  size: number;
}

const KINDS = ['POINT', 'CURVE', 'SURFACE', 'VOLUME'];

export class PhysicalGroups {
  private readonly groups = new Map<string, Group>();

  read(section: TextSection): void {
    for (let count = section.count(); count > 0; count--) {
      const [, dimension, tag, given] = /^([0-3])\s+-?(\d{1,10})\s+"(.*)"$/.exec(section.text()) ?? [];
      if (given === undefined) throw section.fault('a dimension, a number and a name in quotes are due');
      const group = { dimension: Number(dimension), tag: Number(tag), given: given.trim(), size: 0 };
      if (this.groups.has(keyOf(group))) throw section.fault(`${numbered(group)} is named again`);
      this.groups.set(keyOf(group), group);
    }
    section.close();
  }

  /** Notes that a group has an element, and gives the key to its name. */
  use(dimension: number, tag: number): string {
    const key = keyOf({ dimension, tag });
    const group = this.groups.get(key) ?? { dimension, tag, given: '', size: 0 };
    group.size++;
    this.groups.set(key, group);
    return key;
  }

  sizeOf(key: string): number {
    return this.groups.get(key)?.size ?? 0;
  }

  /** Groups that the file tells apart and cards could not go by their numbers. */
  resolve(): { names: Map<string, string>; refusals: Map<string, Refusal> } {
    const groups = [...this.groups.values()].filter(({ dimension }) => dimension < 3);
    const used = groups.filter(({ size }) => size > 0);
    const names = new Map<string, string>();
    const refusals = new Map<string, Refusal>();
    for (const group of groups) if (group.size === 0) refusals.set(onCards(group), emptiness(group, used.length > 0));
    for (const rivals of groupBy(used, (group) => `${group.dimension} ${onCards(group)}`).values()) {
      const [first] = rivals;
      const other = rivals.find(({ given }) => given !== first.given);
      for (const group of rivals) names.set(keyOf(group), other ? numbered(group) : onCards(group));
      if (other) refusals.set(onCards(first), clash(first, other));
    }
    return { names, refusals };
  }
}

function keyOf({ dimension, tag }: Pick<Group, 'dimension' | 'tag'>): string {
  return `${dimension} ${tag}`;
}

function numbered({ dimension, tag }: Group): string {
  return `${KINDS[dimension]}${tag}`;
}

function onCards(group: Group): string {
  return asId(asWord(group.given).replace(/[\s,\p{Cc}]+/gu, '_')) || numbered(group);
}

function described(group: Group): string {
  return group.given ? `"${group.given.replace(/\p{Cc}/gu, ' ').slice(0, 60)}"` : `number ${group.tag}`;
}

function clash(first: Group, other: Group): Refusal {
  const byNumber = first.given && other.given ? `, or call them ${numbered(first)} and ${numbered(other)}` : '';
  return {
    code: 'conflicting-cards',
    message: `the mesh's groups ${described(first)} and ${described(other)} are both ${onCards(first)} on a card`,
    hint: `rename one in Gmsh${byNumber}`,
  };
}

function emptiness(group: Group, isAnyUsed: boolean): Refusal {
  return {
    code: 'unknown-id',
    message: `the mesh names the group ${described(group)}, but puts no element in ${isAnyUsed ? 'it' : 'any group'}`,
    hint: isAnyUsed
      ? 'check the numbers in its Physical line of the .geo file'
      : 'version 2.2 loses its groups under -save_all or Mesh.SaveAll; save it without, or with -format msh41',
  };
}
