/** The equivalent stresses of each segment, as measures for the search of peaks. */

import { memoised } from '../../../collections/collections.js';
import {
  CATEGORIES,
  type Category,
  CRITERIA,
  type Criterion,
  WallStresses,
} from '../../../materials/equivalent-stress.js';
import { pliesAt } from '../../../materials/plies.js';
import type { Section } from '../../../materials/section.js';
import type { Place, Segment } from '../model/structure.js';
import { Q } from './quantities.js';
import { type Measure, type Reading, raiseToNorm } from './readings.js';
import { type Fibre, fibresAt, readingsIn, slotsIn } from './stresses.js';
import type { YieldedShell } from './yielded-shell.js';

export interface EquivalentMeasure extends Measure {
  readonly part: 'wall' | 'frame';
  readonly category: Category;
  readonly criterion: Criterion;
  /** For each of its readings, the slot of a yielded wall that holds the same stress. */
  slotsAt(place: Place): readonly number[];
}

const uniformWall = memoised(({ layers }: Section) => new WallStresses(pliesAt(layers, 0)));
const taperedWall = memoised(({ segment, s }: Place) => {
  return new WallStresses(pliesAt(segment.section.layers, s / segment.curve.length));
});

function wallStressesAt(place: Place): WallStresses {
  const { section } = place.segment;
  const tapers = section.layers.some(({ thickness }) => thickness[0] !== thickness[1]);
  return tapers ? taperedWall(place) : uniformWall(section);
}

function inWall(category: Category, criterion: Criterion): EquivalentMeasure {
  const readingsOf = memoised((wall: WallStresses) =>
    wall.unitStresses(category).map((terms): Reading => ({ first: Q.es, terms, norm: criterion })),
  );
  return {
    ...{ quantity: `wall ${category} ${criterion}`, part: 'wall', category, criterion },
    at: (place) => readingsOf(wallStressesAt(place)),
    slotsAt:
      category === 'membrane'
        ? (place) => place.segment.section.layers.map((_, layer) => fibresAt(place).length + layer)
        : slotsIn(({ members }) => !members),
  };
}

/** A member has one stress, along itself, on which the criteria agree. */
function inFrames(category: Category): EquivalentMeasure {
  const takes = ({ members, face, source }: Fibre): boolean =>
    members !== undefined && (category === 'membrane' ? face === 'centroid' : source !== 'guessed');
  const quantity = `frame ${category}`;
  return {
    quantity,
    part: 'frame',
    category,
    criterion: 'von_mises',
    at: readingsIn(takes),
    slotsAt: slotsIn(takes),
  };
}

const IN_WALL = CATEGORIES.flatMap((category) => CRITERIA.map((criterion) => inWall(category, criterion)));
const IN_FRAMES = CATEGORIES.map(inFrames);

/** Those that some of these segments have. */
export function equivalentMeasures(segments: readonly Segment[]): EquivalentMeasure[] {
  return [
    ...(segments.some(({ section }) => section.layers.length > 0) ? IN_WALL : []),
    ...(segments.some(({ section }) => section.members.length > 0) ? IN_FRAMES : []),
  ];
}

/** As `governingFace`, where the wall has yielded; none where it has not. */
export function governingYieldedFace(measure: EquivalentMeasure, yielded: YieldedShell, place: Place, theta: number) {
  const slots = measure.slotsAt(place);
  const heights = slots.map((slot, i) => {
    const height = new Float64Array(1);
    const terms = yielded.terms(place, [theta], slot);
    if (terms) raiseToNorm(measure.at(place)[i], terms, 1, height);
    return height[0];
  });
  const most = Math.max(...heights);
  const index = heights.findIndex((height) => height >= (1 - 1e-6) * most);
  if (most === 0) return undefined;
  return measure.category === 'membrane' ? { layer: String(index + 1), face: '' } : fibresAt(place)[slots[index]];
}

/** The layer and the face in which a measure of the wall has its value, given the quantities at a place. */
export function governingFace({ category, criterion }: EquivalentMeasure, place: Place, values: Float64Array) {
  return wallStressesAt(place).governing(category, criterion, values, Q.es, values[Q.rise], values[Q.difference]);
}
