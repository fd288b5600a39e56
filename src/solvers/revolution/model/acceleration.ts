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
  return [...(axial === 0 ? [] : [vertical]), ...(sideways === 0 ? [] : horizontal)];
}
