/** The peaks of statics, in the wall, its members and its rings. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { roughly } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, columnsFromRows, QUANTITY_COLUMN } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  columnStresses,
  DISPLACEMENT,
  type Extreme,
  equivalentMeasures,
  type Fibre,
  fibresAt,
  type Gauges,
  isDiscretelyHeld,
  type Measure,
  memberForcesOf,
  Peaks,
  type Place,
  placeOf,
  REPORTED,
  type Ring,
  type RingStress,
  readingsIn,
  ringPeak,
  type Segment,
  type Shell,
  type Statics,
  singularityNear,
  sizeOf,
  slotsIn,
} from '../../../solvers/revolution/index.js';
import type { Results } from '../../shared/results/results.js';
import type { SummaryRow } from '../../shared/results/summary.js';
import type { Problem } from '../read/problem.js';
import { boundsOf } from './envelope.js';
import { peakCells, peakColumns, placeInWords, ROUND_OFF } from './tables/columns.js';
import { equivalentTable } from './tables/equivalent-table.js';
import { stressNoise } from './tables/station-tables.js';
import { cornersLeftOut, cornerWarnings } from './warnings/corner-warnings.js';

/** The greatest von Mises' stress in some of the fibres. */
interface StressMeasure extends Measure {
  takes(fibre: Fibre): boolean;
  slotsAt(place: Place): readonly number[];
}

function stressIn(quantity: string, takes: StressMeasure['takes']): StressMeasure {
  return { quantity, takes, at: readingsIn(takes), slotsAt: slotsIn(takes) };
}

const WALL = stressIn('wall_stress', ({ members }) => !members);
const FRAMES = stressIn('frame_stress', ({ members, source }) => !!members && source !== 'guessed');
const CERTAIN = stressIn('certain', ({ members, source }) => !!members && source === 'given');
const LIKELY = stressIn('likely', ({ source }) => source !== 'given');

/** A fibre that is not given is worth a warning if it is likely to raise the greatest stress by this factor. */
const NOTABLE = 1.02;

type RingPeak = RingStress & { readonly ring: Ring; readonly theta: number };

/** The greatest of a measure. Scanning takes time, so it waits until a table or a warning needs it. */
type Scan = (measure: Measure) => Extreme;

export function extremesResults<Part>(problem: Problem, statics: Statics<Part>, gauges: Gauges<Part>): Results {
  const { shell, swing } = problem;
  const { steps, scales } = statics;
  if (steps.length === 0) return {};
  const { fields, parts } = steps[steps.length - 1];
  const noise = [...scales.map((scale) => ROUND_OFF * scale), stressNoise(shell, scales)];
  const stresses = hasFrames(shell) ? [WALL, FRAMES] : [WALL];
  const yielded = steps[steps.length - 1].yielded?.();
  const measures = [
    ...stresses,
    ...(hasFrames(shell) ? [CERTAIN, LIKELY] : []),
    ...equivalentMeasures(shell.segments),
  ].map((measure) => yielded?.measured(measure, measure.slotsAt) ?? measure);
  let scanned: Peaks | undefined;
  const peaks = (): Peaks => {
    scanned ??= new Peaks(fields, noise, [...measures, DISPLACEMENT], swing);
    return scanned;
  };
  const scan: Scan = ({ quantity }) => peaks().find(quantity, 'max');
  const rings = shell.rings.map((ring): RingPeak => ({ ring, ...ringPeak(shell, ring, statics, gauges, swing) }));
  const inRings = rings.map(({ ring, mises, theta }): Extreme => {
    return { quantity: 'ring_stress', sense: 'max', value: mises, place: placeOf(shell.segments, ring.point), theta };
  });
  const inColumns = (): Extreme[] => {
    if (!gauges.memberForces || shell.columns.length === 0) return [];
    const swings = swing?.peaks((mode) => memberForcesOf(mode.parts));
    const forces = gauges.memberForces(parts).map((force, i) => Math.abs(force) + (swings?.[i] ?? 0));
    return columnStresses(shell, forces).map((peak) => ({ quantity: 'column_stress', sense: 'max', ...peak }));
  };
  const inParts = (): Extreme[] => withGreatest([...stresses.map(scan), ...greatest(inRings, ({ value }) => value)]);
  const all = (): Extreme[] => [
    ...REPORTED.flatMap((quantity) => [peaks().find(quantity, 'min'), peaks().find(quantity, 'max')]),
    ...inParts(),
    ...greatest(inColumns(), ({ value }) => value),
  ];
  const list = () => {
    const hasParts = stresses.length + rings.length > 1;
    return boundsOf(shell, { peaks: peaks(), noise, stressesIn, inRings, inColumns: inColumns(), hasParts });
  };
  const when = (steps.length > 1 ? ', at the last step' : '') + cornersLeftOut(shell);
  const byCorners = (): Diagnostic[] => {
    const [inWall] = withGreatest(stresses.map(scan));
    return inRings.some(({ value }) => value > inWall.value) ? [] : cornerWarnings(problem, inWall);
  };
  const heading = `The least and greatest values anywhere, between the stations too${when}`;
  return {
    tables: [
      extremesTable(shell, heading, noise, all),
      equivalentTable(shell, peaks, noise[REPORTED.length], when, yielded),
    ],
    peaks: () => [
      summaryRow(shell, 'greatest von Mises stress', inParts()[0], noise[REPORTED.length]),
      summaryRow(shell, 'greatest displacement', scan(DISPLACEMENT), noise[0]),
    ],
    bounds: { part: 'segment', place: peakColumns(sizeOf(shell)).slice(1), list },
    diagnostics: [...fibreWarnings(problem, scan, rings), ...(isDiscretelyHeld(shell) ? byCorners() : [])],
  };
}

