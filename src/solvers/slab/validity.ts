/** Measures of how far a slab leans on its supported sides, and on springs that pull. */
import { FIELDS, type Slab, type SlabLoad, type SlabSeries } from './slab-series.js';

const GRID = 12;
const HARMONICS = 32;
const DEFLECTION = 2;

const areaOf = ({ x, y }: SlabLoad): number => (x[1] - x[0]) * (y[1] - y[0]);

/** The side of a square as large as the largest pressure, or as the weight if there is no pressure. */
export function widestLoad({ loads }: Slab): number {
  const pressures = loads.filter(({ source }) => source !== 'WEIGHT');
  return (pressures.length > 0 ? pressures : loads).reduce((most, load) => Math.max(most, Math.sqrt(areaOf(load))), 0);
}

export interface Uplift {
  /** The force with which the springs hold the slab down. */
  readonly pull: number;
  /** The sum of the sizes of all loads. */
  readonly load: number;
}

export function upliftOf({ a, b, bed, loads, layers }: Slab, series: SlabSeries): Uplift {
  const middles = Array.from({ length: GRID }, (_, k) => (k + 0.5) / GRID);
  const truncation = { first: 1, last: HARMONICS, isTapered: true };
  const lifts = middles.flatMap((u) =>
    middles.map((v) => -(series.sum(u * a, v * b, truncation).at(DEFLECTION - FIELDS) ?? 0)),
  );
  const pull = (bed * a * b * lifts.reduce((sum, lift) => sum + Math.max(0, lift), 0)) / lifts.length;
  const weight = layers.reduce((sum, layer) => sum + layer.weight * (layer.to - layer.from), 0);
  const forceOf = (load: SlabLoad): number => Math.abs(load.source === 'WEIGHT' ? weight : load.value) * areaOf(load);
  return { pull, load: loads.reduce((sum, load) => sum + forceOf(load), 0) };
}
