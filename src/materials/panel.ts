/**
 * The skin between stiffeners, as a shallow panel on simple supports (Donnell 1933), with Batdorf's (1947) coefficient for
 * shear. Stiffeners that resist twisting make a real panel somewhat stronger.
 */

import type { Members } from './section.js';
import { bendingStiffness, spacingOf, type Wall } from './wall.js';

export interface Panel {
  readonly skin: Wall;
  /** Along the meridian and around the ring. A panel without stringers goes all round, and has no width. */
  readonly length: number;
  readonly width: number | undefined;
  readonly r: number;
  /** Of the meridian and around the ring, with the same sign on a sphere. */
  readonly curvatures: readonly [number, number];
}

/** The numbers of half waves that are tried each way. */
const WAVES = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 29, 35, 42, 50, 60, 72, 86, 104, 125, 150, 200, 300];

/** The distance between neighbours that run the same way. */
export function pitchOf(members: Members, r: number): number {
  return spacingOf(members, r) * (isInclined(members) ? 2 : 1);
}

function isInclined({ angle }: Members): boolean {
  return Math.abs(Math.sin(2 * angle)) > 1e-9;
}

/** The bay that a family leaves along the meridian and around the ring. A diamond is taken as a rectangle of its area. */
export function bayOf(members: Members, r: number): number[] {
  const side = pitchOf(members, r) / (isInclined(members) ? Math.SQRT2 : 1);
  return [Math.sin, Math.cos].map((part) => side / Math.abs(part(members.angle)));
}

export function panelFrequency(panel: Panel): number {
  return Math.sqrt(leastOverWaves(panel, () => panel.skin.mass[0]));
}

/** The factor on the skin's forces Ns, Nθ and Nsθ at which it buckles; infinite if it does not. */
export function panelFactor(panel: Panel, [Ns, Nt, Nst]: readonly number[]): number {
  const direct = 1 / leastOverWaves(panel, (along, around) => -Ns * along - Nt * around);
  const shear = Math.abs(Nst) / criticalShear(panel);
  // Tension delays buckling in shear, and tension enough both ways prevents it.
  if (Ns >= 0 && Nt >= 0 && Ns * Nt >= Nst ** 2) return Number.POSITIVE_INFINITY;
  return 2 / (direct + Math.hypot(direct, 2 * shear));
}

/** The least ratio of a wave's stiffness to what drives it, which is given the squares of its wave numbers. */
function leastOverWaves(panel: Panel, drive: (along: number, around: number) => number): number {
  const { skin, length, width, r, curvatures } = panel;
  const C = skin.stiffness;
  const determinant = C[0] * C[7] - C[1] ** 2;
  const [Ds, Dt] = [bendingStiffness(skin, 0), bendingStiffness(skin, 1)];
  const twisting = 2 * (C[22] - (C[4] * C[3]) / C[0]) + 4 * (C[35] - C[17] ** 2 / C[14]);
  const arounds = width ? WAVES.map((n) => ((n * Math.PI) / width) ** 2) : [0, ...WAVES].map((n) => (n / r) ** 2);
  let least = Number.POSITIVE_INFINITY;
  for (const m of WAVES) {
    const a = ((m * Math.PI) / length) ** 2;
    for (const b of arounds) {
      const compliance = (C[0] * a * a + C[7] * b * b - 2 * C[1] * a * b) / determinant + (a * b) / C[14];
      const stretching = (curvatures[1] * a + curvatures[0] * b) ** 2 / compliance;
      const driven = drive(a, b);
      if (driven > 0) least = Math.min(least, (Ds * a * a + twisting * a * b + Dt * b * b + stretching) / driven);
    }
  }
  return least;
}

function criticalShear({ skin, length, width = Number.POSITIVE_INFINITY, curvatures }: Panel): number {
  const short = Math.min(length, width);
  const D = Math.sqrt(bendingStiffness(skin, 0) * bendingStiffness(skin, 1));
  const Z = short ** 2 * Math.max(...curvatures.map(Math.abs)) * Math.sqrt(skin.stiffness[0] / (12 * D));
  const flat = 5.35 + 4 * (short / Math.max(length, width)) ** 2;
  return (Math.hypot(flat, 0.85 * Z ** 0.75) * Math.PI ** 2 * D) / short ** 2;
}
