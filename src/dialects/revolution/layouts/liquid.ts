import { id, keyed, keyedWithList, optional, required, value } from '../../../cards/keyed/keyed-layout.js';

export const LIQUID = keyedWithList(
  'LIQUID',
  'A body of liquid. It presses as FLUID does, and has mass and sloshes. The segments that it wets run on over + cards.',
  {
    level: value('the z of the surface; at or above the top of a closed vessel, that is full'),
    density: required(value('its mass per unit volume')),
    g: required(value('the acceleration of gravity, as a positive number')),
  },
  'segment',
  id('a segment, a GROUP or ALL; a bottom that they leave open has a rigid flat floor'),
);

export const SLOSHING = keyed('SLOSHING', 'How the waves of every LIQUID are damped and judged.', {
  damping: optional(value('the share of critical damping in the sloshing modes; blank: 0.005')),
  freeboard: optional(value('the height that the waves may reach; blank: up to the rim or the roof')),
});
