/** From a meridian and Fourier series to a surface in space. θ runs from x toward y. */
import type { Field, Frame, HarmonicField } from '../../results/figure.js';
import type { Meridian, Mesh } from '../../results/geometry.js';

/** Each puts points at every multiple of 5 degrees. */
const DIVISIONS = [72, 144, 216, 360];
const POINTS_A_WAVE = 12;

export function highestHarmonic(frames: readonly Frame<HarmonicField>[]): number {
  const terms = frames.flatMap(({ fields }) => fields.flatMap(({ terms }) => terms));
  return terms.reduce((highest, { n }) => Math.max(highest, n), 0);
}

export function divisionsFor(harmonic: number): number {
  return DIVISIONS.find((count) => count >= POINTS_A_WAVE * harmonic) ?? 360 * Math.min(4, Math.ceil(harmonic / 90));
}

/** The last point of each part. */
export function endsOf({ parts }: Meridian): number[] {
  const ends: number[] = [];
  for (const { count } of parts) ends.push((ends.at(-1) ?? -1) + count);
  return ends;
}

/** The first point of each straight piece of the meridian. */
export function piecesOf(meridian: Meridian): number[] {
  const lasts = new Set(endsOf(meridian));
  return Array.from(meridian.r.keys()).filter((point) => !lasts.has(point));
}

/** Point i of the meridian at division j is point `i * divisions + j`. Faces look to the right of travel. */
export function revolve(meridian: Meridian, divisions: number): Mesh {
  const points = new Float64Array(3 * meridian.r.length * divisions);
  const [cos, sin] = waves(1, divisions);
  meridian.r.forEach((r, i) => {
    for (let j = 0; j < divisions; j++) points.set([r * cos[j], r * sin[j], meridian.z[i]], 3 * (i * divisions + j));
  });
  const pieces = piecesOf(meridian);
  const cells = new Int32Array(4 * pieces.length * divisions);
  pieces.forEach((i, piece) => {
    for (let j = 0; j < divisions; j++) {
      const [here, next] = [i * divisions + j, i * divisions + ((j + 1) % divisions)];
      cells.set([here, next, next + divisions, here + divisions], 4 * (piece * divisions + j));
    }
  });
  return { space: 'space', points, cells };
}

/** The series summed at the points of the revolved mesh. */
function summed({ terms, ...named }: HarmonicField, count: number, divisions: number): Field {
  const values = new Float64Array(count * divisions);
  for (const term of terms) {
    const [cos, sin] = waves(term.n, divisions);
    for (let i = 0; i < count; i++) {
      const [a, b] = [term.cos?.[i] ?? 0, term.sin?.[i] ?? 0];
      for (let j = 0; j < divisions; j++) values[i * divisions + j] += a * cos[j] + b * sin[j];
    }
  }
  return { ...named, at: 'points', values };
}

/** A frame's fields on the revolved mesh, with `ux` and `uy` added from `ur` and `ut`. */
export function revolveFrame(frame: Frame<HarmonicField>, meridian: Meridian, divisions: number): Frame<Field> {
  const count = meridian.r.length;
  const sums = frame.fields.map((field) => summed(field, count, divisions));
  const all = [...sums, ...vonMises(sums)];
  const [ur, ut] = ['ur', 'ut'].map((wanted) => all.find(({ name }) => name === wanted)?.values);
  if (!ur && !ut) return { ...frame, fields: all };
  const [cos, sin] = waves(1, divisions);
  const turned = (name: string, radial: Float64Array, hoop: Float64Array): Field => {
    const values = new Float64Array(count * divisions).map(
      (_, i) => (ur?.[i] ?? 0) * radial[i % divisions] + (ut?.[i] ?? 0) * hoop[i % divisions],
    );
    return { name, quantity: 'displacement', at: 'points', values };
  };
  const minusSin = sin.map((value) => -value);
  return { ...frame, fields: [...all, turned('ux', cos, minusSin), turned('uy', sin, cos)] };
}

function vonMises(fields: readonly Field[]): Field[] {
  const faces = ['minus', 'plus'].map((face) =>
    ['sigma_s', 'sigma_t', 'tau_st'].flatMap((stress) => fields.filter(({ name }) => name === `${stress}_${face}`)),
  );
  if (faces.some(({ length }) => length < 3)) return [];
  const values = new Float64Array(faces[0][0].values.length);
  for (const face of faces) {
    const [s, t, shear] = face.map((field) => field.values);
    for (let i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], Math.sqrt(s[i] * s[i] - s[i] * t[i] + t[i] * t[i] + 3 * shear[i] * shear[i]));
    }
  }
  return [{ ...faces[0][0], name: 'von_mises', values }];
}

function waves(n: number, divisions: number): Float64Array[] {
  const angles = new Float64Array(divisions).map((_, j) => (2 * Math.PI * ((n * j) % divisions)) / divisions);
  return [angles.map(Math.cos), angles.map(Math.sin)];
}
