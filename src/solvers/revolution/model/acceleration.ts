import { coefficient, type Family } from '../../../fem/fourier/family.js';
import { UNIFORM } from '../../../fem/fourier/pattern.js';
import type { History } from './history.js';
import type { Load } from './load-case.js';

type BodyLoad = Extract<Load, { kind: 'body' }>;

/** The body loads of an acceleration along the axis and one towards θ = 0. */
export function uniformAcceleration(axial: number, sideways: number, history: History): BodyLoad[] {
  const vertical: BodyLoad = { kind: 'body', force: { z: axial }, pattern: UNIFORM, history };
  const horizontal: BodyLoad[] = [
    { kind: 'body', force: { r: sideways }, pattern: { id: '', cos: [0, 1], sin: [0, 0] }, history },
    { kind: 'body', force: { t: sideways }, pattern: { id: '', cos: [0, 0], sin: [0, -1] }, history },
  ];
  const loads = [...(axial === 0 ? [] : [vertical]), ...(sideways === 0 ? [] : horizontal)];
  return loads.map((load) => ({ ...load, isUniform: true }));
}

/** Whether it is inertia in a frame that moves with the ground. */
export function isOfGround(load: Load): load is BodyLoad {
  return load.kind === 'body' && load.isUniform === true && !load.isWeight;
}

/** The ground's acceleration that a load stands for, along the axis of a family of harmonic 0 or 1. */
export function groundAccelerationOf(load: Load, family: Family): number {
  if (!isOfGround(load) || family.n > 1) return 0;
  return -((family.n === 0 ? load.force.z : load.force.r) ?? 0) * coefficient(load.pattern, family, false);
}
