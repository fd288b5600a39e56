import { choice, keyed, optional, required, value, whole } from '../../../cards/keyed/keyed-layout.js';
import { ELEMENTS } from '../../../solvers/surface/elements/library.js';

export const ELEMENT = keyed('ELEMENT', 'The element. The default is HW+.', {
  element: required(
    choice(
      'CUBIC is the most accurate; MITC4S suits very thin shells, and QCS1 thin folded plates',
      ELEMENTS.map(({ name }) => name),
    ),
  ),
});

export const THEORY = keyed('THEORY', 'The shell theory. The default is SHEAR.', {
  theory: required(choice('SHEAR has transverse shear and rotary inertia; THIN has neither', ['SHEAR', 'THIN'])),
  shearFactor: optional(value('for SHEAR; blank: 5/6')),
});

export const STATIC = keyed('STATIC', 'Static analysis, which is linear without LARGE.', {
  steps: whole('under LARGE: how many equal load steps to report', 1),
});

export const LARGE = keyed(
  'LARGE',
  'STATIC follows rotations of any size by arc length, through any snap, to the full load.',
  {},
);

const count = whole('how many', 1);

export const MODES = keyed('MODES', 'The lowest natural frequencies and modes of the unloaded shell.', { count });

export const BUCKLE = keyed('BUCKLE', 'The lowest factors on the loads that buckle the shell, from its linear state.', {
  count,
});
