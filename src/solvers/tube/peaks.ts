/** The largest results anywhere in the wall, but for the neighbourhood of places where they may be unbounded. */
import { isSingular } from './mesh.js';
import { FIELDS, FIRST_STRESS, radiiOf, type Tube } from './model.js';
import type { TubeSolution } from './solve.js';

const PARTS = 6;
/** The distance that is kept from a singular place, in thicknesses of the wall. */
const CLEARANCE = 0.5;

/** Of the radial displacement, and of the stresses. They are sought on the faces and the middle of each layer. */
export function peaksOf(tube: Tube, { at, outline }: TubeSolution) {
  const [inner, outer] = radiiOf(tube);
  const { nodes } = outline.z;
  const singular = nodes.filter((z) => [inner, ...outline.r.jumps].some((r) => isSingular(tube, outline, r, z)));
  const heights = nodes
    .slice(1)
    .flatMap((to, k) => Array.from({ length: PARTS }, (_, i) => nodes[k] + ((to - nodes[k]) * (i + 0.5)) / PARTS));
  const peaks = [0, FIRST_STRESS].map((field) => ({ field, value: 0, z: 0 }));
  for (const z of heights) {
    const isClear = singular.every((place) => Math.abs(place - z) >= CLEARANCE * (outer - inner));
    for (const layer of tube.layers) {
      for (const r of [layer.inner, (layer.inner + layer.outer) / 2, layer.outer]) {
        const values = at({ layer, r, z });
        if (Math.abs(values[0]) > Math.abs(peaks[0].value)) peaks[0] = { field: 0, value: values[0], z };
        for (let field = FIRST_STRESS; isClear && field < FIELDS.length; field++) {
          if (Math.abs(values[field]) > Math.abs(peaks[1].value)) peaks[1] = { field, value: values[field], z };
        }
      }
    }
  }
  return peaks;
}
