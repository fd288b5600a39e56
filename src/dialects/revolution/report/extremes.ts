/** The peaks of statics, in the wall, its members and its rings. */

import { type Diagnostic, warning } from '../../../diagnostics/diagnostic.js';
import { roughly } from '../../../diagnostics/numbers.js';
import { type ColumnSpec, columnsFromRows, QUANTITY_COLUMN } from '../../../results/from-rows.js';
import type { LazyTable } from '../../../results/table.js';
import {
  columnStresses,
  type Extreme,
  equivalentMeasures,
  type Fibre,
  fibresAt,
  type Gauges,
  greatestIn,
  type Measure,
  Peaks,
  placeOf,
  REPORTED,
  type Ring,
  type RingStress,
  ringPeak,
  type Shell,
  type Statics,
  sizeOf,
} from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import type { Results } from '../../shared/results/results.js';
import type { Problem } from '../read/problem.js';
import { placeCells, placeColumns, ROUND_OFF } from './tables/columns.js';
import { equivalentTable } from './tables/equivalent-table.js';
import { stressNoise } from './tables/station-tables.js';

/** The greatest von Mises' stress in some of the fibres. */
interface StressMeasure extends Measure {
  takes(fibre: Fibre): boolean;
}

function stressIn(quantity: string, takes: StressMeasure['takes']): StressMeasure {
  return { quantity, takes, at: (place) => greatestIn(fibresAt(place).filter(takes)) };
}

const WALL = stressIn('wall_stress', ({ members }) => !members);
const FRAMES = stressIn('frame_stress', ({ members, source }) => !!members && source !== 'guessed');
const CERTAIN = stressIn('certain', ({ source }) => source === 'given');
const LIKELY = stressIn('likely', ({ source }) => source !== 'given');

/** A fibre that is not given is worth a warning if it is likely to raise the greatest stress by this factor. */
const NOTABLE = 1.02;

type RingPeak = RingStress & { readonly ring: Ring; readonly theta: number };

/** Scanning takes time, so it waits until a table or a warning needs it. */
type Scan = () => readonly Extreme[];

export function extremesResults<Part>(problem: Problem, statics: Statics<Part>, gauges: Gauges<Part>): Results {
  const { shell } = problem;
  const { steps, scales } = statics;
  if (steps.length === 0) return {};
  const { fields, parts } = steps[steps.length - 1];
  const noise = [...scales.map((scale) => ROUND_OFF * scale), stressNoise(shell, scales)];
  const measures = hasFrames(shell) ? [WALL, FRAMES, CERTAIN, LIKELY] : [WALL];
  let scanned: Peaks | undefined;
  const peaks = (): Peaks => {
    scanned ??= new Peaks(fields, noise, [...measures, ...equivalentMeasures(shell.segments)]);
    return scanned;
  };
  const scan: Scan = () => [
    ...REPORTED.flatMap((quantity) => [peaks().find(quantity, 'min'), peaks().find(quantity, 'max')]),
    ...measures.map(({ quantity }) => peaks().find(quantity, 'max')),
  ];
  const rings = shell.rings.map((ring): RingPeak => ({ ring, ...ringPeak(shell, ring, statics, gauges) }));
  const inColumns = (): Extreme[] => {
    const stresses =
      gauges.memberForces && shell.columns.length > 0 ? columnStresses(shell, gauges.memberForces(parts)) : [];
    return greatest(stresses, ({ value }) => value).map((peak) => ({
      quantity: 'column_stress',
      sense: 'max',
      ...peak,
    }));
  };
  const when = steps.length > 1 ? ', at the last step' : '';
  const heading = `The least and greatest values anywhere, between the stations too${when}`;
  return {
    tables: [
      extremesTable(shell, heading, noise, () => [...withStresses(shell, scan(), rings), ...inColumns()]),
      equivalentTable(shell, peaks, noise[REPORTED.length], when),
    ],
    diagnostics: fibreWarnings(problem, scan, rings),
  };
}

function hasFrames({ segments }: Shell): boolean {
  return segments.some(({ section }) => section.members.length > 0);
}

function peakOf(extremes: readonly Extreme[], { quantity }: StressMeasure): Extreme[] {
  return extremes.filter((extreme) => extreme.quantity === quantity);
}

/** Ties go to the first. */
function greatest<Peak>(peaks: readonly Peak[], sizeIn: (peak: Peak) => number): Peak[] {
  const most = Math.max(...peaks.map(sizeIn));
  return peaks.filter((peak) => sizeIn(peak) >= most * (1 - 1e-9)).slice(0, 1);
}

/** The greatest stress of all, and then that of each kind of part, if there is more than the wall. */
function withStresses({ segments }: Shell, scanned: readonly Extreme[], rings: readonly RingPeak[]): Extreme[] {
  const inRings = greatest(rings, ({ mises }) => mises).map(({ ring, mises, theta }): Extreme => {
    return { quantity: 'ring_stress', sense: 'max', value: mises, place: placeOf(segments, ring.point), theta };
  });
  const byPart = [...peakOf(scanned, WALL), ...peakOf(scanned, FRAMES), ...inRings];
  const [overall = byPart[0]] = greatest(byPart, ({ value }) => value);
  return [
    ...scanned.slice(0, 2 * REPORTED.length),
    { ...overall, quantity: 'von_mises' },
    ...(byPart.length > 1 ? byPart : []),
  ];
}

function extremesTable(shell: Shell, heading: string, noise: readonly number[], find: () => Extreme[]): LazyTable {
  const columns = () => {
    const extremes = find();
    const noises = Float64Array.from(extremes, (_, row) => noise[Math.min(row >> 1, REPORTED.length)]);
    const specs: ColumnSpec[] = [
      QUANTITY_COLUMN,
      { name: 'extreme', quantity: 'text', key: true },
      { name: 'value', quantity: 'mixed', noise: noises },
      ...placeColumns(sizeOf(shell), false),
      { name: 'theta', quantity: 'angle', period: 360, noise: 1e-6 },
    ];
    const rows = extremes.map(({ quantity, sense, value, place, theta }) => {
      return [quantity, sense, value, ...placeCells(place), theta / DEGREE];
    });
    return columnsFromRows(specs, rows);
  };
  return { name: 'extremes', heading, columns };
}

function fibreWarnings({ shell, cardOf }: Problem, scan: Scan, rings: readonly RingPeak[]): Diagnostic[] {
  const bent = rings.filter(({ likely, certain }) => likely > NOTABLE * certain);
  if (bent.length === 0 && !hasFrames(shell)) return [];
  const inWall = [...peakOf(scan(), WALL), ...peakOf(scan(), CERTAIN)].map(({ value }) => value);
  const notable = NOTABLE * Math.max(...inWall, ...rings.map(({ certain }) => certain));
  const inRings = greatest(bent, ({ likely }) => likely)
    .filter(({ likely }) => likely > notable)
    .map(({ ring, likely, mises }) => {
      const message = `this ring bends, and its extreme fibres are not given; ${taken(likely, mises < likely)}`;
      return warning('simplification', message, cardOf.get(ring), 'give inner, outer, below and above on its + card');
    });
  const inFrames = peakOf(scan(), LIKELY)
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
