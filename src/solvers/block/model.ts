import type { Material } from '../../materials/material.js';

/** NAVIER holds the two displacements in the face, and SYMMETRY the one across it. */
export type Support = 'FREE' | 'CLAMPED' | 'NAVIER' | 'SYMMETRY';

export interface Block {
  readonly sides: readonly number[];
  /** By axis: the face at 0, then the far one. */
  readonly faces: readonly (readonly Support[])[];
  readonly material: Material;
  /** A nearly incompressible block is then integrated in full, and needs a finer basis. */
  readonly takesNoShortCuts?: boolean;
}

/** A half, quarter or eighth of a block, or all of it, that carries the modes of one symmetry. */
export interface Part extends Block {
  /** By axis: S or A for modes symmetric or antisymmetric about the mid-plane, and N where the faces differ. */
  readonly symmetry: string;
}

export const AXES = [0, 1, 2];

export function holds(support: Support, axis: number, component: number): boolean {
  return support === 'CLAMPED' || support === (axis === component ? 'SYMMETRY' : 'NAVIER');
}

export function partsOf(block: Block): Part[] {
  let parts: Part[] = [{ ...block, symmetry: '' }];
  for (const axis of AXES) {
    const [near, far] = block.faces[axis];
    const half = (part: Part, cut: Support, letter: string): Part => ({
      ...part,
      sides: part.sides.with(axis, part.sides[axis] / 2),
      faces: part.faces.with(axis, [near, cut]),
      symmetry: part.symmetry + letter,
    });
    parts = parts.flatMap((part) =>
      near === far
        ? [half(part, 'SYMMETRY', 'S'), half(part, 'NAVIER', 'A')]
        : [{ ...part, symmetry: `${part.symmetry}N` }],
    );
  }
  return parts;
}

/** How many motions without strain the faces allow. */
export function rigidMotions({ faces }: Pick<Block, 'faces'>): number {
  const holding = (axis: number, component: number): number =>
    faces[axis].filter((support) => holds(support, axis, component)).length;
  const slides = AXES.filter((component) => AXES.every((axis) => holding(axis, component) === 0));
  const turns = AXES.filter((k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    return holding(i, i) + holding(j, j) + holding(k, i) === 0 && holding(i, j) < 2 && holding(j, i) < 2;
  });
  return slides.length + turns.length;
}
