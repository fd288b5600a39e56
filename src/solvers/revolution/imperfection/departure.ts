import { coefficient, familiesOf, shapeAt } from '../../../fem/fourier/family.js';
import { harmonicsOf } from '../../../fem/fourier/pattern.js';
import type { Position } from '../geometry/curve.js';
import type { Place, Structure } from '../model/structure.js';

/** How far the initial shapes move a place in the meridian's plane, at each of some angles. */
export function departuresAt({ initialShapes = [] }: Structure, place: Place, angles: readonly number[]): Position[] {
  const terms = initialShapes.flatMap((shape) =>
    [...new Set(shape.patterns.flatMap(harmonicsOf))].flatMap(familiesOf).flatMap((family) => {
      const isHeld = shape.patterns.some((pattern) => coefficient(pattern, family, false) !== 0);
      const local = isHeld && shape.fieldsAt(family, place);
      if (!local) return [];
      const width = local.basis.length / 3;
      const [r, z] = [0, width].map((first) =>
        local.fields.subarray(first, first + width).reduce((sum, value, k) => sum + value * local.basis[3 * k], 0),
      );
      return [{ family, r, z }];
    }),
  );
  return angles.map((theta) => {
    const total = (name: 'r' | 'z'): number =>
      terms.reduce((sum, term) => sum + term[name] * shapeAt(term.family, false, theta), 0);
    return { r: total('r'), z: total('z') };
  });
}
