/**
 * Offsets that vary around the ring, as an initial shape. An offset says only where the surface lies. Which point of the
 * perfect wall goes to which is free, but Sanders' strains hold only for a displacement that stretches the wall little.
 * With the normal offset alone, a bowed tube would feel half its eccentricity. So the wall also slides within its own
 * surface, by whatever makes its membrane strains least, as it does in a buckle.
 */

import { memoised } from '../../../collections/collections.js';
import { basisAt } from '../../../fem/bases/hermite.js';
import { coefficient, type Family, familiesOf, meanSquare } from '../../../fem/fourier/family.js';
import { type Pattern, patternAt } from '../../../fem/fourier/pattern.js';
import { keptApart } from '../../../fem/grading/breaks.js';
import { spaced } from '../../../numerics/spacing.js';
import { Ldlt } from '../../../numerics/sparse/index.js';
import { matrixOf } from '../assembly/assemble.js';
import { Grid, meshOf } from '../assembly/grid.js';
import { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint } from '../element/integration-point.js';
import { addTranslation } from '../element/make-points.js';
import { couple, ES, EST, ET, GS, GT, type Moduli, ROWS, UR, UZ, zeroModuli } from '../element/rows.js';
import type { InitialShape, LocalFields } from '../model/initial-shape.js';
import { shellFor } from '../model/load-demand.js';
import { isOnWall, type Place, type Segment, type Structure } from '../model/structure.js';
import { boundsOf } from './moved-meridian.js';
import { type Offset, samplesOf } from './offset.js';

export interface UnevenOffset extends Offset {
  /** It has no mean. */
  readonly pattern: Pattern;
  /** Of the perfect segment, whose arc length the offset takes. */
  readonly length: number;
}

const DEGREE = 8;
/** Beside a membrane stiffness of 1, over the square of the radius: what holds the wall to its offset, and to its place. */
const HOLD = { normal: 1e5, sliding: 1e-6 };

export function offsetShape(structure: Structure, offsets: readonly UnevenOffset[]): InitialShape<Segment> {
  const mesh = new Map(structure.segments.map((segment) => [segment, piecesOn(segment, offsets)]));
  let grid: Grid | undefined;
  const byHarmonic = new Map<number, readonly (Displacement | undefined)[]>();
  const solved = (n: number) => {
    grid ??= freeGrid(structure, mesh);
    const shapes = byHarmonic.get(n) ?? shapesOf(grid, offsets, n);
    byHarmonic.set(n, shapes);
    return shapes;
  };
  return {
    patterns: [...new Set(offsets.map(({ pattern }) => pattern))],
    twists: false,
    mesh,
    fieldsAt(family, place) {
      const isHeld = offsets.some(({ pattern }) => coefficient(pattern, family, false) !== 0);
      const shape = isHeld ? solved(family.n)[family.sine ? 1 : 0] : undefined;
      return shape && localFields(shape, 0, place);
    },
  };
}

export interface Displacement {
  readonly space: Space;
  readonly vector: Float64Array;
}

export function localFields({ space, vector }: Displacement, f: number, place: Place): LocalFields {
  const { element, x } = space.grid.locate(place);
  space.gather(element, vector);
  return { basis: basisAt(space.grid.degree, x, element.length, element.base), fields: space.fields[f].slice() };
}

function piecesOn(segment: Segment, offsets: readonly UnevenOffset[]): number[] {
  const stretched = (places: readonly number[], length: number): number[] =>
    places.map((s) => (s * segment.curve.length) / length);
  const own = offsets
    .filter((offset) => offset.segment === segment)
    .map((offset) => ({
      ...offset,
      knots: stretched(offset.knots, offset.length),
      marks: stretched(offset.marks, offset.length),
    }));
  return boundsOf(own, segment.curve);
}

/** Of the walls alone, which nothing holds. */
function freeGrid(structure: Structure, pieces: ReadonlyMap<Segment, readonly number[]>): Grid {
  const points = structure.points.filter((point) => isOnWall(structure, point));
  const bare = { ...structure, points, supports: [], arcSupports: [], columns: [], footing: undefined };
  const shell = shellFor(bare, []);
  const graded = meshOf(shell, { harmonic: 0, isGraded: true });
  const mesh = new Map(
    shell.segments.map((segment) => {
      const own = pieces.get(segment) ?? [];
      const ends = graded.get(segment) ?? [];
      const shortest = Math.min(...[own, ends].flatMap((list) => list.slice(1).map((end, i) => end - list[i])));
      return [segment, keptApart([...own, ...ends], shortest / 2)];
    }),
  );
  return new Grid(shell, mesh, { degree: DEGREE, split: 1 });
}

