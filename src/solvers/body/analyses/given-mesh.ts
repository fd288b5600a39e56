/**
 * One harmonic of a solid of revolution on triangles and quadrilaterals that are held and loaded at their corners. Their
 * sides stay straight, so a force at a corner does the work of the load that it stands for, and two held corners hold the side
 * between them. A quadrilateral is four quadratic triangles about its middle, which include a parallelogram's bilinear field.
 * Arrays hold ur, uz and ut for each vertex. A force is the work of a load on a unit amplitude, round the whole ring.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { CurvedMesh, type MeshCell } from '../../../fem/regions/curved-mesh.js';
import { NestedMesh } from '../../../fem/regions/nested-mesh.js';
import { NestedSpace } from '../../../fem/regions/nested-space.js';
import type { PlanePoint } from '../../../fem/regions/outline.js';
import { STRAINS } from '../../../fem/ring/strain.js';
import { AXES } from '../../../numerics/space-vectors.js';
import { DiscreteBody } from '../assembly/discrete-body.js';
import { Equations } from '../assembly/equations.js';
import { freeMotionsOf, isTwist } from '../assembly/free-motions.js';
import { addLoads } from '../assembly/loads.js';
import { type Restraints, restraintsOf } from '../assembly/restraints.js';
import { blocksOf, factored } from '../assembly/static-terms.js';
import { Term } from '../assembly/term.js';
import type { LoadCase, Region } from '../model/model.js';
import { inner, motionNames, motionsOf, totalsOf } from '../model/motions.js';
import { FIRST_STRESS, Field, sampleAt } from '../results/field.js';
import { leftOver, loadTotalsOf } from '../results/reactions.js';
import { modesOn } from './modes.js';

export interface GivenElement {
  /** Three or four, round it either way. */
  readonly vertices: readonly number[];
  readonly region: number;
}

export interface Holding {
  readonly n: number;
  /** Harmonic 0 is solved either for ut, or for ur and uz. */
  readonly isTorsion: boolean;
  /** 1 for each amplitude that is held. */
  readonly held: ArrayLike<number>;
}

export interface GivenLoads {
  readonly loadCase: LoadCase;
  readonly forces: Float64Array;
  /** Of the amplitudes that are held. */
  readonly imposed: Float64Array;
  /** One for each vertex. They add to the rises of the load case. */
  readonly temperatures?: Float64Array;
}

export interface GivenState {
  readonly displacements: Float64Array;
  readonly reactions: Float64Array;
  /** The mean over each element's section, in the order of fem/ring. */
  readonly stresses: readonly number[][];
  /** As `totalsOf` gives them. */
  readonly totals: Readonly<Record<'loads' | 'supports', number[]>>;
}

const DEGREE = 2;
const CENTROID = sampleAt(DEGREE, 1 / 3, 1 / 3);

export class GivenMesh {
  private readonly model: DiscreteBody;
  /** The triangles of each element. Side 0 of each of four is a side of the element. */
  private readonly triangles: readonly number[][];

  constructor(
    private readonly points: readonly PlanePoint[],
    private readonly elements: readonly GivenElement[],
    regions: readonly Region[],
  ) {
    const vertices = [...points];
    const cells: MeshCell[] = [];
    this.triangles = elements.map(({ vertices: given, region }) => {
      const [a, b, c] = given.map((vertex) => points[vertex]);
      const round = (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x) ? given : given.toReversed();
      if (round.length === 3) return [cells.push({ corners: [round[0], round[1], round[2]], region }) - 1];
      const [x, y] = (['x', 'y'] as const).map((axis) => meanOver(round, (vertex) => points[vertex][axis]));
      const middle = vertices.push({ x, y }) - 1;
      return round.map((vertex, k) => cells.push({ corners: [vertex, round[(k + 1) % 4], middle], region }) - 1);
    });
    const mesh = new CurvedMesh(vertices, cells, new Map());
    this.model = new DiscreteBody({ mesh, regions, supports: [] }, new NestedSpace(new NestedMesh(mesh), DEGREE));
  }

  hasElementLeftOf(a: number, b: number): boolean {
    return this.model.body.mesh.cellLeftOf(a, b) !== undefined;
  }

