/** Tension is positive. A positive moment stretches the +n face (out of the wall) or the +θ face (in it). */

/** The axial force and the shears are means over the length. */
export const END_FORCES = ['axial', 'shear_out', 'shear_in', 'torque', 'out_start', 'out_end', 'in_start', 'in_end'];

/** The later ones differ from what the first imply by the member's own weight and inertia. */
export const SECTION_FORCES = [
  ...END_FORCES,
  ...['out_middle', 'in_middle', 'axial_start', 'axial_end'],
  ...['shear_out_start', 'shear_out_end', 'shear_in_start', 'shear_in_end'],
];

export const F = Object.fromEntries(SECTION_FORCES.map((name, index) => [name, index]));

export function isMoment(name: string): boolean {
  return !/^(axial|shear)/.test(name);
}

/** Whether a force changes its sign in the member that is the mirror image. */
export const IS_MIRRORED = SECTION_FORCES.map((name) => /^(torque|in_|shear_in)/.test(name));

/** Fills in the forces of a member without load on it, from the stresses that go with its six deformations. */
export function sectionForces(stresses: ArrayLike<number>, length: number, forces: Float64Array): Float64Array {
  forces[F.axial] = forces[F.axial_start] = forces[F.axial_end] = stresses[0];
  forces[F.torque] = stresses[1];
  forces[F.out_start] = stresses[2];
  forces[F.out_end] = -stresses[3];
  forces[F.out_middle] = (stresses[2] - stresses[3]) / 2;
  forces[F.shear_out] = forces[F.shear_out_start] = forces[F.shear_out_end] = -(stresses[2] + stresses[3]) / length;
  forces[F.in_start] = -stresses[4];
  forces[F.in_end] = stresses[5];
  forces[F.in_middle] = (stresses[5] - stresses[4]) / 2;
  forces[F.shear_in] = forces[F.shear_in_start] = forces[F.shear_in_end] = (stresses[4] + stresses[5]) / length;
  return forces;
}

/** The forces of bending in one plane, from its moments at the start, middle and end, and its shears at both ends. */
export function bendingForces(
  plane: number,
  moments: readonly number[],
  shears: readonly number[],
  length: number,
): number[] {
  const way = plane === 0 ? 'out' : 'in';
  const forces = SECTION_FORCES.map(() => 0);
  for (const [i, place] of ['start', 'middle', 'end'].entries()) forces[F[`${way}_${place}`]] = moments[i];
  for (const [i, place] of ['start', 'end'].entries()) forces[F[`shear_${way}_${place}`]] = shears[i];
  forces[F[`shear_${way}`]] = (moments[2] - moments[0]) / length;
  return forces;
}
