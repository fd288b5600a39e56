import { gaugesNear } from '../model/discrete-supports.js';
import type { Place } from '../model/structure.js';
import { cornersOf, coveredAngles } from '../results/corners.js';
import { valuesAt } from '../results/probe.js';
import { QUANTITIES } from '../results/quantities.js';
import type { ResultField } from '../results/recovery.js';
import { fibresAt } from '../results/stresses.js';

const MOST_RIMS = 48;
/** Under a ring beam the peak is sought on the rims of patches of these sizes. */
const SIZES = [0.04, 0.08, 0.15, 0.25, 0.5, 1];

/**
 * Von Mises' stress within √(r t) of the supported rings: on the rims of the corners' patches and between them, or, under
 * a ring beam, its peak on each circle.
 */
export function edgeStresses(fields: readonly ResultField[]): number[] {
  const { shell } = fields[0].grid;
  return cornersOf(shell).flatMap((corners) => {
    const rims = corners.rims();
    const between = rims.map((theta, i) => (theta + (rims[i + 1] ?? rims[0] + 2 * Math.PI)) / 2);
    const inner = corners.isLeftOut ? rims : SIZES.flatMap((size) => corners.rims(size));
    const stride = 2 * Math.floor(rims.length / MOST_RIMS) + 1;
    const angles = [...inner, ...between].filter((_, i) => i % stride === 0);
    const places = [0, 0.5, 1].flatMap((multiple) => gaugesNear(shell, corners.arcs.point, multiple));
    return places.flatMap((place) => {
      const covered = coveredAngles(shell, place, angles);
      const stresses = misesAt(
        fields,
        place,
        angles.filter((_, k) => !covered?.[k]),
      );
      return corners.isLeftOut ? stresses : [Math.max(0, ...stresses)];
    });
  });
}

function misesAt(fields: readonly ResultField[], place: Place, angles: readonly number[]): number[] {
  const values = valuesAt(fields, [place], angles);
  const fibres = fibresAt(place).filter(({ source }) => source !== 'guessed');
  const stress = new Float64Array(4);
  return angles.map((_, k) =>
    fibres.reduce((most, fibre) => {
      fibre.stress(values, k * QUANTITIES.length, stress);
      return Math.max(most, stress[3]);
    }, 0),
  );
}
