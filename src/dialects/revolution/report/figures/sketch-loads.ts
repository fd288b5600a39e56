/** The loads of a shell of revolution as arrows on its meridian, as they are at θ = 0. */
import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { inBrief } from '../../../../diagnostics/numbers.js';
import { patternAt } from '../../../../fem/fourier/pattern.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { LoadMark, Sketch } from '../../../../results/geometry.js';
import type { Load, LoadCase, Segment, Shell } from '../../../../solvers/revolution/index.js';
import { POINTLOAD } from '../../layouts/loads.js';
import type { Problem } from '../../read/problem.js';
import { normalPressure, profileValue } from '../loading.js';
import { at, geometryOf, listed, middles, resolved } from './sketch-places.js';

const DRAWN: readonly string[] = ['pressure', 'fluid', 'traction', 'ring'];
const INSET = 1e-7;
const PATTERN_INTERVALS = 360;

export function sketchedLoads({ shell, loadCase, cardOf }: Problem, deck: KeyedDeck) {
  // The model holds point loads only as series.
  const lines = new Set(loadCase.loads.map((load) => cardOf.get(load)?.line));
  const pointLoads = deck
    .sound(POINTLOAD)
    .filter(({ line }) => lines.has(line))
    .flatMap(({ values: { point, fr, fz, ft } }) =>
      shell.points
        .filter(({ id }) => id === point)
        .map((place): LoadMark => ({ kind: 'force', at: at(place), vector: [fr, fz, ft] })),
    );
  const loads = [
    ...pointLoads,
    ...shell.segments.flatMap((segment) => surfaceMarks(loadCase, segment)),
    ...loadCase.loads.flatMap((load) => ringMarks(shell, load)),
  ];
  return { loads, notes: notesOn(loadCase) };
}

/** The patterns that the deck names, each round the whole ring. */
export function sketchedPatterns({ loads }: LoadCase): Sketch['patterns'] {
  const named = new Map(
    loads.flatMap(({ kind, pattern }) => (kind !== 'point' && pattern.id ? [[pattern.id, pattern]] : [])),
  );
  const angles = spaced(0, 2 * Math.PI, PATTERN_INTERVALS);
  return [...named].map(([name, pattern]) => ({ name, values: angles.map((angle) => patternAt(pattern, angle)) }));
}

function surfaceMarks({ loads }: LoadCase, segment: Segment): LoadMark[] {
  const own = loads.filter((load) => 'segment' in load && load.segment === segment);
  const factors = own.map(({ pattern }) => patternAt(pattern, 0));
  // The key gives the largest load, which often lies at an end. A formula may have no value at the very end.
  const [start, end] = [INSET, 1 - INSET]
    .map((share) => share * segment.curve.length)
    .map((s) => ({ ...segment.curve.at(s), s }));
  return [start, ...middles(segment), end].map((place) => {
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
    {
      kind: 'force',
      at: place,
      vector: resolved(load.force, geometryOf(shell, load.point), factor),
      isPerLength: true,
    },
    { kind: 'moment', at: place, vector: [0, 0, factor * load.moment], isPerLength: true },
  ];
}

function notesOn({ loads }: LoadCase): string[] {
  const drawn = loads.filter(({ kind }) => DRAWN.includes(kind));
  const heated = loads.flatMap((load) => (load.kind === 'temperature' ? load.segment.id : []));
  const others = loads.flatMap((load) => {
    if (load.kind === 'settlement') return `settlement of ${load.point.id}`;
    if (load.kind === 'body') return load.force.z ? `gravity ${inBrief(load.force.z)} along z` : 'sideways gravity';
    return [...DRAWN, 'point', 'temperature'].includes(load.kind) ? [] : load.kind;
  });
  const temperatures = heated.length > 0 ? [`the temperature of ${[...new Set(heated)].join(', ')}`] : [];
  const spots = loads.flatMap((load) => (load.kind === 'point' ? load.point.id : []));
  const patterns = drawn.map(({ pattern }) => pattern.id).filter(Boolean);
  return [
    ...listed('Loads are drawn as they are at θ = 0. Patterns round the ring:', patterns),
    ...listed('Point loads, drawn as totals whatever their angle, at', spots),
    ...listed('Loads that are not drawn:', [...others, ...temperatures]),
  ];
}