  /** A mechanism's failure has one of its vertices as its place, and says what those rings can do. */
  statics(holding: Holding, { loadCase, forces, imposed, temperatures }: GivenLoads): GivenState {
    const { model } = this;
    const { n, held } = holding;
    const components = this.componentsOf(holding);
    const restraints = this.restraintsOf(holding);
    this.refuseFreeMotions(holding, restraints);
    const term = new Term(model, { n, sine: false });
    term.temperature = temperatures && this.spread(temperatures);
    addLoads(model, loadCase, term);
    const radians = n === 0 ? 2 * Math.PI : Math.PI;
    const given = forces.map((force, i) => (components.includes(i % 3) ? force / radians : 0));
    for (const [i, force] of given.entries()) {
      term.load[i] += force;
      if (held[i] && components.includes(i % 3)) term.displacement[i] = imposed[i];
    }

    const isHeld = (vertex: number): boolean => components.some((c) => held[3 * vertex + c]);
    const supported = model.space.elements.flatMap(({ corners }, element) => (corners.some(isHeld) ? element : []));
    const equations = new Equations(model.space, components, restraints);
    const solution = equations.reduce(leftOver(model, term, supported).map((force) => -force));
    if (equations.size > 0) factored(model, n, equations).solve(solution);
    equations.expand(solution, term.displacement);

    const left = leftOver(model, term, supported);
    const reactions = given.map((_, i) => (held[i] && components.includes(i % 3) ? left[i] : 0));
    const field = new Field(model, [term]);
    const spreadLoads = loadTotalsOf(field);
    return {
      displacements: term.displacement.slice(0, forces.length),
      reactions: reactions.map((force) => radians * force),
      stresses: this.triangles.map((own) => meanStresses(field, own)),
      totals: {
        loads: this.totalsOf(n, given).map((total, k) => total + spreadLoads[k]),
        supports: this.totalsOf(n, reactions),
      },
    };
  }

  /** Rigid motions come first, at 0. */
  modes(holding: Holding, count: number): { omega: number; displacements: Float64Array }[] {
    const modes = modesOn(this.model, holding.n, count, this.restraintsOf(holding), [this.componentsOf(holding)]);
    return modes.map(({ omega, shape }) => ({
      omega,
      displacements: shape().terms[0].displacement.slice(0, holding.held.length),
    }));
  }

  private componentsOf({ n, isTorsion }: Holding): number[] {
    return blocksOf(this.model.body, n)[Number(isTorsion)];
  }

  private restraintsOf({ n, held }: Holding): Restraints {
    const restraints = restraintsOf(this.model, n);
    for (let i = 0; i < held.length; i++) if (held[i]) restraints.hold([Math.floor(i / 3)], [AXES[i % 3]]);
    for (const own of this.triangles) {
      for (const triangle of own) {
        for (const side of this.model.space.functions[triangle].subarray(3, own.length === 1 ? 6 : 4))
          restraints.held.set(side, [...AXES]);
      }
    }
    return restraints;
  }

  private refuseFreeMotions({ n, isTorsion }: Holding, restraints: Restraints): void {
    const { body, parts } = this.model;
    const free = freeMotionsOf(this.model, n, restraints).find((motion) => isTwist(body, n, motion) === isTorsion);
    if (!free) return;
    const name = motionNames(body, n)[Number(Math.abs(free.shares[1]) > 1e-6)];
    throw new AnalysisFailure('mechanism', `can ${name} without strain`, undefined, {
      node: parts.ofVertex.indexOf(free.part),
    });
  }

  /** From values at the given vertices to those of all the functions. */
  private spread(values: Float64Array): Float64Array {
    const all = new Float64Array(this.model.space.size);
    all.set(values);
    for (const [e, { vertices }] of this.elements.entries()) {
      const [, , middle] = this.model.space.elements[this.triangles[e][0]].corners;
      if (vertices.length === 4) all[middle] = meanOver(vertices, (vertex) => values[vertex]);
    }
    return all;
  }

  /** @param forces for one radian */
  private totalsOf(n: number, forces: Float64Array): number[] {
    const work = motionsOf(this.model.body, n).map((motion) =>
      this.points.reduce(
        (sum, { x, y }, vertex) => sum + inner(motion(x, y), [...forces.subarray(3 * vertex, 3 * vertex + 3)]),
        0,
      ),
    );
    return totalsOf(this.model.body, { n, sine: false }, work);
  }
}

function meanOver(vertices: readonly number[], valueAt: (vertex: number) => number): number {
  return vertices.reduce((sum, vertex) => sum + valueAt(vertex), 0) / vertices.length;
}

function meanStresses(field: Field, triangles: readonly number[]): number[] {
  const sums = new Array<number>(STRAINS).fill(0);
  let area = 0;
  for (const triangle of triangles) {
    const values = field.sample(triangle, CENTROID);
    area += field.place.jacobian;
    for (let k = 0; k < STRAINS; k++) sums[k] += field.place.jacobian * values[FIRST_STRESS + k];
  }
  return sums.map((sum) => sum / area);
}
