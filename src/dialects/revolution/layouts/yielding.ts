import { id, keyed, keyedList, optional, required, value } from '../../../cards/keyed/keyed-layout.js';

export const YIELD = keyed(
  'YIELD',
  "One point of a material's hardening curve, which is level after the last. DYNASOR's STATIC and TRANSIENT yield; " +
    'elastic analyses say when they pass the first point.',
  {
    material: required(id('an isotropic material')),
    stress: required(value("the yield stress, by von Mises' criterion")),
    strain: value('the plastic strain at which it is reached: the total strain less stress / E'),
  },
);

export const FACTORS = keyedList(
  'FACTORS',
  "DYNASOR: the factors on the loads that STATIC visits in turn, such as 1, 0 to load and unload. Without it: 1. HOLD's " +
    'cases stay as they are.',
  'factor',
  optional(value('a factor')),
);
