/** The errors of a liquid's readings. */

import { LIQUID_PARTS, type LiquidReadings, TANK_FORCES } from './liquid-gauge.js';

/** The largest changes of the tank's forces, of the pressure and of the waves, each against its own peak. */
export function liquidChanges(
  readings: LiquidReadings,
  rough: Float64Array,
  better: Float64Array,
): Record<'forces' | 'pressures' | 'waves', number> {
  const change = (isChosen: (i: number) => boolean): number => {
    let [difference, peak] = [0, 0];
    for (let i = 0; i < better.length; i++) {
      if (!isChosen(i)) continue;
      difference = Math.max(difference, Math.abs(better[i] - rough[i]));
      peak = Math.max(peak, Math.abs(better[i]));
    }
    return peak && difference / peak;
  };
  const forces = TANK_FORCES * LIQUID_PARTS.length;
  const firstWave = readings.waves.at(0)?.start ?? readings.size;
  const firstPressure = readings.pressures.at(0)?.start ?? firstWave;
  const isShear = (i: number): boolean => i % (forces / 2) < LIQUID_PARTS.length;
  // Vertical shaking raises next to no wave, and what there is counts only against the head of its pressure.
  const head = readings.pressures.reduce(
    (most, { start, liquid }) => Math.max(most, Math.abs(better[start + 2]) / (liquid.density * liquid.gravity)),
    0,
  );
  const wave = better.subarray(firstWave).reduce((most, height) => Math.max(most, Math.abs(height)), 0);
  return {
    forces: Math.max(
      change((i) => i < forces && isShear(i)),
      change((i) => i < forces && !isShear(i)),
    ),
    pressures: change((i) => i >= firstPressure && i < firstWave),
    waves: wave && (change((i) => i >= firstWave) * wave) / Math.max(wave, head),
  };
}

/**
 * The error of the wave height that comes of keeping few sloshing modes, judged by the mode that stands for the rest.
 * Against 2,500 modes of a cylinder, a sum in time errs by up to half of that mode's peak. A sum of squares
 * leaves it out, and the waves that it stands for, peaking apart, have less than half of its square.
 */
export function shortWaveError({ waves, shortWaves }: LiquidReadings, peaks: Float64Array, isInTime: boolean): number {
  const shares = shortWaves.map(({ liquid, start, angles }) => {
    const own = waves.filter((spot) => spot.liquid === liquid);
    const whole = Math.max(...own.flatMap((spot) => [...peaks.subarray(spot.start, spot.start + spot.angles.length)]));
    return whole && Math.max(...peaks.subarray(start, start + angles.length)) / whole;
  });
  const share = Math.max(0, ...shares);
  return isInTime ? share / 2 : share ** 2 / 4;
}
