import { choice, id, keyed, required, shortFormula, value, varying } from '../../../cards/keyed/keyed-layout.js';
import { PROFILE_VARIABLES } from '../../../solvers/revolution/index.js';

export const WELD = keyed('WELD', "Rotter and Teng's depression at a circumferential weld. It is free of stress.", {
  point: required(id('a point')),
  depth: required(value('positive towards the axis')),
  type: choice('A is smooth at the weld, and B has a kink there; blank: A', ['A', 'B'], 'A'),
});

export const IMPERFECT = keyed(
  'IMPERFECT',
  'A departure of the wall from its shape, free of stress: a formula times a pattern, or the buckling mode.',
  {
    segment: required(id('a segment, a GROUP or ALL; or MODE, for the buckling mode with the worse sign')),
    offset: required(varying("along n: a formula of r, z and s, or a LAW; or the mode's amplitude", PROFILE_VARIABLES)),
    pattern: shortFormula("how it varies around the ring, or the mode's harmonic; blank: uniform, or the critical"),
  },
);

export const IMPERFECTION_LAYOUTS = [WELD, IMPERFECT];