/** In the cosine family and in the sine family, which have one matrix. */
function shapesOf(grid: Grid, offsets: readonly UnevenOffset[], n: number): Displacement[] {
  const space = new Space(grid, [{ n, sine: false }]);
  const ldlt = new Ldlt(space.pattern, { pivotTolerance: 0 });
  ldlt.factor(matrixOf(space, moduliAt));
  return familiesOf(n).map((family) => {
    const vector = pullOf(space, offsets, family);
    ldlt.solve(vector.subarray(0, space.size));
    return { space, vector };
  });
}

const moduliAt = memoised((ip: IntegrationPoint): Moduli => {
  const { wall, r, tr, tz } = ip;
  const moduli = zeroModuli();
  if (!wall) return moduli;
  for (const row of [ES, ET, GS, GT]) couple(moduli, row, row, 1);
  couple(moduli, EST, EST, 0.5);
  addTranslation(moduli, HOLD.sliding / r ** 2);
  const hold = normalHold(ip);
  couple(moduli, UR, UR, hold * tz * tz);
  couple(moduli, UR, UZ, -hold * tr * tz);
  couple(moduli, UZ, UZ, hold * tr * tr);
  return moduli;
});

function normalHold({ r, k }: IntegrationPoint): number {
  return HOLD.normal * (1 / r ** 2 + k ** 2);
}

function pullOf(space: Space, offsets: readonly UnevenOffset[], family: Family): Float64Array {
  const vector = space.vector();
  const forces = new Float64Array(ROWS);
  for (const element of space.grid.elements) {
    const { segment } = element;
    const own = offsets.filter((offset) => offset.segment === segment);
    for (const ip of own.length > 0 ? element.ips.filter(({ wall }) => wall) : []) {
      const share = ip.s / segment.curve.length;
      const wanted = own.reduce(
        (sum, { pattern, length, at }) => sum + coefficient(pattern, family, false) * at(share * length),
        0,
      );
      const pull = meanSquare(family) * normalHold(ip) * wanted;
      forces[UR] = pull * ip.tz;
      forces[UZ] = -pull * ip.tr;
      addRowForces(ip, family.n, forces, space.forces[0]);
    }
    space.scatter(element, vector);
  }
  return vector;
}

const ANGLES_A_WAVE = 8;

/** An estimate of the largest angle between the perfect wall and the imperfect one. */
export function steepestOf(offset: UnevenOffset): number {
  const { pattern, segment, length, at } = offset;
  const turned = { ...pattern, cos: pattern.sin.map((b, n) => n * b), sin: pattern.cos.map((a, n) => -n * a) };
  const angles = spaced(0, 2 * Math.PI, ANGLES_A_WAVE * Math.max(8, pattern.cos.length));
  const [height, turning] = [pattern, turned].map((own) => largest(angles.map((theta) => patternAt(own, theta))));
  const places = samplesOf(offset, length);
  const along = places.slice(1).map((s, i) => (at(s) - at(places[i])) / (s - places[i]));
  const around = places.slice(1, -1).map((s) => at(s) / segment.curve.at((s * segment.curve.length) / length).r);
  return Math.max(height * largest(along), turning * largest(around));
}

/** The greatest offset over the radius, without the bow of harmonic 1, which leaves a ring round. */
export function outOfRoundOf(offset: UnevenOffset): number {
  const { pattern, segment, length, at } = offset;
  const [cos, sin] = [pattern.cos, pattern.sin].map((terms) => terms.map((term, n) => (n === 1 ? 0 : term)));
  const angles = spaced(0, 2 * Math.PI, ANGLES_A_WAVE * Math.max(8, cos.length));
  const height = largest(angles.map((theta) => patternAt({ id: pattern.id, cos, sin }, theta)));
  // The second radius of curvature, along which the wall slides out of its offset.
  const shares = samplesOf(offset, length)
    .slice(1, -1)
    .map((s) => {
      const { r, tz } = segment.curve.at((s * segment.curve.length) / length);
      return (at(s) * tz) / r;
    });
  return height * largest(shares);
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
