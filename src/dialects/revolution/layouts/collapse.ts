import { keyed, required, value } from '../../../cards/keyed/keyed-layout.js';

export const COLLAPSE = keyed(
  'COLLAPSE',
  'The factor on the loads at which the shell fails. SHORE: the plastic limit, with small displacements and no hardening. ' +
    'DYNASOR: the first limit point or bifurcation. Without TOLERANCE it aims at 5E-3, or under uneven loads at 2E-2.',
  {},
);

export const CAPACITY = keyed(
  'CAPACITY',
  "The resistance, from the plastic limit and the linear buckling factor, by a capacity curve with your design code's constants.",
  {
    alpha: required(value('the share of the classical load that a slender shell reaches')),
    beta: required(value('the share of the plastic limit that is lost where buckling becomes elastic')),
    eta: required(value('the exponent of the curve in between')),
    squash: required(value('the slenderness up to which nothing is lost')),
  },
);
