/** The unknowns that restraints leave of some displacements, and matrices on them. */

import type { NestedSpace } from '../../../fem/regions/nested-space.js';
import { SymmetricMatrix, SymmetricPattern } from '../../../numerics/sparse/index.js';
import { SLIGHT_KINK } from '../model/corners.js';
import type { Vector } from '../model/model.js';
import { complementOf } from '../model/motions.js';
import { eliminationOrderOf } from './elimination.js';
import { heldAt, type Restraints } from './restraints.js';

/** A freedom is a sum of these. */
interface Link {
  readonly unknown: number;
  readonly factor: number;
}

/** An element's unknowns. Where it has links, each comes with its freedom's place in the element, and its factor. */
interface ElementList {
  readonly unknowns: Int32Array;
  readonly linked?: readonly (Link & { readonly place: number })[];
}

type Sliding = Restraints['sliding'][number];

const NONE = -1;

export class Equations {
  size = 0;
  readonly pattern: SymmetricPattern;
  /** For each freedom that is an unknown by itself. */
  private readonly direct: Int32Array;
  private readonly links = new Map<number, Link[]>();
  private readonly lists: readonly ElementList[];

  constructor(
    private readonly space: NestedSpace,
    readonly components: readonly number[],
    restraints: Restraints,
  ) {
    this.direct = new Int32Array(3 * space.size).fill(NONE);
    const atPlaces = this.number(restraints);
    for (const edge of restraints.sliding) this.slide(edge, atPlaces.get(edge) ?? []);
    this.lists = space.functions.map((functions) => this.listOf(functions));
    const starts = new Int32Array(this.lists.length + 1);
    for (const [k, { unknowns }] of this.lists.entries()) starts[k + 1] = starts[k] + unknowns.length;
    const all = new Int32Array(starts[this.lists.length]);
    for (const [k, { unknowns }] of this.lists.entries()) all.set(unknowns, starts[k]);
    this.pattern = SymmetricPattern.fromElements(this.size, starts, all, true);
  }

  assemble(matrixOf: (element: number) => Float64Array): SymmetricMatrix {
    const matrix = new SymmetricMatrix(this.pattern);
    for (const [element, { unknowns, linked }] of this.lists.entries()) {
      const dense = matrixOf(element);
      const size = this.components.length * this.space.functions[element].length;
      matrix.addElement(unknowns, linked ? throughLinks(dense, size, linked) : dense, unknowns.length);
    }
    return matrix;
  }

  /** From forces on the freedoms to those on the unknowns. */
  reduce(forces: Float64Array): Float64Array {
    const { direct } = this;
    const reduced = new Float64Array(this.size);
    for (let freedom = 0; freedom < direct.length; freedom++)
      if (direct[freedom] !== NONE) reduced[direct[freedom]] = forces[freedom];
    for (const [freedom, links] of this.links)
      for (const { unknown, factor } of links) reduced[unknown] += factor * forces[freedom];
    return reduced;
  }

  /** Adds to the freedoms what these values of the unknowns give them. */
  expand(values: Float64Array, freedoms: Float64Array): void {
    const { direct } = this;
    for (let freedom = 0; freedom < direct.length; freedom++)
      if (direct[freedom] !== NONE) freedoms[freedom] += values[direct[freedom]];
    for (const [freedom, links] of this.links)
      for (const { unknown, factor } of links) freedoms[freedom] += factor * values[unknown];
  }

