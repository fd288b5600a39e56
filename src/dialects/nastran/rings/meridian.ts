/**
 * Cones and toroids as a shell of revolution, and its fields as NASTRAN's components. A CCONEAX has rotations about r, φ
 * and z. A CTORDRG has in their place -w', u' and w'', with u along the arc and w away from its centre.
 */

import { groupBy, remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { sectionOf, separateWall } from '../../../materials/resultant-wall.js';
import { wallAt } from '../../../materials/wall.js';
import * as revolution from '../../../solvers/revolution/index.js';
import type { Laws } from '../read/walls.js';
import { type Harmonic, isOdd, type RingModel } from './model.js';
import type { ConeCell } from './read-elements.js';

const { Q, QUANTITIES, IS_ODD } = revolution;
/** The sine of the angle within which a held axis is taken to lie in the wall. Drilling takes up any other. */
const IN_WALL = Math.sin(Math.PI / 12);

export class Meridian {
  readonly isToroidal: boolean;
  /** By their places in the deck's list. */
  readonly points = new Map<number, revolution.Point>();
  readonly segments: readonly revolution.Segment[];
  readonly middles: readonly revolution.Place[];
  /** The ends of the elements at each point. */
  readonly ends: ReadonlyMap<number, readonly revolution.Place[]>;
  private readonly isThin: boolean;

  constructor(readonly model: RingModel<ConeCell>) {
    const { points, cells } = model;
    this.isToroidal = model.lastHarmonic === undefined;
    this.isThin = cells.every(({ laws }) => !laws.shear);
    const sectionFor = remembered((laws: Laws) => sectionOf('', separateWall(laws)));
    const pointAt = (node: number): revolution.Point => {
      const { id, position } = points[node];
      const point = this.points.get(node) ?? { id: `${id}`, r: position[0], z: position[2] };
      this.points.set(node, point);
      return point;
    };
    this.segments = cells.map(({ id, nodes, laws, turn }) => {
      const [from, to] = nodes.map(pointAt);
      const curve = curveOf(from, to, turn);
      return {
        id: `${id}`,
        from,
        to,
        curve,
        section: sectionFor(laws),
        elements: curve.length <= 2 * laws.thickness && from.r * to.r > 0 ? 1 : 0,
      };
    });
    this.middles = this.segments.map((segment) => ({ segment, s: segment.curve.length / 2 }));
    const ends = this.segments.flatMap((segment, e) =>
      cells[e].nodes.map((node, end) => ({ node, segment, s: end * segment.curve.length })),
    );
    this.ends = groupBy(ends, ({ node }) => node);
  }

  /** The solver's direction for a component that it can hold, and its sense. */
  directionOf(component: number): readonly [revolution.Direction, sense: number] | undefined {
    if (component < 3) return [(['UR', 'UT', 'UZ'] as const)[component], 1];
    return component === (this.isToroidal ? 3 : 4) ? ['ROT', -1] : undefined;
  }

  structure({ family, held }: Harmonic): revolution.Structure {
    const supports = [...this.points].flatMap(([node, point]) => {
      const isHeld = (k: number): boolean => held[6 * node + k] === 1;
      const isAbsent = (k: number): boolean => family.n === 0 && (this.isToroidal ? k === 1 : isOdd(k) !== family.sine);
      const directions = [0, 1, 2, 3, 4].flatMap((k) => ((isHeld(k) || isAbsent(k)) && this.directionOf(k)?.[0]) || []);
      const { tr, tz } = this.geometryAt(node);
      const isTwistHeld = (isHeld(3) && (isHeld(5) || Math.abs(tz) < IN_WALL)) || (isHeld(5) && Math.abs(tr) < IN_WALL);
      if (isTwistHeld && !this.isToroidal) directions.push('TWIST');
      return directions.map((direction) => ({ point, direction }));
    });
    const none = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
    return {
      segments: this.segments,
      points: [...this.points.values()],
      supports,
      ...none,
      shearFactor: this.isThin ? undefined : 1,
      lumpedMass: false,
    };
  }

  geometryAt(node: number): revolution.CurvePoint {
    const [{ segment, s }] = this.ends.get(node) ?? this.middles;
    return segment.curve.at(s);
  }

  /** Six for each of the deck's points. What jumps at a point is the mean of its sides. */
  displacements(fields: readonly revolution.ResultField[], { family, held }: Harmonic): Float64Array {
    const values = new Float64Array(held.length);
    for (const [node, places] of this.ends) {
      const own = this.isToroidal ? places : places.slice(0, 1);
      for (const [index, at] of amplitudesAt(fields, own, family.n).entries()) {
        const turns = this.isToroidal
          ? derivativesOf(at, own[index])
          : this.rotationsOf(at, own[index], family.n, held.subarray(6 * node));
        for (const [k, value] of [at[Q.ur], at[Q.ut], at[Q.uz], ...turns].entries())
          values[6 * node + k] += value / own.length;
      }
    }
    return values;
  }

  resultants(fields: readonly revolution.ResultField[], { family }: Harmonic): number[][] {
    return amplitudesAt(fields, this.middles, family.n).map((at) => at.slice(Q.ns, Q.qt + 1));
  }

  /** Of a mode of harmonic 0. */
  isTorsion(fields: readonly revolution.ResultField[]): boolean {
    const places = [...this.middles, ...[...this.ends.values()].map(([end]) => end)];
    return (
      amplitudesAt(fields, places, 0).reduce((sum, at) => sum + at[Q.ut] ** 2 - at[Q.ur] ** 2 - at[Q.uz] ** 2, 0) > 0
    );
  }

  /** The normal's tilt round the ring is a rotation about the meridian. Drilling cancels the part of it that is held. */
  private rotationsOf(at: readonly number[], place: revolution.Place, n: number, held: Uint8Array): number[] {
    const { r, tr, tz } = place.segment.curve.at(place.s);
    const shear = this.isThin ? 0 : at[Q.qt] / wallAt(place.segment.section, 0, r).shear[1];
    const tilt = r > 0 ? shear + (n * at[Q.un] + tz * at[Q.ut]) / r : 0;
    const aboutR = held[3] ? 0 : !held[5] ? tilt * tr : Math.abs(tr) < IN_WALL ? 0 : tilt / tr;
    const aboutZ = held[5] ? 0 : !held[3] ? tilt * tz : Math.abs(tz) < IN_WALL ? 0 : tilt / tz;
    return [aboutR, -at[Q.rotation], aboutZ];
  }
}

/** An arc that turns to the right by this angle. */
function curveOf(from: revolution.Point, to: revolution.Point, turn: number): revolution.Curve {
  if (turn === 0) return revolution.line(from, to);
  const arm = 0.5 / Math.tan(turn / 2);
  const centre = { r: (from.r + to.r) / 2 + arm * (to.z - from.z), z: (from.z + to.z) / 2 - arm * (to.r - from.r) };
  const curve = revolution.arc(from, to, centre);
  if ('cause' in curve)
    throw new AnalysisFailure('bad-geometry', `between points ${from.id} and ${to.id}, ${curve.cause}`);
  return curve;
}

function amplitudesAt(
  fields: readonly revolution.ResultField[],
  places: readonly revolution.Place[],
  n: number,
): number[][] {
  const values = revolution.valuesAt(fields, places, [0, n && Math.PI / (2 * n)]);
  return places.map((_, place) => IS_ODD.map((odd, k) => values[(2 * place + Number(odd)) * QUANTITIES.length + k]));
}

function derivativesOf(at: readonly number[], { segment, s }: revolution.Place): number[] {
  const { tr, tz, k } = segment.curve.at(s);
  const stretch = at[Q.es] - k * at[Q.un];
  return [k * (tr * at[Q.ur] + tz * at[Q.uz]) - at[Q.rotation], stretch, at[Q.ks] - k * stretch];
}
