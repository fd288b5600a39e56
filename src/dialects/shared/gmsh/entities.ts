/** The points, curves and surfaces of a file of version 4, which carry its physical groups. */

import { MshError, type Section, several } from './sections.js';

export interface Entity {
  /** Its number in the geometry. A partition's piece has that of the whole. */
  readonly number: number;
  readonly physicals: readonly number[];
  /** True where partitions meet. It has the groups of what was cut, and is no part of the model. */
  readonly isCut: boolean;
}

export class Entities {
  private readonly entities = new Map<string, Entity>();

  /** @param isLatest true for 4.1, whose points have no box */
  constructor(private readonly isLatest: boolean) {}

  read(section: Section): void {
    const isPartitioned = section.name === 'PartitionedEntities';
    const list = (): number[] => several(section.size(), () => section.int());
    const partitions = isPartitioned ? section.next().size() : 0;
    if (isPartitioned) several(section.next().size(), () => section.next().int() + section.int());
    const present = new Set<number>();
    section.next();
    const counts = several(4, () => section.size());
    for (const [dimension, count] of counts.slice(0, 3).entries()) {
      for (let i = 0; i < count; i++) {
        const tag = section.next().int();
        const [wholeDimension, number] = isPartitioned ? several(2, () => section.int()) : [dimension, tag];
        const owners = isPartitioned ? list() : [];
        if (owners.length === 1) present.add(owners[0]);
        several(dimension === 0 && this.isLatest ? 3 : 6, () => section.real());
        this.entities.set(`${dimension} ${tag}`, { number, physicals: list(), isCut: wholeDimension > dimension });
        if (dimension > 0 && section.isBinary) list();
      }
    }
    if (partitions > 1 && present.size === 1)
      throw new MshError(`it holds one of ${partitions} partitions`, 'save them in one file, without -part_split');
  }

  /** That of a block of elements. Volumes are not read, and some programs write no entities. */
  find(section: Section, dimension: number, tag: number): Entity {
    const entity = this.entities.get(`${dimension} ${tag}`);
    if (!entity && dimension < 3 && this.entities.size > 0)
      throw section.fault('the block is of an entity that $Entities does not have');
    return entity ?? { number: tag, physicals: [], isCut: false };
  }
}
