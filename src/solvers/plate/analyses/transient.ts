/** Motion from rest under M ü + θ^α D^α K u = F, or M ü + K u = F. Both uncouple in the elastic modes. */
import { pulse } from '../../../diagnostics/activity.js';
import { fieldChanges } from '../../../fem/refinement/field-changes.js';
import { refine } from '../../../numerics/refinement/driver.js';
import { assemble, factorOf } from '../assembly/assemble.js';
import { loadVector } from '../assembly/loads.js';
import { legendreSpaceOf, type Space } from '../element/space.js';
import { elasticityOf, inertiaOf } from '../element/strains.js';
import { FIELDS, FIRST_FORCE, type Load, type Plate } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';
import { deflectionOf } from '../results/fields.js';
import { elasticAmplitudes, type Viscosity, viscousAmplitudes } from './oscillators.js';
import { blankUnsettled, errorsOf, isDoubtful, type Judged, type Rows, refineSplines, scalesOf } from './refine.js';
import { ritzModes } from './ritz-modes.js';
import { SampledHistory } from './sampled-history.js';

export interface Duration {
  readonly end: number;
  readonly intervals: number;
  readonly viscosity?: Viscosity;
}

export interface Motion extends Judged {
  /** By place, then by time. */
  readonly rows: readonly Rows[];
  /** The same at the places and one more, at times close enough to show the peaks between those reported. */
  closely(): readonly Rows[];
  /** The same from one Legendre series of some degree each way, with the same steps and no estimate. */
  inLegendre(degree: number): readonly Rows[];
}

/** Loads that rise and fall together. */
interface Group {
  readonly history: SampledHistory;
  readonly loads: readonly Load[];
}

/** The modes that one history drives, each with its fields by place. */
type Driven = ReturnType<typeof drivenOf>[number];

/** One space's motion with some steps to each reported interval, and with half as many. */
interface Halved {
  readonly parts: number;
  readonly fine: Rows[];
  readonly coarse: Rows[];
  readonly scales: number[];
}

const LEAST_STEPS = 400;
const CLOSE_TIMES = 1000;
const LEGENDRE_MODES = 40;
/** A viscous material remembers every step, so its cost grows as their square. */
const MOST_STEPS = { viscous: 6400, elastic: 2 ** 17 };
/** A place on no line of symmetry, which lends its scale to fields that vanish at the places asked for. */
const WITNESS: Pair = [0.3, 0.4];

export function move(plate: Plate, places: readonly Pair[], duration: Duration, tolerance: number): Motion {
  const { end, intervals, viscosity } = duration;
  const most = viscosity ? MOST_STEPS.viscous : MOST_STEPS.elastic;
  const watched = [...places, WITNESS];
  const shown = (rows: readonly Rows[]): Rows => places.flatMap((_, k) => rows[k]);
  let parts = 2 * Math.ceil(LEAST_STEPS / intervals / 2);
  const groups = [...new Set(plate.loads.map(({ history }) => history))].map((history): Group => {
    const loads = plate.loads.filter((load) => load.history === history);
    return { history: new SampledHistory(history, end, most, loads[0].moments), loads };
  });
  const misfit = (): number => Math.max(...groups.map(({ history }) => history.misfit(parts * intervals)));
  while (2 * parts * intervals <= most && misfit() > tolerance / 2) parts *= 2;
  const inLegendre = (degree: number): Rows[] =>
    march(drivenOf(legendreSpaceOf(plate, degree), groups, places, LEGENDRE_MODES), places.length, duration, parts);
  const stepErrors = ({ coarse, fine, scales }: Halved): number[] => fieldChanges(shown(coarse), shown(fine), scales);
  const scalesIn = (rows: Rows[]) => scalesOf(plate, rows.filter((_, k) => !isDoubtful(plate, watched[k])).flat());
  const halveSteps = (driven: readonly Driven[]): Halved =>
    refine<Rows[], Halved>(
      {
        count: 2 + Math.max(0, Math.floor(Math.log2(most / (parts * intervals)))),
        solve: (level) => march(driven, watched.length, duration, parts * 2 ** (level - 1)),
        estimate: ([coarse, fine], before) =>
          before
            ? { coarse, fine, parts: 2 * before.parts, scales: before.scales }
            : { coarse, fine, parts, scales: scalesIn(fine) },
      },
      { isAccurate: (halved) => Math.max(...stepErrors(halved)) <= tolerance / 2 },
    );
  let isOutOfSteps = false;
  const solve = (space: Space, level: number): Driven[] | undefined =>
    isOutOfSteps ? undefined : drivenOf(space, groups, watched, Math.round(6 * 1.5 ** level));
  const judge = (levels: readonly Driven[][]): Motion => {
    const driven = levels[2];
    const halved = halveSteps(driven);
    const { coarse, fine, scales } = halved;
    parts = halved.parts;
    // The levels are compared at one step, so that its error does not count twice.
    const compared = [...levels.slice(0, -1).map((each) => march(each, watched.length, duration, parts / 2)), coarse];
    blankUnsettled(plate, places, (k) => [...compared, fine].map((level) => level[k]), scales, tolerance / 2);
    const inSpace = errorsOf(compared.map(shown), scales);
    const missed = misfit();
    const inTime = stepErrors(halved).map((error) => Math.max(error, missed));
    isOutOfSteps = Math.max(...inTime) > Math.max(tolerance, Math.max(...inSpace));
    const closely = (): Rows[] => marchClosely(driven, watched.length, duration, parts);
    const errors = inSpace.map((error, k) => error + inTime[k]);
    return { rows: fine.slice(0, -1), closely, scales, errors, inLegendre };
  };
  return refineSplines(plate, tolerance, solve, judge);
}

/** Reports some of the steps too: no more than a few thousand. */
function marchClosely(driven: readonly Driven[], places: number, duration: Duration, parts: number): Rows[] {
  const steps = Math.min(duration.intervals * parts, CLOSE_TIMES);
  return march(driven, places, { ...duration, intervals: steps }, Math.ceil((duration.intervals * parts) / steps));
}

function drivenOf(space: Space, groups: readonly Group[], places: readonly Pair[], count: number) {
  const { plate } = space;
  const matrices = assemble(space, [elasticityOf(plate), inertiaOf(plate)]);
  const factor = factorOf(matrices[0]);
  return groups.map(({ history, loads }) => {
    const modes = ritzModes(matrices, factor, loadVector(space, loads), count);
    const shapes = modes.map(({ shape }) => places.map(deflectionOf(space, shape)));
    return { history, inertias: modes.map(({ inertia }) => inertia), shapes };
  });
}

/** By place and time, with some steps to each reported interval. */
function march(driven: readonly Driven[], places: number, duration: Duration, parts: number): Rows[] {
  const { end, intervals, viscosity } = duration;
  const dt = end / (intervals * parts);
  const rows = Array.from({ length: places }, () =>
    Array.from({ length: intervals + 1 }, () => new Float64Array(FIELDS.length)),
  );
  for (const { history, inertias, shapes } of driven) {
    const f = history.stepped(intervals * parts);
    const { q, r } = viscosity ? viscousAmplitudes(inertias, f, dt, viscosity) : elasticAmplitudes(inertias, f, dt);
    for (const [m, shape] of shapes.entries()) {
      pulse('summing the modes');
      for (const [place, fields] of shape.entries()) {
        for (let n = 0; n <= intervals; n++) {
          const row = rows[place][n];
          for (let k = 0; k < row.length; k++) row[k] += fields[k] * (k < FIRST_FORCE ? q : r)[m][n * parts];
        }
      }
    }
  }
  return rows;
}
