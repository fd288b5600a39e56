import { type Load, profileIn } from '../../../solvers/revolution/index.js';

/** A load's pressure at a place on its own segment, before its pattern multiplies it. */
export function normalPressure(load: Load, s: number, z: number): number {
  if (load.kind === 'fluid') return load.weight * Math.max(0, load.level - z);
  if (load.kind !== 'pressure' || s < load.from || s > load.to) return 0;
  return (load.start + ((load.end - load.start) * (s - load.from)) / (load.to - load.from)) * profileValue(load, s);
}

/** What a load's formula multiplies it by, at a place on its own segment. */
export function profileValue(load: Load, s: number): number {
  return profileIn(load)?.at(s) ?? 1;
}
