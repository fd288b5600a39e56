import type { KeyedDeck } from '../../../../cards/keyed/keyed-deck.js';
import { groupBy } from '../../../../collections/collections.js';
import { inBrief, rounded } from '../../../../diagnostics/numbers.js';
import { spaced } from '../../../../numerics/spacing.js';
import type { Sketch, SupportMark, Vector } from '../../../../results/geometry.js';
import {
  allSegments,
  type Components,
  liquidsOf,
  type Segment,
  type Shell,
  sidesOf,
} from '../../../../solvers/revolution/index.js';
import { DEGREE } from '../../../shared/cards/materials/read-sections.js';
import { problemUnder } from '../../read/cases.js';
import type { Problem } from '../../read/problem.js';
import { sketchedImperfections } from './sketch-imperfections.js';
import { sketchedLoads, sketchedPatterns } from './sketch-loads.js';
import { at, geometryOf, listed, middles, PIECES, resolved } from './sketch-places.js';

/** The meridian with its walls, rings and supports, and the loads of the deck or of each of its cases. */
export function sketchOf(problem: Problem, deck: KeyedDeck): Sketch {
  const { shell, cases } = problem;
  const segments = allSegments(shell);
  const ends = segments.flatMap(({ curve }) => spaced(0, curve.length, PIECES).map((s) => curve.at(s)));
  const cells = ends.flatMap((_, i) => (i % (PIECES + 1) === PIECES ? [] : [i, i + 1, -1, -1]));
  const { loads, notes } = cases ? { loads: [], notes: [] } : sketchedLoads(problem, deck);
  const imperfect = sketchedImperfections(problem.imperfections);
  return {
    mesh: { space: 'axisymmetric', points: Float64Array.from(ends.flatMap(at)), cells: Int32Array.from(cells) },
    thicknesses: segments.flatMap((segment) =>
      middles(segment).map(({ s }) => thicknessAt(segment, s / segment.curve.length)),
    ),
    rings: shell.rings.map(({ point, offset }) => ({ at: at(point), vector: at(offset) })),
    departures: imperfect.departures,
    supports: supportMarks(shell),
    loads,
    cases: cases?.cases.map((one) => ({ name: one.id, ...sketchedLoads(problemUnder(problem, one), deck) })),
    patterns: sketchedPatterns(problem.loadCase),
    normals: shell.segments.flatMap((segment) =>
      middles(segment)
        .slice(4, -4)
        .map((place) => ({ at: at(place), vector: resolved({ n: 1 }, place) })),
    ),
    labels: [
      ...shell.points.map((point) => ({ at: at(point), text: point.id })),
      ...liquidsOf(shell).flatMap((liquid) =>
        sidesOf(liquid, 'surface').map(({ curve }) => ({
          at: at(curve.at(curve.length / 2)),
          text: `▽ level ${inBrief(liquid.level)}`,
        })),
      ),
      ...segments.map((segment) => ({ at: at(segment.curve.at(segment.curve.length / 2)), text: labelOf(segment) })),
    ],
    notes: [
      ...notes,
      ...imperfect.notes,
      ...liquidsOf(shell).map((liquid) => {
        const floor = sidesOf(liquid, 'floor').length > 0 ? `, on a rigid floor at z = ${inBrief(liquid.bottom)}` : '';
        return `Liquid of density ${inBrief(liquid.density)} up to z = ${inBrief(liquid.level)}${floor}`;
      }),
      ...listed(
        'Ring stiffeners at',
        shell.rings.map(({ point }) => point.id),
      ),
      ...listed(
        'Members of a FRAME, which are not drawn, in',
        shell.segments.filter(({ section }) => section.members.length > 0).map(({ id }) => id),
      ),
      ...listed(
        'Masses at',
        shell.masses.map(({ point }) => point.id),
      ),
      ...listed(
        'Supports, of which the first is centred on θ = 0:',
        shell.arcSupports.map(({ point, count, span }) => `${count} of ${inBrief(span / DEGREE)}° at ${point.id}`),
      ),
      ...listed(
        'Columns:',
        shell.columns.map(({ segment }) => segment.id),
      ),
    ],
  };
}

/** Of the layers alone: columns and open frames have none. */
function thicknessAt({ section }: Segment, fraction: number): number {
  return section.layers.reduce((sum, { thickness: [start, end] }) => sum + start + fraction * (end - start), 0);
}

function labelOf(segment: Segment): string {
  const ends = new Set([0, 1].map((fraction) => rounded(thicknessAt(segment, fraction), 5)));
  return segment.section.layers.length > 0 ? `${segment.id}, t = ${[...ends].join(' to ')}` : segment.id;
}

const WAYS: Readonly<Record<string, Components>> = {
  UR: { r: 1 },
  UZ: { z: 1 },
  UT: { t: 1 },
  US: { s: 1 },
  UN: { n: 1 },
};

function supportMarks(shell: Shell): SupportMark[] {
  const discrete = shell.arcSupports.flatMap(({ point, directions }) =>
    directions.map((direction) => ({ point, direction })),
  );
  const holds = groupBy([...shell.supports, ...discrete, ...shell.loadDemand.settled], ({ point }) => point);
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
