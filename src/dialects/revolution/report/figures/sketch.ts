import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../../collections/collections.js';
import { patternAt } from '../../../../fem/fourier/pattern.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { LoadMark, Sketch, SupportMark, Vector } from '../../../../results/geometry.js';
import {
  allSegments,
  type Components,
  type CurvePoint,
  type Load,
  type LoadCase,
  type Point,
  placeOf,
  type Segment,
  type Shell,
} from '../../../../solvers/revolution/index.js';
import { normalPressure, profileValue } from '../../export/loading.js';
import { POINTLOAD } from '../../layouts/loads.js';

const PIECES = 64;

/** The meridian, with the loads as they are at θ = 0. */
export function sketchOf(shell: Shell, loadCase: LoadCase, deck: KeyedDeck): Sketch {
  // The model holds point loads only as series.
  const pointLoads = deck
    .sound(POINTLOAD)
    .flatMap(({ values: { point, fr, fz, ft } }) =>
      shell.points
        .filter(({ id }) => id === point)
        .map((place): LoadMark => ({ kind: 'force', at: at(place), vector: [fr, fz, ft] })),
    );
  const segments = allSegments(shell);
  const ends = segments.flatMap(({ curve }) => spaced(0, curve.length, PIECES).map((s) => curve.at(s)));
  const cells = ends.flatMap((_, i) => (i % (PIECES + 1) === PIECES ? [] : [i, i + 1, -1, -1]));
  return {
    mesh: { space: 'axisymmetric', points: Float64Array.from(ends.flatMap(at)), cells: Int32Array.from(cells) },
    supports: supportMarks(shell),
    loads: [
      ...pointLoads,
      ...shell.segments.flatMap((segment) => surfaceMarks(loadCase, segment)),
      ...loadCase.loads.flatMap((load) => ringMarks(shell, load)),
    ],
    normals: shell.segments.flatMap((segment) =>
      middles(segment)
        .slice(4, -4)
        .map((place) => ({ at: at(place), vector: resolved({ n: 1 }, place) })),
    ),
    labels: [
      ...shell.points.map((point) => ({ at: at(point), text: point.id })),
      ...segments.map(({ id, curve }) => ({ at: at(curve.at(curve.length / 2)), text: id })),
    ],
    notes: notesOn(shell, loadCase),
  };
}

function at({ r, z }: { r: number; z: number }): Vector {
  return [r, z, 0];
}

function middles({ curve }: Segment, count = PIECES): (CurvePoint & { s: number })[] {
  const places = Array.from({ length: count }, (_, i) => ((i + 0.5) * curve.length) / count);
  return places.map((s) => ({ ...curve.at(s), s }));
}

function geometryOf(shell: Shell, point: Point): CurvePoint {
  const { segment, s } = placeOf(allSegments(shell), point);
  return segment.curve.at(s);
}

function resolved({ r = 0, z = 0, t = 0, s = 0, n = 0 }: Components, { tr, tz }: CurvePoint, scale = 1): Vector {
  return [scale * (r + s * tr + n * tz), scale * (z + s * tz - n * tr), scale * t];
}

const WAYS: Readonly<Record<string, Components>> = {
  UR: { r: 1 },
  UZ: { z: 1 },
  UT: { t: 1 },
  US: { s: 1 },
  UN: { n: 1 },
};

function supportMarks(shell: Shell): SupportMark[] {
  const holds = groupBy([...shell.supports, ...shell.loadDemand.settled], ({ point }) => point);
  const fixed = [...holds].map(([point, own]): SupportMark => {
    const directions = new Set(own.map(({ direction }) => direction));
    const held = [...directions].flatMap((way) => (WAYS[way] ? [resolved(WAYS[way], geometryOf(shell, point))] : []));
    return { at: at(point), held, clamped: directions.has('ROT') };
  });
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return [
    ...fixed,
    ...shell.springs.map(({ point, stiffness }) => ({
      at: at(point),
      held: axes.filter((_, i) => stiffness[i]),
      elastic: true,
    })),
    ...(shell.footing ? [{ at: at(shell.footing.point), held: axes.slice(0, 2), elastic: true }] : []),
    ...shell.beds.flatMap(({ segment }) =>
      middles(segment, 12).map((place) => ({ at: at(place), held: [resolved({ n: 1 }, place)], elastic: true })),
    ),
  ];
}

function surfaceMarks({ loads }: LoadCase, segment: Segment): LoadMark[] {
  const own = loads.filter((load) => 'segment' in load && load.segment === segment);
  const factors = own.map(({ pattern }) => patternAt(pattern, 0));
  return middles(segment).map((place) => {
    const parts = own.map((load, i) => {
      const force = load.kind === 'traction' ? load.force : { n: normalPressure(load, place.s, place.z) };
      return resolved(force, place, factors[i] * (load.kind === 'traction' ? profileValue(load, place.s) : 1));
    });
    const [r, z, t] = [0, 1, 2].map((k) => parts.reduce((sum, part) => sum + part[k], 0));
    return { kind: 'pressure', at: at(place), vector: [r, z, t] };
  });
}

function ringMarks(shell: Shell, load: Load): LoadMark[] {
  if (load.kind !== 'ring') return [];
  const [place, factor] = [at(load.point), patternAt(load.pattern, 0)];
  return [
    { kind: 'force', at: place, vector: resolved(load.force, geometryOf(shell, load.point), factor) },
    { kind: 'moment', at: place, vector: [0, 0, factor * load.moment] },
  ];
}

function notesOn({ rings, masses, columns }: Shell, { loads }: LoadCase): string[] {
  const listed = (what: string, names: readonly string[]): string[] =>
    names.length > 0 ? [`${what} ${[...new Set(names)].join(', ')}.`] : [];
  const drawn = loads.filter(({ kind }) => ['pressure', 'fluid', 'traction', 'ring'].includes(kind));
  const others = loads.flatMap((load) => {
    if (load.kind === 'temperature') return `temperature of ${load.segment.id}`;
    if (load.kind === 'settlement') return `settlement of ${load.point.id}`;
    if (load.kind === 'body') return load.force.z ? `gravity ${load.force.z} along z` : 'sideways gravity';
    return drawn.includes(load) || load.kind === 'point' ? [] : load.kind;
  });
  const spots = loads.flatMap((load) => (load.kind === 'point' ? load.point.id : []));
  const patterns = drawn.map(({ pattern }) => pattern.id).filter(Boolean);
  const pointsOf = (parts: readonly { point: Point }[]): string[] => parts.map(({ point }) => point.id);
  const columnIds = columns.map(({ segment }) => segment.id);
  return [
    ...listed('Loads are drawn as they are at θ = 0. Patterns round the ring:', patterns),
    ...(drawn.some(({ kind }) => kind === 'ring') ? ['Ring loads are per unit length.'] : []),
    ...listed('Point loads, drawn as totals whatever their angle, at', spots),
    ...listed('Loads that are not drawn:', others),
    ...listed('Ring stiffeners at', pointsOf(rings)),
    ...listed('Masses at', pointsOf(masses)),
    ...listed('Columns:', columnIds),
  ];
}