function stressesIn({ section: { layers, members } }: Segment): string[] {
  return [...(layers.length > 0 ? [WALL.quantity] : []), ...(members.length > 0 ? [FRAMES.quantity] : [])];
}

/** A stress that has no finite limit, as under a point load, says so. */
function summaryRow(shell: Shell, quantity: string, peak: Extreme, noise: number): SummaryRow {
  const { value, place } = peak;
  const singularity = peak.quantity === 'von_mises' && singularityNear(shell, place);
  const at = placeInWords(peak);
  return { quantity, value, noise, at: singularity ? `${at}, singular: ${singularity}` : at };
}

function hasFrames({ segments }: Shell): boolean {
  return segments.some(({ section }) => section.members.length > 0);
}

/** Ties go to the first. */
function greatest<Peak>(peaks: readonly Peak[], sizeIn: (peak: Peak) => number): Peak[] {
  const most = Math.max(...peaks.map(sizeIn));
  return peaks.filter((peak) => sizeIn(peak) >= most * (1 - 1e-9)).slice(0, 1);
}

/** The greatest stress of all, and then that of each kind of part, if there is more than the wall. */
function withGreatest(byPart: readonly Extreme[]): Extreme[] {
  const [overall = byPart[0]] = greatest(byPart, ({ value }) => value);
  return [{ ...overall, quantity: 'von_mises' }, ...(byPart.length > 1 ? byPart : [])];
}

function extremesTable(shell: Shell, heading: string, noise: readonly number[], find: () => Extreme[]): LazyTable {
  const columns = () => {
    const extremes = find();
    const noises = Float64Array.from(extremes, (_, row) => noise[Math.min(row >> 1, REPORTED.length)]);
    const specs: ColumnSpec[] = [
      QUANTITY_COLUMN,
      { name: 'extreme', quantity: 'text', key: true },
      { name: 'value', quantity: 'mixed', noise: noises },
      ...peakColumns(sizeOf(shell)),
    ];
    const rows = extremes.map((extreme) => [extreme.quantity, extreme.sense, extreme.value, ...peakCells(extreme)]);
    return columnsFromRows(specs, rows);
  };
  return { name: 'extremes', heading, columns };
}

function fibreWarnings({ shell, cardOf }: Problem, scan: Scan, rings: readonly RingPeak[]): Diagnostic[] {
  const bent = rings.filter(({ likely, certain }) => likely > NOTABLE * certain);
  if (bent.length === 0 && !hasFrames(shell)) return [];
  const inWall = (hasFrames(shell) ? [WALL, CERTAIN] : [WALL]).map((measure) => scan(measure).value);
  const notable = NOTABLE * Math.max(...inWall, ...rings.map(({ certain }) => certain));
  const inRings = greatest(bent, ({ likely }) => likely)
    .filter(({ likely }) => likely > notable)
    .map(({ ring, likely, mises }) => {
      const message = `this ring bends, and its extreme fibres are not given; ${taken(likely, mises < likely)}`;
      return warning('simplification', message, cardOf.get(ring), 'give inner, outer, below and above on its + card');
    });
  const inFrames = (hasFrames(shell) ? [scan(LIKELY)] : [])
    .filter(({ value }) => value > notable)
    .map(({ value, place }) => {
      const { members = {}, source } = fibresAt(place).find(LIKELY.takes) ?? {};
      const message = `these members bend, and their extreme fibres are not given; ${taken(value, source === 'guessed')}`;
      return warning('simplification', message, cardOf.get(members), 'give minus, plus and side on the + card');
    });
  return [...inRings, ...inFrames];
}

function taken(stress: number, isLeftOut: boolean): string {
  return isLeftOut
    ? `extremes leaves out that bending, with which a solid bar would reach ${roughly(stress)}`
    : `the stress of ${roughly(stress)} in extremes is that of a symmetric section that reaches the wall`;
}
