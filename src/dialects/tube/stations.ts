import { spaced } from '../../numerics/spacing.js';
import type { Station } from '../../solvers/tube/model.js';
import type { NamedLayer } from './read-layers.js';
import type { TubeModel } from './read-tube.js';

export function stationsOf(
  { length, layers }: TubeModel,
  intervals: number,
  across: number,
): (Station & { layer: NamedLayer })[] {
  return spaced(0, length, intervals).flatMap((z) =>
    layers.flatMap((layer) => spaced(layer.inner, layer.outer, across).map((r) => ({ layer, r, z }))),
  );
}
