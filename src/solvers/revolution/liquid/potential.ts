/**
 * The displacement potential φ cos nθ of an incompressible liquid, on triangles of one degree. The liquid moves by ∇φ,
 * and its pressure is -ρ ∂²φ/∂t². Per radian and without ρ, its inertia is H = ∫ (∇φ · ∇φ + n² φ² / r²) r dA, and an
 * outward motion w of its boundary drives it by the flux ∫ φ w r ds.
 */

import { shapesAt } from '../../../fem/bases/hierarchical.js';
import { RegionSpace } from '../../../fem/regions/region-space.js';
import type { BoundaryEdge } from '../../../fem/regions/triangulate.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { SymmetricMatrix, SymmetricPattern } from '../../../numerics/sparse/index.js';
import { dot } from '../../../numerics/vectors.js';
import type { CurvePoint } from '../geometry/curve.js';
import type { Liquid, LiquidSide } from '../model/structure.js';
import type { LiquidMesh } from './mesh.js';

/** An edge of a wall, the floor or the surface. */
export interface TraceEdge extends Pick<BoundaryEdge, 'from' | 'to'> {
  readonly side: LiquidSide;
  /** The places of its functions in a trace. */
  readonly places: Int32Array;
}

/** A potential's value at one place is the sum of these values times its trace at these places. */
export interface TraceReading {
  readonly places: Int32Array;
  readonly values: Float64Array;
}

/** The functions that are left when those of some sides are held at zero. */
export interface Unknowns {
  readonly pattern: SymmetricPattern;
  /** For each place of a trace, its unknown or -1. */
  readonly ofTrace: Int32Array;
  /** H without its part in n², and that part's factor. */
  readonly inPlane: SymmetricMatrix;
  readonly around: SymmetricMatrix;
  /** ∫ φ² r dr over the surface. */
  readonly surface: SymmetricMatrix;
}

/** A trace holds a potential, or the flux against each function, on the walls, the floor and the surface. */
export class Potential {
  readonly edges: readonly TraceEdge[];
  readonly traceSize: number;
  /** The trace of the potential 1, whose product with a flux is the volume gained in each radian. */
  readonly constant: Float64Array;
  private readonly space: RegionSpace;
  /** The function at each place of a trace. */
  private readonly traced: readonly number[];
  private readonly cells: readonly { readonly inPlane: Float64Array; readonly around: Float64Array }[];
  private readonly known = new Map<string, Unknowns>();

  constructor(
    readonly liquid: Liquid,
    private readonly mesh: LiquidMesh,
    readonly degree: number,
  ) {
    this.space = new RegionSpace(mesh, degree);
    const placeOf = new Map<number, number>();
    const placed = (own: number): number => placeOf.get(own) ?? placeOf.set(own, placeOf.size).size - 1;
    this.edges = [...this.space.traces].flatMap(([{ side: plane, from, to }, functions]) => {
      const side = mesh.sideOf.get(plane);
      return side && side.kind !== 'axis' ? [{ side, from, to, places: functions.map(placed) }] : [];
    });
    this.traced = [...placeOf.keys()];
    this.traceSize = placeOf.size;
    this.constant = Float64Array.from(this.traced, (own) => Number(own < mesh.vertices.length));
    this.cells = this.space.functions.map(({ length }, index) => cellMatrices(this.space, index, length));
  }

  /** The flux of an outward motion of the chosen sides. */
  fluxOf(motion: (point: CurvePoint) => number, isChosen: (side: LiquidSide) => boolean): Float64Array {
    const flux = new Float64Array(this.traceSize);
    for (const edge of this.edges.filter(({ side }) => isChosen(side))) {
      for (const { x, weight } of gaussPointsOn(edge.from, edge.to, this.degree + 2)) {
        const point = edge.side.curve.at(x);
        const size = weight * point.r * motion(point);
        for (const [k, value] of this.valuesOn(edge, x).entries()) flux[edge.places[k]] += size * value;
      }
    }
    return flux;
  }

