import { mohrRadius, principalAngle } from '../../../materials/stress-measures.js';
import { R, RZ, Z } from '../model/material.js';
import type { TensorField } from './stresses.js';

const DEGREES = 180 / Math.PI;

/**
 * Mohr's circle in the plane of the model. `shearShare` is 1 for stress and ½ for engineering strain.
 * `angle` is in degrees from the first axis to the direction of `max`, above −90 and up to 90; 0 where the two are equal.
 */
export function principalValues({ components, noise }: TensorField, shearShare: number) {
  const [max, min, angle, angleNoise] = [0, 1, 2, 3].map(() => new Float64Array(noise.length));
  for (let row = 0; row < noise.length; row++) {
    const first = components[R][row];
    const second = components[Z][row];
    const shear = shearShare * components[RZ][row];
    const mean = (first + second) / 2;
    const radius = mohrRadius(first, second, shear);
    max[row] = mean + radius;
    min[row] = mean - radius;
    const hasDirection = radius > noise[row];
    // A shear that is only round-off must not choose between −90 and 90.
    angle[row] = hasDirection ? DEGREES * principalAngle(first, second, Math.abs(shear) > noise[row] ? shear : 0) : 0;
    angleNoise[row] = hasDirection ? (DEGREES * noise[row]) / radius : 90;
  }
  return { max, min, angle, angleNoise };
}
