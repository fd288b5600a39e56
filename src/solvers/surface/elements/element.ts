import type { ElementType } from '../mesh/mesh.js';
import type { Products } from './products.js';
import type { Shape } from './shape.js';

/**
 * An element says how the strains at its Gauss points follow from a few measures of its motion. It knows nothing of
 * loads or assembly. Each node moves by two vectors: its displacement, and the change of its unit normal.
 *
 * The strains are εs, εt, γ, κs, κt, 2κst, γs, γt in the wall's axes; the strain at height ζ along n is ε + ζκ.
 */
export interface Element extends ElementType {
  /**
   * Measures that rigid motions of any size leave unchanged. Without them the element is for small motions only, and
   * its measures are the nodes' vectors themselves.
   */
  readonly products?: Products;
  /** True if its stresses are unknowns of their own in Newton's method. */
  readonly hybrid?: boolean;
  /** True if its director has two unknowns of its own inside it. */
  readonly hasBubble?: boolean;
  /** Fills `shape.map` and any `shape.bubbles`, which start as zero. */
  form(shape: Shape): void;
}
