import type { Vector } from '../../results/geometry.js';
import type { Labels } from '../units/labels.js';
import type { Room } from './marks.js';
import type { Stage } from './stage.js';
import type { Pixel } from './svg.js';

/** Marks on a model's drawing, and the lines of the key that explain them. */
export interface Layer {
  readonly marks: readonly string[];
  readonly key: readonly { readonly symbol: string; readonly words: string }[];
}

/** What the layers of one drawing share. */
export interface Board {
  readonly stage: Stage;
  /** Where there are marks, which names keep clear of. */
  readonly taken: Room;
  readonly labels?: Labels;
}

/** The direction of a vector on the drawing, or nothing if it points nearly at the eye. */
export function seen(stage: Stage, vector: Vector): Pixel | undefined {
  const { x, y } = stage.turn(vector);
  const length = Math.hypot(x, y);
  return length > 0.05 * Math.hypot(...vector) ? { x: x / length, y: y / length } : undefined;
}