  readingAt(side: LiquidSide, s: number): TraceReading {
    const own = this.edges.filter((edge) => edge.side === side);
    const edge = own.find(({ to }) => s <= to) ?? own[own.length - 1];
    return { places: edge.places, values: this.valuesOn(edge, s) };
  }

  valuesOn({ from, to }: TraceEdge, s: number): Float64Array {
    return shapesAt({ from, to, degree: this.degree }, s).values;
  }

  /** @param isPinned whether one vertex is held too, for a potential that is known only but for a constant */
  unknowns(held: readonly LiquidSide['kind'][], isPinned = false): Unknowns {
    const key = `${held} ${isPinned}`;
    const unknowns = this.known.get(key) ?? this.assemble(held, isPinned);
    this.known.set(key, unknowns);
    return unknowns;
  }

  private assemble(held: readonly LiquidSide['kind'][], isPinned: boolean): Unknowns {
    const { space, mesh, degree } = this;
    const numbers = new Int32Array(space.size);
    for (const [{ side }, functions] of space.traces) {
      if (held.some((kind) => kind === mesh.sideOf.get(side)?.kind)) for (const own of functions) numbers[own] = -1;
    }
    if (isPinned) numbers[mesh.vertices.reduce((best, { x }, i) => (x > mesh.vertices[best].x ? i : best), 0)] = -1;
    let size = 0;
    for (let i = 0; i < numbers.length; i++) if (numbers[i] === 0) numbers[i] = size++;
    const lists = space.functions.map((functions) => functions.map((own) => numbers[own]));
    const width = lists[0].length;
    const starts = Int32Array.from({ length: lists.length + 1 }, (_, i) => i * width);
    const pattern = SymmetricPattern.fromElements(size, starts, Int32Array.from(lists.flatMap((list) => [...list])));
    const [inPlane, around, surface] = [0, 1, 2].map(() => new SymmetricMatrix(pattern));
    for (const [i, cell] of this.cells.entries()) {
      inPlane.addElement(lists[i], cell.inPlane, width);
      around.addElement(lists[i], cell.around, width);
    }
    const ofTrace = Int32Array.from(this.traced, (own) => numbers[own]);
    for (const edge of this.edges.filter(({ side }) => side.kind === 'surface')) {
      const count = degree + 1;
      const products = new Float64Array(count * count);
      for (const { x, weight } of gaussPointsOn(edge.from, edge.to, count)) {
        const values = this.valuesOn(edge, x);
        const size = weight * edge.side.curve.at(x).r;
        for (let k = 0; k < products.length; k++)
          products[k] += size * values[Math.floor(k / count)] * values[k % count];
      }
      surface.addElement(
        edge.places.map((place) => ofTrace[place]),
        products,
        count,
      );
    }
    return { pattern, ofTrace, inPlane, around, surface };
  }
}

function cellMatrices(
  space: RegionSpace,
  index: number,
  count: number,
): { inPlane: Float64Array; around: Float64Array } {
  // Each function at every point, times the root of the point's weight, so that an entry is one product of two rows.
  const { pointCount } = space;
  const slopes = new Float64Array(2 * count * pointCount);
  const sizes = new Float64Array(count * pointCount);
  let p = 0;
  for (const { x: r, weight, values, dx, dy } of space.pointsOf(index)) {
    const root = Math.sqrt(weight * r);
    for (let i = 0, at = p++; i < count; i++, at += pointCount) {
      slopes[2 * at] = root * dx[i];
      slopes[2 * at + 1] = root * dy[i];
      sizes[at] = (root * values[i]) / r;
    }
  }
  return { inPlane: productsOfRows(slopes, count), around: productsOfRows(sizes, count) };
}

function productsOfRows(matrix: Float64Array, count: number): Float64Array {
  const width = matrix.length / count;
  const rows = Array.from({ length: count }, (_, i) => matrix.subarray(i * width, (i + 1) * width));
  const products = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) products[i * count + j] = products[j * count + i] = dot(rows[i], rows[j]);
  }
  return products;
}
