// Terms of a wall's law that plain walls leave at zero, each against a closed form.
import { describe, test } from 'vitest';
import { alpha, cylinder, E, line, near, nu, rigidity, STEEL, shore } from './testing/shore.js';

const TUBE = line(1, 0, 1, 2);

describe('a warmed ply grows freely', () => {
  const [E1, E2, nu12, alpha1, alpha2] = [1.4e11, 1e10, 0.3, 1e-6, 3e-5];
  // Crossed at 45°, the fibres are square to each other, and stretch alike in every direction.
  const crossed = ((E1 + nu12 * E2) * alpha1 + (1 + nu12) * E2 * alpha2) / (E1 + E2 + 2 * nu12 * E2);

  test.each([
    ['0', alpha1, alpha2],
    ['90', alpha2, alpha1],
    ['45 BALANCED', crossed, crossed],
  ])('at the angle %s', async (angle, along, around) => {
    const wall = `ORTHO C ${E1} ${E2} ${nu12} 5E9; + 0 ${alpha1} ${alpha2}; LAYER W 1 C 0.01 ${angle}`;
    const run = await shore(`${wall}; ${TUBE}; FIX A UZ; TEMP S 10; STATIC`);
    near(run.at(1).uz, 2 * 10 * along, 1e-6);
    near(run.at(1).ur, 10 * around, 1e-6);
  });
});

describe('a clamped plate that is soft in shear', () => {
  const [t, G13, G23] = [0.02, 1e8, 4e8];
  const SOFT = `ORTHO C ${E} ${E} ${nu} ${E / (2 * (1 + nu))} ${G13} ${G23}`;

  test.each([
    ['takes the moduli of a turned ply', `LAYER W 1 C ${t} 30 BALANCED`, 0.75 * G13 + 0.25 * G23],
    ['shears about its own neutral surface', `MATERIAL AIR 1 0.3; LAYER W 1 C ${t}; LAYER W 2 AIR 0.03`, G13],
  ])('%s', async (_, layers, modulus) => {
    const run = await shore(`${SOFT}; ${layers}; ${line(0, 0, 1, 0)}; FIX B CLAMPED; PRESSURE S 1; STATIC`);
    near(run.at(0).un, 1 / (64 * rigidity(t)) + 1 / (4 * (5 / 6) * modulus * t), 1e-6);
  });
});

describe('frames', () => {
  test('posts and hoops shear as a Vierendeel panel', async () => {
    const [bay, storey, postInertia, hoopInertia] = [0.1, 0.05, 2e-9, 3e-9];
    const posts = `FRAME W M 0 ${bay} _ 1E-4 1E-9; + 0 0 ${postInertia}`;
    const hoops = `FRAME W M 90 ${storey} _ 1E-4 1E-9; + 0 0 ${hoopInertia}`;
    const run = await shore(`${STEEL}; ${posts}; ${hoops}; ${TUBE}; FIX A CLAMPED; RINGLOAD B 0 0 1; STATIC`, [
      'simplification',
    ]);
    // Under a unit shear flow, each member sways as a beam with both ends fixed.
    const sway = (force, span, inertia) => (force * span ** 2) / (12 * E * inertia);
    near(run.at(1).ut, 2 * (sway(bay, storey, postInertia) + sway(storey, bay, hoopInertia)), 1e-4);
  });

  const [t, spacing, area, inertia, offset] = [0.005, 0.05, 2e-4, 1e-8, 0.02];
  const stringered = (material) =>
    `MATERIAL M ${E} 0 0 ${alpha}; SECTION W M ${t}; ${TUBE}
    FRAME W ${material} 0 ${spacing} _ ${area} ${inertia}; + ${offset}`;
  const stringerStress = (run, s) => run.rows('stresses', { layer: 'frame 1', s })[0].sigma_s;

  test('warmed stringers of another metal pull on the skin', async () => {
    const [modulus, expansion] = [7e10, 2.3e-5];
    const wall = `MATERIAL AL ${modulus} 0.3 0 ${expansion}; ${stringered('AL')}`;
    const run = await shore(`${wall}; FIX A UZ ROT; FIX B ROT; TEMP S 10; STATIC`);
    const [skin, stringers] = [E * t, (modulus * area) / spacing];
    const strain = (10 * (skin * alpha + stringers * expansion)) / (skin + stringers);
    near(run.at(1).uz, 2 * strain, 1e-6);
    near(stringerStress(run, 0), modulus * (strain - 10 * expansion), 1e-6);
  });

  test("stringers under an edge moment have a T-beam's stress", async () => {
    const run = await shore(`${stringered('M')}; FIX A CLAMPED; RINGLOAD B 0 0 0 -1; TOLERANCE 1E-5; STATIC`, [
      'simplification',
    ]);
    const smeared = area / spacing;
    const neutral = (smeared * offset) / (smeared + t);
    const secondMoment = t ** 3 / 12 + t * neutral ** 2 + inertia / spacing + smeared * (offset - neutral) ** 2;
    // A clockwise moment on the upper edge bends the wall outward, and shortens its outer side.
    near(stringerStress(run, 2), -(offset - neutral) / secondMoment, 1e-4);
  });
});

test("a tube that is pulled and twisted has von Mises' stress", async () => {
  const run = await shore(`${cylinder(1, 2, 0.001)}; FIX A UZ UT; RINGLOAD B 0 1 2; STATIC`);
  near(run.rows('stresses', { s: 1 })[0].von_mises, Math.sqrt(1 + 3 * 2 ** 2) / 0.001, 1e-3);
});
