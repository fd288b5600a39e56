import type { Pattern } from '../../../fem/fourier/pattern.js';
import type { Load } from '../../../solvers/revolution/model/load-case.js';

/** The series at one angle, with each harmonic multiplied by `weight`. */
export function patternAt({ cos, sin }: Pattern, theta: number, weight: (n: number) => number = () => 1): number {
  return cos.reduce((sum, a, n) => sum + weight(n) * (a * Math.cos(n * theta) + sin[n] * Math.sin(n * theta)), 0);
}

/** A load's pressure at a place on its own segment, before its pattern multiplies it. */
export function normalPressure(load: Load, s: number, z: number): number {
  if (load.kind === 'fluid') return load.weight * Math.max(0, load.level - z);
  if (load.kind !== 'pressure' || s < load.from || s > load.to) return 0;
  return load.start + ((load.end - load.start) * (s - load.from)) / (load.to - load.from);
}