  /** In the order of elimination. The unknowns of a sliding edge, which it gives, are the motions along it at its places of interpolation. */
  private number({ held, sliding }: Restraints): Map<Sliding, Link[][][]> {
    const { space } = this;
    const edgeOf = new Map(
      sliding.flatMap((edge) => [...edge.trace.functions.subarray(1, -1)].map((own) => [own, edge])),
    );
    const atPlaces = new Map<Sliding, Link[][][]>();
    const restrain = (own: number): void => {
      const edge = edgeOf.get(own);
      if (!edge) for (const [c, links] of this.freshLinks(held.get(own) ?? []).entries()) this.link(3 * own + c, links);
      else if (!atPlaces.has(edge))
        atPlaces.set(
          edge,
          space.edgePlaces.map((t) => this.freshLinks(heldAt(edge.trace, edge.directions, t))),
        );
    };
    const isRestrained = new Uint8Array(space.size);
    for (const own of [...held.keys(), ...edgeOf.keys()]) isRestrained[own] = 1;
    const order = eliminationOrderOf(space);
    const numberFrom = (first: number): number => this.numberFree(order, first, isRestrained);
    for (let k = numberFrom(0); k < order.length; k = numberFrom(k + 1)) restrain(order[k]);
    return atPlaces;
  }

  /** Up to the next function that is restrained, whose place in the order it gives. */
  private numberFree(order: Int32Array, first: number, isRestrained: Uint8Array): number {
    const { components, direct } = this;
    let k = first;
    for (; k < order.length && !isRestrained[order[k]]; k++)
      for (let c = 0; c < components.length; c++) direct[3 * order[k] + components[c]] = this.size++;
    return k;
  }

  /** A new unknown for each way that is left to move, and each displacement in terms of them. The normals at a slight kink are one. */
  private freshLinks(held: readonly Vector[]): Link[][] {
    const ways = complementOf(held, this.components, 3, SLIGHT_KINK).map((way) => ({ way, unknown: this.size++ }));
    return [0, 1, 2].map((c) =>
      ways.flatMap(({ way, unknown }) => (Math.abs(way[c]) > 1e-13 ? { unknown, factor: way[c] } : [])),
    );
  }

  private link(freedom: number, links: Link[]): void {
    if (links.length === 1 && links[0].factor === 1) this.direct[freedom] = links[0].unknown;
    else if (links.length > 0) this.links.set(freedom, links);
  }

  private linksOf(freedom: number): Link[] {
    return this.direct[freedom] === NONE
      ? (this.links.get(freedom) ?? [])
      : [{ unknown: this.direct[freedom], factor: 1 }];
  }

  private slide({ trace }: Sliding, atPlaces: readonly Link[][][]): void {
    const { edgePlaces, edgeWeights, degree } = this.space;
    const times = (links: readonly Link[], by: number): Link[] =>
      links.map(({ unknown, factor }) => ({ unknown, factor: by * factor }));
    for (const [mode, weights] of edgeWeights.entries()) {
      const onEnd = edgePlaces.reduce((sum, t, k) => sum + t * weights[k], 0);
      const onStart = weights.reduce((sum, weight) => sum + weight, 0) - onEnd;
      for (const c of this.components) {
        this.links.set(3 * trace.functions[mode + 1] + c, [
          ...atPlaces.flatMap((links, k) => times(links[c], weights[k])),
          ...times(this.linksOf(3 * trace.functions[0] + c), -onStart),
          ...times(this.linksOf(3 * trace.functions[degree] + c), -onEnd),
        ]);
      }
    }
  }

  private listOf(functions: Int32Array): ElementList {
    const { components, direct, links } = this;
    const freedoms = new Int32Array(components.length * functions.length);
    for (let k = 0; k < freedoms.length; k++)
      freedoms[k] = 3 * functions[Math.floor(k / components.length)] + components[k % components.length];
    if (links.size === 0 || !freedoms.some((freedom) => links.has(freedom)))
      return { unknowns: freedoms.map((freedom) => direct[freedom]) };
    const linked = [...freedoms].flatMap((freedom, place) => this.linksOf(freedom).map((link) => ({ ...link, place })));
    return { unknowns: Int32Array.from(linked, ({ unknown }) => unknown), linked };
  }
}

function throughLinks(dense: Float64Array, size: number, linked: NonNullable<ElementList['linked']>): Float64Array {
  const count = linked.length;
  const result = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    const { place, factor } = linked[i];
    for (let j = 0; j < count; j++)
      result[i * count + j] = factor * linked[j].factor * dense[place * size + linked[j].place];
  }
  return result;
}
