import { amplitude, harmonicsOf } from '../../../fem/fourier/pattern.js';
import { crossings } from '../geometry/curve.js';
import { liquidsOf, wettedWalls } from './liquid.js';
import { type Load, type LoadCase, profileIn } from './load-case.js';
import { breaksOf, fineSpotsOf } from './profile.js';
import {
  type FineSpot,
  type LoadDemand,
  type Place,
  type Point,
  type Segment,
  type Shell,
  type Structure,
  type Support,
  segmentsAt,
} from './structure.js';

export function shellFor(structure: Structure, cases: readonly LoadCase[]): Shell {
  const loads = cases.flatMap((loadCase) => loadCase.loads);
  const uneven = loads.filter(({ pattern }) => harmonicsOf(pattern).some((n) => n > 0));
  const settlements = loads.filter((load) => load.kind === 'settlement');
  const profiles = [...new Set(loads.flatMap((load) => profileIn(load) ?? []))];
  const spots = (structure.initialShapes ?? []).flatMap(({ mesh }) => [...mesh].flatMap(spotsOf));
  const loadDemand: LoadDemand = {
    edges: [...loads.flatMap(edgesOf), ...profiles.flatMap(breaksOf), ...waterlinesOf(structure)],
    thermalEdges: loads.flatMap((load) => (load.kind === 'temperature' && load.profile ? breaksOf(load.profile) : [])),
    fineSpots: [...profiles.flatMap(fineSpotsOf), ...spots],
    loadedPoints: new Set(loads.flatMap((load) => ('point' in load ? [load.point] : []))),
    singularPoints: [...new Set(loads.flatMap((load) => (load.kind === 'point' ? [load.point] : [])))],
    unevenSegments: new Set(uneven.flatMap((load) => ('segment' in load && load.segment ? [load.segment] : []))),
    settled: settlements
      .filter((load) => !isOnSupports(structure, load))
      .map(({ point, direction }) => ({ point, direction })),
    bendsTips: loads.some(({ pattern }) => amplitude(pattern, 1) + amplitude(pattern, 2) !== 0),
  };
  return { ...structure, loadDemand };
}

/** Whether discrete supports hold this direction. Its settlement then moves them alone. */
export function isOnSupports({ arcSupports }: Structure, { point, direction }: Support): boolean {
  return arcSupports.some((supports) => supports.point === point && supports.directions.includes(direction));
}

/** The points that a support or a settlement holds. */
export function heldPoints({ supports, loadDemand }: Shell): Set<Point> {
  return new Set([...supports, ...loadDemand.settled].map(({ point }) => point));
}

/** Whether one segment alone ends at a point, and no support, mass or load acts there. */
export function isBareEnd(shell: Shell, point: Point): boolean {
  return (
    !shell.loadDemand.loadedPoints.has(point) &&
    ![...shell.supports, ...shell.masses].some((item) => item.point === point) &&
    segmentsAt(shell, point).length === 1
  );
}

function spotsOf([segment, ends]: readonly [Segment, readonly number[]]): FineSpot[] {
  return ends.slice(1).map((end, i) => ({ segment, s: (ends[i] + end) / 2, size: end - ends[i] }));
}

function edgesOf(load: Load): Place[] {
  if (load.kind !== 'pressure' && load.kind !== 'fluid') return [];
  const { segment } = load;
  const edges = load.kind === 'fluid' ? crossings(segment.curve, ({ z }) => z - load.level) : [load.from, load.to];
  const { length } = segment.curve;
  return edges.filter((s) => s > 1e-9 * length && s < (1 - 1e-9) * length).map((s) => ({ segment, s }));
}

/** A liquid's mass ends at its surface, in the cases that lack its pressure too. */
function waterlinesOf(structure: Structure): Place[] {
  return liquidsOf(structure)
    .flatMap(wettedWalls)
    .flatMap(({ segment, from, to }) =>
      [from, to].filter((s) => s > 0 && s < segment.curve.length).map((s) => ({ segment, s })),
    );
}
