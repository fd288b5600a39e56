import { type Diagnostic, type Location, warning } from '../../../../diagnostics/diagnostic.js';
import { percent } from '../../../../diagnostics/numbers.js';

/** Moderate-rotation theory is out by about a quarter of the rotation squared: 3% at this one. */
const MODERATE_ROTATION = 0.35;

export function largeRotation(rotation: number, at: Location): Diagnostic[] {
  if (rotation <= MODERATE_ROTATION) return [];
  const message = `rotations reach ${Math.round((rotation * 180) / Math.PI)} degrees, and the theory is meant for up to 20`;
  const hint = `expect an error of about ${percent(rotation ** 2 / 4)} where they are largest; AXISHL has no such limit`;
  return [warning('large-rotation', message, at, hint)];
}
